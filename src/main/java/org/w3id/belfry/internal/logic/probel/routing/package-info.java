/**
 * Decides whether a goal goes to the ordinary logic, goes to a prover, or lies outside the decidable fragments. Uses
 * {@code prover} and {@code normalform}.
 */
@NullMarked
package org.w3id.belfry.internal.logic.probel.routing;

import org.jspecify.annotations.NullMarked;
