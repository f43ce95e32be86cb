package org.w3id.belfry.internal.logic.el;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.logic.Neighbours;
import org.w3id.belfry.internal.logic.Relation;

/** The candidates for a listing: what is entailed when all axioms are in force at once. */
final class ElCandidates implements Neighbours {
    private final ElIndex index;
    private final Signature signature;
    private final ElNormalForm normalForm;
    private final ElSaturation possible;

    ElCandidates(ElIndex index, Signature signature, ElSaturation possible) {
        this.index = index;
        this.signature = signature;
        this.normalForm = new ElNormalForm(index.normalForm());
        this.possible = possible;
    }

    @Override
    public Collection<? extends OWLObject> objects(OWLObject subject, Relation relation) {
        if (relation instanceof Relation.Role role) {
            return successors(subject, role.property());
        } else if (relation instanceof Relation.BuiltIn builtIn) {
            return switch (builtIn) {
                case SUB_CLASS, EQUIVALENT_CLASS -> superClasses((OWLClassExpression) subject);
                case TYPE -> named(context(subject).subsumers.stream(), signature.classes());
                case DISJOINT_CLASS ->
                    index.hasBottom() || subject.isAnonymous() || subject.isBottomEntity()
                            ? signature.classes()
                            : List.of();
                case SUB_OBJECT_PROPERTY -> superProperties((OWLObjectProperty) subject);
                case SUB_DATA_PROPERTY -> signature.dataProperties();
                case SAME_INDIVIDUAL -> signature.individuals().contains(subject) ? List.of(subject) : List.of();
            };
        }
        throw noValues();
    }

    @Override
    public Collection<? extends OWLObject> subjects(Relation relation, OWLObject object) {
        if (relation instanceof Relation.Role role) {
            return signature.individuals().stream()
                    .filter(subject -> successors(subject, role.property()).contains(object))
                    .toList();
        } else if (relation instanceof Relation.BuiltIn builtIn) {
            return switch (builtIn) {
                case SUB_CLASS, EQUIVALENT_CLASS -> under(signature.classes(), (OWLClassExpression) object);
                case TYPE -> under(signature.individuals(), (OWLClassExpression) object);
                case SUB_OBJECT_PROPERTY -> signature.objectProperties();
                case DISJOINT_CLASS, SUB_DATA_PROPERTY, SAME_INDIVIDUAL -> objects(object, relation);
            };
        }
        throw noValues();
    }

    private static IllegalArgumentException noValues() {
        return new IllegalArgumentException("The EL engine does not tell data values apart");
    }

    private SaturationContext context(OWLObject name) {
        return possible.of(normalForm.named(name));
    }

    private Collection<? extends OWLObject> superClasses(OWLClassExpression subject) {
        if (!ElFragment.ASSUMPTION.covers(subject)) {
            return signature.classes();
        }
        SaturationContext context = possible.of(normalForm.conclusion(subject));
        return context.has(normalForm.bottom)
                ? signature.classes()
                : named(context.subsumers.stream(), signature.classes());
    }

    private Collection<? extends OWLObject> under(Set<? extends OWLObject> all, OWLClassExpression object) {
        if (!ElFragment.CONDITION.covers(object)) {
            return all;
        }
        ElConcept sup = normalForm.condition(object);
        return all.stream()
                .filter(subject -> {
                    SaturationContext context = context(subject);
                    return sup.asked
                            || context.has(sup)
                            || (subject instanceof OWLClass && context.has(normalForm.bottom));
                })
                .toList();
    }

    private Collection<? extends OWLObject> successors(OWLObject subject, OWLObjectProperty property) {
        if (!ElFragment.isPlain(property)) {
            return signature.individuals();
        }
        ElRole role = normalForm.role(property);
        Stream<ElConcept> targets = context(subject).links.stream()
                .filter(link -> link.role().isUnder(role, AxiomsInForce.POSSIBLE))
                .map(link -> link.target().root)
                .distinct();
        return named(targets, signature.individuals());
    }

    /** A role that may be empty may be under any other. */
    private Collection<? extends OWLObject> superProperties(OWLObjectProperty subject) {
        if (!ElFragment.isPlain(subject)
                || possible.of(normalForm.conclusion(OWL.getOWLObjectSomeValuesFrom(subject, OWL.getOWLThing())))
                        .has(normalForm.bottom)) {
            return signature.objectProperties();
        }
        ElRole role = normalForm.role(subject);
        return signature.objectProperties().stream()
                .filter(other -> role.isUnder(normalForm.role(other), AxiomsInForce.POSSIBLE))
                .toList();
    }

    private static List<OWLObject> named(Stream<ElConcept> concepts, Set<? extends OWLObject> wanted) {
        return concepts.<OWLObject>mapMulti((concept, out) -> {
                    if (concept.name != null && wanted.contains(concept.name)) {
                        out.accept(concept.name);
                    }
                })
                .toList();
    }
}
