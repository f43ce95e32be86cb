package org.w3id.belfry.internal.question;

import java.math.BigDecimal;
import java.util.List;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.pattern.Sum;

/** The claim that the first terms of a sum add up to a value, in a form that needs no diagram of any term. */
record PartialSum(Sum sum, int terms, BigDecimal value) implements Derived {
    /** The claim for a whole sum, or any other atom as it is. */
    static Formula inPlaceOf(Formula.Atom atom) {
        return atom instanceof Sum.Equals whole
                ? new PartialSum(whole.sum(), whole.sum().terms().size(), whole.value())
                : atom;
    }

    @Override
    public List<Inference> inferences(Budget budget) {
        Sum.Term last = sum.terms().get(terms - 1);
        return List.of(
                Inference.from(List.of(last.worlds(), before(value.subtract(last.number())))),
                Inference.from(List.of(Formula.not(last.worlds()), before(value))));
    }

    private Formula before(BigDecimal rest) {
        if (terms == 1) {
            return Formula.Constant.of(rest.signum() == 0);
        }
        return sum.mayReach(rest) ? new PartialSum(sum, terms - 1, rest) : Formula.Constant.FALSE;
    }
}
