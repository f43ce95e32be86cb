package org.w3id.belfry.internal.logic.el;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLSameIndividualAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubObjectPropertyOfAxiom;
import org.w3id.belfry.internal.kb.Owl;

/** Reduces the entailment of an axiom to subsumptions between concepts. */
final class AxiomReduction {
    /** One of the subsumptions that must all hold. */
    record Inclusion(ElConcept sub, ElConcept sup) {}

    private final ElNormalForm normalForm;
    private final List<Inclusion> inclusions = new ArrayList<>(1);

    private AxiomReduction(ElNormalForm normalForm) {
        this.normalForm = normalForm;
    }

    /** The subsumptions, with their concepts added to the normal form; empty if the axiom is not covered. */
    static Optional<List<Inclusion>> of(OWLAxiom axiom, ElNormalForm normalForm) {
        AxiomReduction reduction = new AxiomReduction(normalForm);
        return reduction.aboutClasses(axiom) || reduction.aboutOthers(axiom)
                ? Optional.of(reduction.inclusions)
                : Optional.empty();
    }

    private boolean aboutClasses(OWLAxiom axiom) {
        if (axiom instanceof OWLSubClassOfAxiom sub) {
            return include(sub.getSubClass(), sub.getSuperClass());
        } else if (axiom instanceof OWLObjectPropertyDomainAxiom domain) {
            return aboutClasses(domain.asOWLSubClassOfAxiom());
        } else if (axiom instanceof OWLEquivalentClassesAxiom equivalent) {
            return equivalent.asOWLSubClassOfAxioms().stream().allMatch(this::aboutClasses);
        }
        return axiom instanceof OWLDisjointClassesAxiom disjoint
                && Owl.overlaps(disjoint).allMatch(overlap -> include(overlap, OWL.getOWLNothing()));
    }

    private boolean aboutOthers(OWLAxiom axiom) {
        if (axiom instanceof OWLClassAssertionAxiom assertion) {
            return ElFragment.CONDITION.covers(assertion.getClassExpression())
                    && add(
                            normalForm.named(assertion.getIndividual()),
                            normalForm.condition(assertion.getClassExpression()));
        } else if (axiom instanceof OWLObjectPropertyAssertionAxiom assertion) {
            return ElFragment.isPlain(assertion.getProperty())
                    && add(
                            normalForm.named(assertion.getSubject()),
                            normalForm.premise(
                                    normalForm.role(assertion.getProperty()), normalForm.named(assertion.getObject())));
        } else if (axiom instanceof OWLSubObjectPropertyOfAxiom sub) {
            if (!ElFragment.isPlain(sub.getSubProperty()) || !ElFragment.isPlain(sub.getSuperProperty())) {
                return false;
            }
            ElRole role = normalForm.role(sub.getSubProperty());
            ElConcept fresh = normalForm.auxiliary();
            return add(
                    normalForm.successor(role, normalForm.inRange(role, fresh)),
                    normalForm.premise(normalForm.role(sub.getSuperProperty()), fresh));
        }
        return axiom instanceof OWLSameIndividualAxiom same
                && same.individuals()
                        .allMatch(other ->
                                add(normalForm.named(same.getOperandsAsList().get(0)), normalForm.named(other)));
    }

    private boolean include(OWLClassExpression sub, OWLClassExpression sup) {
        return ElFragment.ASSUMPTION.covers(sub)
                && ElFragment.CONDITION.covers(sup)
                && add(normalForm.conclusion(sub), normalForm.condition(sup));
    }

    private boolean add(ElConcept sub, ElConcept sup) {
        return inclusions.add(new Inclusion(sub, sup));
    }
}
