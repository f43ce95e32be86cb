/**
 * OWL 2 DL, and so BALC: modules, clauses with a switch for each label, and HermiT's tableau as the oracle of the
 * boundary search. The stages are {@code normalform}, {@code locality}, {@code clauses} and {@code tableau}. Uses
 * {@code logic.search}, {@code lineage} and what lies under them.
 */
@NullMarked
package org.w3id.belfry.internal.logic.dl;

import org.jspecify.annotations.NullMarked;
