package org.w3id.belfry.internal.logic.route;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLProperty;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Neighbours;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.dl.DlEngine;
import org.w3id.belfry.internal.logic.dl.ModelCandidates;
import org.w3id.belfry.internal.logic.dl.ModelCandidates.Survey;

/** Finds the candidates of a listing, from the EL engine where it is complete and else from models. */
final class ClassicalCandidates implements Neighbours {
    private final Engines engines;
    private final Signature signature;
    private final Supplier<Boundary> inconsistent;
    private final Budget budget;

    ClassicalCandidates(Engines engines, Supplier<Boundary> inconsistent, Budget budget) {
        this.engines = engines;
        this.signature = engines.knowledgeBase.signature();
        this.inconsistent = inconsistent;
        this.budget = budget;
    }

    @Override
    public Collection<? extends OWLObject> objects(OWLObject subject, Relation relation) {
        if (relation instanceof Relation.Attribute attribute) {
            return values((OWLIndividual) subject, attribute.property());
        } else if (engines.allInEl()) {
            return engines.el.match(subject, relation, null, budget).objects();
        }
        ModelCandidates surveys = engines.dl(budget).surveys();
        if (relation instanceof Relation.Role role) {
            return among(
                    signature.individuals(),
                    surveys.successors((OWLIndividual) subject, role.property()),
                    subject,
                    relation);
        }
        return switch ((Relation.BuiltIn) relation) {
            case SUB_CLASS, EQUIVALENT_CLASS ->
                among(signature.classes(), surveys.superClasses((OWLClassExpression) subject), subject, relation);
            case DISJOINT_CLASS -> signature.classes();
            case SUB_OBJECT_PROPERTY ->
                among(signature.objectProperties(), surveys.superProperties((OWLProperty) subject), subject, relation);
            case SUB_DATA_PROPERTY ->
                among(signature.dataProperties(), surveys.superProperties((OWLProperty) subject), subject, relation);
            case TYPE -> among(signature.classes(), surveys.types((OWLIndividual) subject), subject, relation);
            case SAME_INDIVIDUAL ->
                among(signature.individuals(), surveys.types((OWLIndividual) subject), subject, relation);
        };
    }

    @Override
    public Collection<? extends OWLObject> subjects(Relation relation, OWLObject object) {
        if (relation instanceof Relation.Attribute attribute) {
            return holders(attribute.property(), (OWLLiteral) object);
        } else if (engines.allInEl()) {
            return engines.el.match(null, relation, object, budget).subjects();
        } else if (relation instanceof Relation.Role role) {
            Survey survey = engines.dl(budget)
                    .surveys()
                    .successors((OWLIndividual) object, role.property().getInverseProperty());
            return survey.isHard()
                    ? among(signature.individuals(), run(survey, Boundary.NEVER))
                    : engines.el.match(null, relation, object, budget).subjects();
        }
        return switch ((Relation.BuiltIn) relation) {
            case SUB_CLASS -> under(signature.classes(), relation, object);
            case SUB_OBJECT_PROPERTY -> under(signature.objectProperties(), relation, object);
            case SUB_DATA_PROPERTY -> under(signature.dataProperties(), relation, object);
            case TYPE -> members((OWLClassExpression) object, Survey::isHard);
            case EQUIVALENT_CLASS, DISJOINT_CLASS, SAME_INDIVIDUAL -> objects(object, relation);
        };
    }

    /** The EL engine does not tell data values apart. */
    private Collection<? extends OWLObject> values(OWLIndividual subject, OWLDataProperty property) {
        ModelCandidates surveys = engines.dl(budget).surveys();
        Optional<Set<OWLObject>> found = run(surveys.successors(subject, property), Boundary.NEVER);
        return found.isPresent() ? new TreeSet<>(found.get()) : surveys.literals();
    }

    private Collection<? extends OWLObject> holders(OWLDataProperty property, OWLLiteral value) {
        return members(OWL.getOWLDataHasValue(property, value), survey -> true);
    }

    /** The classification, read from below. For an object that it does not hold, each subject needs a test anyway. */
    private Collection<? extends OWLObject> under(Set<? extends OWLObject> all, Relation relation, OWLObject object) {
        return all.contains(object)
                ? all.stream()
                        .filter(subject -> objects(subject, relation).contains(object))
                        .toList()
                : all;
    }

    private Collection<? extends OWLObject> members(OWLClassExpression type, Predicate<Survey> needed) {
        DlEngine dl = engines.dl(budget);
        Set<OWLObject> found = new HashSet<>();
        boolean inEl = false;
        for (OWLIndividual representative : dl.representatives(budget)) {
            Survey survey = dl.surveys().members(type, representative);
            if (needed.test(survey)) {
                found.addAll(among(signature.individuals(), run(survey, Boundary.NEVER)));
            } else {
                inEl = true;
            }
        }
        found.addAll(
                inEl
                        ? engines.el
                                .match(null, Relation.BuiltIn.TYPE, type, budget)
                                .subjects()
                        : List.of());
        return among(signature.individuals(), Optional.of(found));
    }

    private Collection<? extends OWLObject> among(
            Set<? extends OWLObject> all, Survey survey, OWLObject subject, Relation relation) {
        if (!survey.isHard()) {
            return engines.el.match(subject, relation, null, budget).objects();
        }
        Boundary empty = Boundary.NEVER;
        if (subject instanceof OWLClass type) {
            empty = engines.el.boundary(Goal.Entailed.unsatisfiable(type), budget);
        }
        return among(all, run(survey, empty));
    }

    private static Collection<? extends OWLObject> among(Set<? extends OWLObject> all, Optional<Set<OWLObject>> found) {
        return found.isEmpty()
                ? all
                : found.get().stream().filter(all::contains).sorted().toList();
    }

    private Optional<Set<OWLObject>> run(Survey survey, Boundary contradicting) {
        return survey.run(inconsistent.get(), contradicting, budget);
    }
}
