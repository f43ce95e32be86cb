/** Locality modules: the statements that can bear on a goal. Uses {@code normalform}. */
@NullMarked
package org.w3id.belfry.internal.logic.dl.locality;

import org.jspecify.annotations.NullMarked;
