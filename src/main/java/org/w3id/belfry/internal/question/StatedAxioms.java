package org.w3id.belfry.internal.question;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLDataPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentDataPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLSameIndividualAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubPropertyAxiom;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.program.Constants;
import org.w3id.belfry.internal.logic.Neighbours;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.Relation.BuiltIn;

/** The axioms as they are stated, with no reasoning: their labels, and the triples that they are. */
final class StatedAxioms implements Neighbours {
    private record End(Relation relation, OWLObject term) {}

    private final Map<OWLAxiom, Formula> labels = new HashMap<>();
    private final Map<End, Set<OWLObject>> objects = new HashMap<>();
    private final Map<End, Set<OWLObject>> subjects = new HashMap<>();
    private final Set<OWLObject> literals = new LinkedHashSet<>();

    StatedAxioms(List<LabelledAxiom> axioms) {
        for (LabelledAxiom axiom : axioms) {
            labels.merge(byValue(axiom.axiom()), axiom.label(), (first, second) -> Formula.or(List.of(first, second)));
            index(axiom.axiom());
        }
    }

    /** Where the axiom is in force. */
    Formula label(OWLAxiom axiom) {
        return labels.getOrDefault(byValue(axiom), Formula.Constant.FALSE);
    }

    /** The store respells numbers, so the {@code 70.50} of a file must find the {@code 70.5} that was kept. */
    private static OWLAxiom byValue(OWLAxiom axiom) {
        return axiom instanceof OWLDataPropertyAssertionAxiom assertion
                ? OWL.getOWLDataPropertyAssertionAxiom(assertion.getProperty(), assertion.getSubject(), (OWLLiteral)
                        Constants.canonical(assertion.getObject()))
                : axiom;
    }

    /** The values of all data property assertions. */
    Set<OWLObject> literals() {
        return literals;
    }

    @Override
    public Collection<? extends OWLObject> objects(OWLObject subject, Relation relation) {
        return objects.getOrDefault(new End(relation, subject), Set.of());
    }

    @Override
    public Collection<? extends OWLObject> subjects(Relation relation, OWLObject object) {
        return subjects.getOrDefault(new End(relation, Constants.canonical(object)), Set.of());
    }

    private void index(OWLAxiom axiom) {
        if (axiom instanceof OWLSubClassOfAxiom sub) {
            add(sub.getSubClass(), BuiltIn.SUB_CLASS, sub.getSuperClass());
        } else if (axiom instanceof OWLSubPropertyAxiom<?> sub) {
            boolean data = sub.getSubProperty().isDataPropertyExpression();
            add(
                    sub.getSubProperty(),
                    data ? BuiltIn.SUB_DATA_PROPERTY : BuiltIn.SUB_OBJECT_PROPERTY,
                    sub.getSuperProperty());
        } else if (axiom instanceof OWLClassAssertionAxiom assertion) {
            add(assertion.getIndividual(), BuiltIn.TYPE, assertion.getClassExpression());
        } else if (axiom instanceof OWLObjectPropertyAssertionAxiom assertion
                && assertion.getProperty().isNamed()) {
            add(
                    assertion.getSubject(),
                    new Relation.Role(assertion.getProperty().getNamedProperty()),
                    assertion.getObject());
        } else if (axiom instanceof OWLDataPropertyAssertionAxiom assertion) {
            literals.add(assertion.getObject());
            add(
                    assertion.getSubject(),
                    new Relation.Attribute(assertion.getProperty().asOWLDataProperty()),
                    assertion.getObject());
        } else if (axiom instanceof OWLEquivalentClassesAxiom equivalent) {
            addBothWays(BuiltIn.EQUIVALENT_CLASS, equivalent.getOperandsAsList());
        } else if (axiom instanceof OWLEquivalentObjectPropertiesAxiom same) {
            addBothWays(new Relation.SameProperty(BuiltIn.SUB_OBJECT_PROPERTY), same.getOperandsAsList());
        } else if (axiom instanceof OWLEquivalentDataPropertiesAxiom same) {
            addBothWays(new Relation.SameProperty(BuiltIn.SUB_DATA_PROPERTY), same.getOperandsAsList());
        } else if (axiom instanceof OWLDisjointClassesAxiom disjoint) {
            addBothWays(BuiltIn.DISJOINT_CLASS, disjoint.getOperandsAsList());
        } else if (axiom instanceof OWLSameIndividualAxiom same) {
            addBothWays(BuiltIn.SAME_INDIVIDUAL, same.getOperandsAsList());
        }
    }

    private void addBothWays(Relation relation, List<? extends OWLObject> operands) {
        if (operands.size() == 2) {
            add(operands.get(0), relation, operands.get(1));
            add(operands.get(1), relation, operands.get(0));
        }
    }

    private void add(OWLObject subject, Relation relation, OWLObject object) {
        if (isListed(object)) {
            objects.computeIfAbsent(new End(relation, subject), end -> new LinkedHashSet<>())
                    .add(object);
        }
        if (isListed(subject)) {
            subjects.computeIfAbsent(new End(relation, Constants.canonical(object)), end -> new LinkedHashSet<>())
                    .add(subject);
        }
    }

    private static boolean isListed(OWLObject term) {
        return term instanceof OWLLiteral || (term instanceof OWLEntity entity && !entity.isBuiltIn());
    }
}
