package org.w3id.belfry.internal.logic.el;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLDataPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLDifferentIndividualsAxiom;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiomShortCut;
import org.semanticweb.owlapi.model.OWLSubDataPropertyOfAxiom;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;

/** The axioms of a knowledge base in normal form, each rule filed under the concept or role that triggers it. */
public final class ElIndex {
    private final ElNormalForm normalForm;
    private final List<LabelledAxiom> uncovered = new ArrayList<>();
    private final Set<OWLIndividual> individuals = new LinkedHashSet<>();

    /** Adds the axioms to a normal form that has none yet. */
    public ElIndex(ElNormalForm normalForm, List<LabelledAxiom> axioms, Budget budget) {
        this.normalForm = normalForm;
        RoleBox roles = new RoleBox(normalForm);
        List<LabelledAxiom> rest =
                axioms.stream().filter(axiom -> !roles.add(axiom)).toList();
        uncovered.addAll(roles.close(budget));
        for (LabelledAxiom axiom : rest) {
            budget.checkTime();
            if (!addAboutClasses(axiom) && !addAboutIndividuals(axiom)) {
                uncovered.add(axiom);
            }
        }
    }

    ElNormalForm normalForm() {
        return normalForm;
    }

    /** The axioms that are not indexed in full. What is indexed of them follows from them. */
    List<LabelledAxiom> uncovered() {
        return uncovered;
    }

    /** The individuals that something is asserted of, anonymous ones too. */
    public Collection<OWLIndividual> individuals() {
        return individuals;
    }

    /** Whether anything implies ⊥. If not, every class is satisfiable in every world. */
    boolean hasBottom() {
        return normalForm.isBottomConcluded();
    }

    private boolean addAboutClasses(LabelledAxiom labelled) {
        OWLAxiom axiom = labelled.axiom();
        if (axiom instanceof OWLSubClassOfAxiom sub) {
            return include(sub.getSubClass(), sub.getSuperClass(), labelled);
        } else if (axiom instanceof OWLEquivalentClassesAxiom equivalent) {
            List<OWLClassExpression> classes = equivalent.getOperandsAsList();
            boolean covered = true;
            for (int i = 0; i < classes.size(); i++) {
                covered &= include(classes.get(i), classes.get((i + 1) % classes.size()), labelled);
            }
            return covered;
        } else if (axiom instanceof OWLDisjointClassesAxiom disjoint) {
            List<OWLClassExpression> classes = disjoint.getOperandsAsList();
            separate(
                    classes.stream()
                            .filter(ElFragment.CONDITION::covers)
                            .map(normalForm::condition)
                            .toList(),
                    labelled);
            return classes.size() > 1 && classes.stream().allMatch(ElFragment.CONDITION::covers);
        } else if (axiom instanceof OWLObjectPropertyDomainAxiom || axiom instanceof OWLDataPropertyDomainAxiom) {
            OWLSubClassOfAxiom sub = ((OWLSubClassOfAxiomShortCut) axiom).asOWLSubClassOfAxiom();
            return include(sub.getSubClass(), sub.getSuperClass(), labelled);
        } else if (axiom instanceof OWLSubDataPropertyOfAxiom sub) {
            return sub.getSuperProperty().isTopEntity()
                    || include(
                            OWL.getOWLDataSomeValuesFrom(sub.getSubProperty(), OWL.getTopDatatype()),
                            OWL.getOWLDataSomeValuesFrom(sub.getSuperProperty(), OWL.getTopDatatype()),
                            labelled);
        }
        return false;
    }

    private boolean addAboutIndividuals(LabelledAxiom labelled) {
        OWLAxiom axiom = labelled.axiom();
        if (axiom instanceof OWLClassAssertionAxiom assertion) {
            return conclude(individual(assertion.getIndividual()), assertion.getClassExpression(), labelled);
        } else if (axiom instanceof OWLObjectPropertyAssertionAxiom assertion) {
            return relate(assertion.getSimplified(), labelled);
        } else if (axiom instanceof OWLDataPropertyAssertionAxiom assertion) {
            OWLClassExpression value = OWL.getOWLDataHasValue(assertion.getProperty(), assertion.getObject());
            return conclude(individual(assertion.getSubject()), value, labelled);
        }
        // Nothing that is covered can make two individuals equal.
        return axiom instanceof OWLDifferentIndividualsAxiom different
                && different.getOperandsAsList().size() > 1;
    }

    private boolean include(OWLClassExpression sub, OWLClassExpression sup, LabelledAxiom axiom) {
        return ElFragment.CONDITION.covers(sub) && conclude(normalForm.condition(sub), sup, axiom);
    }

    private boolean conclude(ElConcept sub, OWLClassExpression sup, LabelledAxiom axiom) {
        if (ElFragment.CONCLUSION.covers(sup)) {
            normalForm.include(sub, normalForm.conclusion(sup), axiom);
            return true;
        }
        sup.conjunctSet()
                .filter(ElFragment.CONCLUSION::covers)
                .forEach(conjunct -> normalForm.include(sub, normalForm.conclusion(conjunct), axiom));
        return false;
    }

    /** Makes the two halves disjoint, and then each half in itself: n log n rules where pairs would need n². */
    private void separate(List<ElConcept> concepts, LabelledAxiom axiom) {
        if (concepts.size() > 1) {
            List<ElConcept> left = concepts.subList(0, concepts.size() / 2);
            List<ElConcept> right = concepts.subList(left.size(), concepts.size());
            normalForm.include(normalForm.conjunction(List.of(union(left), union(right))), normalForm.bottom, axiom);
            separate(left, axiom);
            separate(right, axiom);
        }
    }

    private ElConcept union(List<ElConcept> concepts) {
        return concepts.size() == 1 ? concepts.get(0) : normalForm.above(concepts);
    }

    private boolean relate(OWLObjectPropertyAssertionAxiom assertion, LabelledAxiom axiom) {
        if (!ElFragment.isPlain(assertion.getProperty())) {
            return false;
        }
        ElRole role = normalForm.role(assertion.getProperty());
        ElConcept object = individual(assertion.getObject());
        normalForm.include(individual(assertion.getSubject()), normalForm.successor(role, object), axiom);
        if (role.range != null) {
            normalForm.include(object, role.range, axiom);
        }
        return true;
    }

    private ElConcept individual(OWLIndividual individual) {
        individuals.add(individual);
        return normalForm.named(individual);
    }
}
