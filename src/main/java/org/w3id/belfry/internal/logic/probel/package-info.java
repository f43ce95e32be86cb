/**
 * Prob-EL (Gutiérrez-Basulto, Jung, Lutz and Schröder): subsumption with probabilities inside concepts and roles. A
 * <em>situation</em> here is what that paper calls a world; a world is one of the network, as elsewhere. The stages
 * are {@code normalform}, {@code routing}, {@code saturation} and {@code prover}. Uses {@code lineage}, {@code
 * logic.search}, the normal form of {@code logic.el}, the modules of {@code logic.dl}, and {@code kb}.
 */
@NullMarked
package org.w3id.belfry.internal.logic.probel;

import org.jspecify.annotations.NullMarked;
