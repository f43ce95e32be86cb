/**
 * Reads CSV and TSV, and tables of facts in them. Uses formats.text and the vocabulary in rdf.
 */
@NullMarked
package org.w3id.belfry.internal.formats.table;

import org.jspecify.annotations.NullMarked;
