/** Reads the cells of alignments, as yet without their axioms. Uses {@code rdf.scan}. */
@NullMarked
package org.w3id.belfry.internal.rdf.alignment;

import org.jspecify.annotations.NullMarked;
