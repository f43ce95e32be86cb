/**
 * The reader's first stage: the statements of the chosen graphs by subject, their reifiers, and what all later stages
 * share, such as the claimed nodes and the problems. Uses {@code rdf.vocabulary} and {@code rdf.storage}.
 */
@NullMarked
package org.w3id.belfry.internal.rdf.scan;

import org.jspecify.annotations.NullMarked;
