/**
 * Writes down the instances of clauses that a question rests on, as a solver of answer sets needs them, and simplifies
 * them. What rests on definite clauses alone is left to the Horn engine. Uses {@code logic.horn} and {@code
 * logic.datalog}.
 */
@NullMarked
package org.w3id.belfry.internal.logic.rules.ground;

import org.jspecify.annotations.NullMarked;
