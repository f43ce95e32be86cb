package org.w3id.belfry.internal.logic.dl.normalform;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;

/**
 * A statement and where it comes from.
 *
 * @param source its axiom, or null if it is part of a question
 */
public record Rule(DlStatement statement, @Nullable LabelledAxiom source) {
    public Formula label(Function<LabelledAxiom, Formula> labels) {
        return source == null ? Formula.Constant.TRUE : labels.apply(source);
    }
}
