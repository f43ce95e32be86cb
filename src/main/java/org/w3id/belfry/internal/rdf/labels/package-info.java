/** Reads labels: contexts become formulas, and probabilities become coins. Uses {@code rdf.variables}. */
@NullMarked
package org.w3id.belfry.internal.rdf.labels;

import org.jspecify.annotations.NullMarked;
