/**
 * Writes down the instances of clauses whose bodies the Horn engine can derive, as a solver of answer sets needs them,
 * and simplifies them. Uses {@code logic.horn} and {@code logic.datalog}.
 */
@NullMarked
package org.w3id.belfry.internal.logic.rules.ground;

import org.jspecify.annotations.NullMarked;
