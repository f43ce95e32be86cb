/** The terms that mean something to the reader, and literals by value. Uses no other stage of the reader. */
@NullMarked
package org.w3id.belfry.internal.rdf.vocabulary;

import org.jspecify.annotations.NullMarked;
