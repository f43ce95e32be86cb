package org.w3id.belfry.internal.logic.route;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLHasKeyAxiom;
import org.semanticweb.owlapi.model.OWLIndividualAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubObjectPropertyOfAxiom;
import org.semanticweb.owlapi.model.SWRLRule;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Goal;

/** The axioms that are about no individual. They answer questions about classes and properties without the facts. */
final class Terminology {
    private final ClassicalLogic logic;

    /** The axioms by which a statement about individuals may bear on classes: a nominal leads to all that is said of it. */
    private final Set<LabelledAxiom> nominal;

    private final boolean universal;

    Terminology(KnowledgeBase knowledgeBase, Budget budget) {
        List<LabelledAxiom> axioms = knowledgeBase.schema().stream()
                .filter(axiom -> !isAboutIndividuals(axiom))
                .toList();
        logic = new ClassicalLogic(Signatures.withoutIndividuals(knowledgeBase, axioms), budget);
        nominal = logic.beyondEl().stream()
                .filter(axiom -> hasIndividuals(axiom.axiom()))
                .collect(Collectors.toSet());
        universal = Stream.concat(
                        logic.beyondEl().stream(),
                        knowledgeBase.schema().stream().filter(Terminology::isAboutIndividuals))
                .anyMatch(axiom -> isUniversal(axiom.axiom()));
    }

    /** Whether it is an assertion or a SWRL rule, which speaks of named individuals only. */
    static boolean isAboutIndividuals(LabelledAxiom axiom) {
        return axiom.axiom() instanceof OWLIndividualAxiom || axiom.axiom() instanceof SWRLRule;
    }

    private static boolean hasIndividuals(OWLObject object) {
        return object.individualsInSignature().findAny().isPresent()
                || object.anonymousIndividuals().findAny().isPresent();
    }

    private static boolean isUniversal(OWLObject object) {
        return !(object instanceof OWLSubObjectPropertyOfAxiom sub
                        && sub.getSuperProperty().isTopEntity())
                && object.containsEntityInSignature(OWL.getOWLTopObjectProperty());
    }

    ClassicalLogic logic() {
        return logic;
    }

    /** Whether a consistent world entails the goal just if its terminology does. */
    boolean decides(Goal goal, Budget budget) {
        if (!(goal instanceof Goal.Entailed entailed)) {
            return goal == Goal.Defect.INCOHERENT && decidesAll();
        }
        return !universal
                && isGeneral(entailed.axiom())
                && (nominal.isEmpty() || logic.module(entailed.axiom(), budget).noneMatch(nominal::contains));
    }

    /** Whether it decides every goal about classes and properties. */
    boolean decidesAll() {
        return !universal && nominal.isEmpty();
    }

    /** Whether an axiom or an end of a triple says nothing of individuals. */
    static boolean isGeneral(@Nullable OWLObject object) {
        if (object instanceof OWLSubClassOfAxiom sub) {
            return isGeneral(sub.getSubClass()) && isGeneral(sub.getSuperClass());
        }
        return object == null
                || object instanceof OWLClass
                || !(object instanceof OWLHasKeyAxiom || hasIndividuals(object) || isUniversal(object));
    }
}
