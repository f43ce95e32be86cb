/** The language of Prob-EL, and what it adds to the normal form of {@code logic.el}. Uses no other stage of Prob-EL. */
@NullMarked
package org.w3id.belfry.internal.logic.probel.normalform;

import org.jspecify.annotations.NullMarked;
