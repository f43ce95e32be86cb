package org.w3id.belfry.internal.logic;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLIndividualAxiom;
import org.w3id.belfry.internal.formula.Formula;

/** Something that a world may entail; without rules, more axioms never entail less. Goals are the atoms of events. */
public sealed interface Goal extends Formula.Atom {
    /** Whether the formula is a goal that the answer sets of one world may disagree on. */
    static boolean readsAnswerSet(Formula formula) {
        return formula instanceof Member
                || formula instanceof Cautious
                || (formula instanceof Entailed entailed && entailed.axiom() instanceof OWLIndividualAxiom);
    }

    /** A goal that is asked of a world's models or answer sets, and so holds trivially where it has none. */
    sealed interface Consequence extends Goal {}

    /** The axiom is entailed. It may hold names that the knowledge base does not. */
    record Entailed(OWLAxiom axiom) implements Consequence {
        /** The goal that the class has no members. */
        public static Entailed unsatisfiable(OWLClassExpression type) {
            return new Entailed(OWL.getOWLSubClassOfAxiom(type, OWL.getOWLNothing()));
        }
    }

    /** Every answer set holds this ground atom of one of the program's own predicates. */
    record Member(org.w3id.belfry.internal.kb.Atom atom) implements Consequence {}

    /** Every answer set satisfies the event, in which each assertion and atom is read as true of that answer set. */
    record Cautious(Formula event) implements Consequence {}

    /** What can be wrong with the axioms in force as a whole. */
    enum Defect implements Goal {
        /** They have no model. */
        INCONSISTENT,
        /** Some named class is unsatisfiable. */
        INCOHERENT
    }
}
