/**
 * Reads the graphs of an RDF dataset as a knowledge base. The stages are {@code scan}, then {@code variables}, {@code
 * labels}, {@code owl} and {@code alignment}, and last {@code axioms}. Uses {@code kb} and what lies under it, Jena,
 * and the OWL API with Rio.
 */
@NullMarked
package org.w3id.belfry.internal.rdf;

import org.jspecify.annotations.NullMarked;
