/** Prob-EL's axioms as basic concepts and the rules between them. Uses no other stage of Prob-EL. */
@NullMarked
package org.w3id.belfry.internal.logic.probel.normalform;

import org.jspecify.annotations.NullMarked;
