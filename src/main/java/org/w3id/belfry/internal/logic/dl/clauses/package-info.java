/** Turns a module into HermiT's clauses, with a switch for each label. Uses {@code normalform}. */
@NullMarked
package org.w3id.belfry.internal.logic.dl.clauses;

import org.jspecify.annotations.NullMarked;
