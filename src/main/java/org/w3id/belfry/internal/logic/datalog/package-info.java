/**
 * Datalog over integers: finds the atoms that can be derived, from the bottom up or on demand, and runs a clause's body
 * again to say how. It stores atoms, never instances of clauses, and knows nothing of what they mean. Uses {@code kb}
 * and what lies under it.
 */
@NullMarked
package org.w3id.belfry.internal.logic.datalog;

import org.jspecify.annotations.NullMarked;
