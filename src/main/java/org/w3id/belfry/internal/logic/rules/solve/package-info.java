/**
 * Finds the worlds in which a ground program has an answer set that satisfies an event: by the labelled fixpoint
 * where it is stratified, and by search elsewhere. Uses {@code ground}, {@code ontology}, {@code lineage},
 * {@code logic.dl} and SAT4J.
 */
@NullMarked
package org.w3id.belfry.internal.logic.rules.solve;

import org.jspecify.annotations.NullMarked;
