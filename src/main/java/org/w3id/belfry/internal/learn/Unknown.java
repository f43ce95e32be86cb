package org.w3id.belfry.internal.learn;

import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.rdf.scan.StatedNumber;

/**
 * One distribution in the vector of the {@link Unknowns}.
 *
 * @param variable the first whose table has it
 * @param row its row in that table
 * @param free whether it is to be learned
 */
record Unknown(StatedNumber stated, Variable variable, int row, int start, boolean free) {
    int end() {
        return start + stated.values().size();
    }
}
