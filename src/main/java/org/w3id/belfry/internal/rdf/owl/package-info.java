/**
 * OWL 2's mapping from RDF: the kind of each name, class expressions, and the axiom of one triple. Knows no labels.
 * Uses {@code rdf.scan}, and the OWL API with Rio.
 */
@NullMarked
package org.w3id.belfry.internal.rdf.owl;

import org.jspecify.annotations.NullMarked;
