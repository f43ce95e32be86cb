package org.w3id.belfry.internal.logic.horn;

import java.util.List;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Logic;

/** Makes a reasoner for a few axioms that misses nothing in OWL 2 DL. */
@FunctionalInterface
public interface CompleteLogic {
    Logic of(List<LabelledAxiom> axioms, Budget budget);
}
