/**
 * The reader's last stage: gathers the axioms, facts and annotations, each with its labels. Uses {@code rdf.owl},
 * {@code rdf.labels}, {@code rdf.alignment} and {@code rdf.facts}.
 */
@NullMarked
package org.w3id.belfry.internal.rdf.axioms;

import org.jspecify.annotations.NullMarked;
