/** Runs HermiT's tableau with some switches on, and reads its models and clashes. Uses {@code clauses}. */
@NullMarked
package org.w3id.belfry.internal.logic.dl.tableau;

import org.jspecify.annotations.NullMarked;
