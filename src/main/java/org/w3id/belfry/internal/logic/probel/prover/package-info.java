/**
 * Turns a saturation into lineage, and searches the worlds where that gives only bounds. Uses {@code saturation} and
 * {@code logic.search}.
 */
@NullMarked
package org.w3id.belfry.internal.logic.probel.prover;

import org.jspecify.annotations.NullMarked;
