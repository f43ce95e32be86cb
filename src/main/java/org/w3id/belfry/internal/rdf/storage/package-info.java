/**
 * Quads as integers, for the reader to scan and for plain SPARQL. It knows nothing of OWL, and uses only Jena.
 */
@NullMarked
package org.w3id.belfry.internal.rdf.storage;

import org.jspecify.annotations.NullMarked;
