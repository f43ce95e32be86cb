/**
 * The Horn engine: OWL 2 RL, SWRL rules, and existential restrictions as far as Datalog can say them exactly. It turns
 * the axioms into clauses, gives the lineage of assertions, and knows for each predicate whether that is complete. Uses
 * {@code logic.datalog}, and the statements and data ranges of {@code logic.dl}.
 */
@NullMarked
package org.w3id.belfry.internal.logic.horn;

import org.jspecify.annotations.NullMarked;
