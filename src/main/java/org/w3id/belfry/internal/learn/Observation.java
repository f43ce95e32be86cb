package org.w3id.belfry.internal.learn;

import org.w3id.belfry.internal.formula.Formula;

/**
 * What was seen of some independently drawn worlds.
 *
 * @param line where the file has it
 * @param count the number of those worlds, above 0
 */
record Observation(long line, Formula event, double count) {}
