package org.w3id.belfry.internal.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.jspecify.annotations.Nullable;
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
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.Relation.BuiltIn;

/** The axioms as they are stated, with no reasoning: their labels, and the triples that they are. */
public final class StatedAxioms implements PairSource {
    /** A triple with a relation, whose null ends are open. */
    private record Lookup(
            @Nullable OWLObject subject,
            Relation relation,
            @Nullable OWLObject object) {}

    private final StatedFacts facts;
    private final Map<OWLAxiom, Formula> labels = new HashMap<>();
    private final Map<Lookup, Set<Pairs.Pair>> pairs = new HashMap<>();

    public StatedAxioms(KnowledgeBase knowledgeBase) {
        facts = new StatedFacts(knowledgeBase.facts());
        for (LabelledAxiom axiom : knowledgeBase.schema()) {
            labels.merge(axiom.axiom(), axiom.label(), (first, second) -> Formula.or(List.of(first, second)));
            index(axiom.axiom());
        }
    }

    /** Where the axiom is in force. */
    public Formula label(OWLAxiom axiom) {
        return Facts.isFact(axiom) ? facts.label(axiom) : labels.getOrDefault(axiom, Formula.Constant.FALSE);
    }

    @Override
    public Pairs match(@Nullable OWLObject subject, Relation relation, @Nullable OWLObject object) {
        List<Collection<Pairs.Pair>> parts = new ArrayList<>();
        parts.add(pairs.getOrDefault(new Lookup(subject, relation, object), Set.of()));
        if (relation instanceof Relation.Role role) {
            parts.add(facts.match(subject, role.property(), object));
        } else if (relation instanceof Relation.Attribute attribute) {
            parts.add(facts.match(subject, attribute.property(), object));
        } else if (relation == BuiltIn.TYPE) {
            (object == null ? facts.classes() : Stream.of(object))
                    .forEach(type -> parts.add(facts.match(subject, type, null)));
        }
        return Pairs.of(
                parts.stream().mapToLong(Collection::size).sum(),
                () -> Iter.flatMap(parts.iterator(), Collection::iterator));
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
        for (OWLObject first : isListed(subject) ? Arrays.asList(subject, null) : List.of(subject)) {
            for (OWLObject second : isListed(object) ? Arrays.asList(object, null) : List.of(object)) {
                pairs.computeIfAbsent(new Lookup(first, relation, second), ends -> new LinkedHashSet<>())
                        .add(new Pairs.Pair(subject, object));
            }
        }
    }

    private static boolean isListed(OWLObject term) {
        return term instanceof OWLLiteral || (term instanceof OWLEntity entity && !entity.isBuiltIn());
    }
}
