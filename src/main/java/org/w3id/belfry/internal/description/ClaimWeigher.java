package org.w3id.belfry.internal.description;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.network.Chance;

/** Says how probable claims are, under the evidence and the other options of one question. */
public interface ClaimWeigher {
    /** The chance that all the axioms are entailed. */
    Chance entailment(List<OWLAxiom> axioms);

    /** The chance of a consequence that has this lineage in the consistent worlds. */
    Chance chance(Formula lineage);

    default boolean isSure(OWLAxiom axiom) {
        return entailment(List.of(axiom)).fails().isZero();
    }

    default boolean isSure(Formula lineage) {
        return lineage == Formula.Constant.TRUE || chance(lineage).fails().isZero();
    }

    /** Whether the first class is almost surely subsumed by the second. */
    default boolean isUnder(OWLClassExpression sub, OWLClassExpression sup) {
        return sub.equals(sup) || isSure(OWL.getOWLSubClassOfAxiom(sub, sup));
    }
}
