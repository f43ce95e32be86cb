/** The completion rules of Figures 1 to 5 of the paper, which build the least model. Uses {@code normalform}. */
@NullMarked
package org.w3id.belfry.internal.logic.probel.saturation;

import org.jspecify.annotations.NullMarked;
