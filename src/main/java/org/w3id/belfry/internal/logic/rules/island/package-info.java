/**
 * Finds the groups of individuals about which the ground rules do not say all that the ontology does, and what a
 * tableau must check there. Uses {@code logic.rules.ground} and {@code logic.horn}.
 */
@NullMarked
package org.w3id.belfry.internal.logic.rules.island;

import org.jspecify.annotations.NullMarked;
