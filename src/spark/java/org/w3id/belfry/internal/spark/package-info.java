/**
 * {@code materialize} as a Spark job. The facts are spread over parts by their subjects, and each part runs the reader,
 * the Horn clauses and the weighing of one machine on what it has. Spark carries packets between the parts. May use
 * every other package, and none uses it.
 */
@NullMarked
package org.w3id.belfry.internal.spark;

import org.jspecify.annotations.NullMarked;
