/**
 * Facts and annotations in columns, with their coins made on demand. The reader fills them; they do not know it.
 */
@NullMarked
package org.w3id.belfry.internal.rdf.facts;

import org.jspecify.annotations.NullMarked;
