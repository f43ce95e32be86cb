/**
 * Describes things by class expressions: most specific concepts, least common subsumers and rewriting. Uses {@code
 * logic} for models and lineage, and is told how probable a claim is.
 */
@NullMarked
package org.w3id.belfry.internal.description;

import org.jspecify.annotations.NullMarked;
