/**
 * Lineage, which is what a logic returns: a formula over the network's literals and over {@code Derived} and {@code
 * Searched} atoms. Turns it into boundaries, by the least fixpoint of section 3.2 of the BEL paper. Uses {@code
 * network} and {@code formula}.
 */
@NullMarked
package org.w3id.belfry.internal.lineage;

import org.jspecify.annotations.NullMarked;
