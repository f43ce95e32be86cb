package org.w3id.belfry.internal.pattern;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.atlas.lib.Pair;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.ClassExpressionType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;

/** Finds the subjects and objects that are worth trying in a triple of some form. */
final class CandidatePairs {
    /** With these alone, every set of assertions has a model in which all individuals are one. */
    private static final Set<AxiomType<?>> POSITIVE_AXIOMS = Set.of(
            AxiomType.SUBCLASS_OF,
            AxiomType.EQUIVALENT_CLASSES,
            AxiomType.CLASS_ASSERTION,
            AxiomType.OBJECT_PROPERTY_ASSERTION,
            AxiomType.SAME_INDIVIDUAL,
            AxiomType.SUB_OBJECT_PROPERTY,
            AxiomType.SUB_DATA_PROPERTY,
            AxiomType.SUB_PROPERTY_CHAIN_OF,
            AxiomType.EQUIVALENT_OBJECT_PROPERTIES,
            AxiomType.EQUIVALENT_DATA_PROPERTIES,
            AxiomType.INVERSE_OBJECT_PROPERTIES,
            AxiomType.OBJECT_PROPERTY_DOMAIN,
            AxiomType.OBJECT_PROPERTY_RANGE,
            AxiomType.DATA_PROPERTY_DOMAIN,
            AxiomType.DATA_PROPERTY_RANGE,
            AxiomType.TRANSITIVE_OBJECT_PROPERTY,
            AxiomType.SYMMETRIC_OBJECT_PROPERTY,
            AxiomType.REFLEXIVE_OBJECT_PROPERTY,
            AxiomType.FUNCTIONAL_OBJECT_PROPERTY,
            AxiomType.INVERSE_FUNCTIONAL_OBJECT_PROPERTY);

    private static final Set<ClassExpressionType> POSITIVE_CLASSES = Set.of(
            ClassExpressionType.OWL_CLASS,
            ClassExpressionType.OBJECT_INTERSECTION_OF,
            ClassExpressionType.OBJECT_UNION_OF,
            ClassExpressionType.OBJECT_SOME_VALUES_FROM,
            ClassExpressionType.OBJECT_ALL_VALUES_FROM,
            ClassExpressionType.OBJECT_HAS_VALUE,
            ClassExpressionType.OBJECT_HAS_SELF,
            ClassExpressionType.OBJECT_ONE_OF);

    private final KnowledgeBase knowledgeBase;
    private final Terms terms;
    private final @Nullable PairSource source;
    private @Nullable Boolean mayDiffer;
    private @Nullable Set<OWLEntity> inSchema;

    /** With no source, every pair of names is worth trying. */
    CandidatePairs(KnowledgeBase knowledgeBase, Terms terms, @Nullable PairSource source) {
        this.knowledgeBase = knowledgeBase;
        this.terms = terms;
        this.source = source;
    }

    /** The logic is not asked before the pairs are, since a join drops most of them unread. */
    Pairs of(TripleForm form, @Nullable OWLObject subject, @Nullable OWLObject object) {
        return new Pairs() {
            private @Nullable Pairs found;

            private Pairs found() {
                if (found == null) {
                    found = find(form, subject, object);
                }
                return found;
            }

            @Override
            public long size() {
                return found().size();
            }

            @Override
            public Iterator<Pair> iterator() {
                return found().iterator();
            }
        };
    }

    private Pairs find(TripleForm form, @Nullable OWLObject subject, @Nullable OWLObject object) {
        Relation relation = form.relation();
        if (source != null && relation != null) {
            return source.match(subject, relation, object);
        }
        Collection<? extends OWLObject> subjects = subject == null ? terms.names(form.subject()) : List.of(subject);
        Collection<? extends OWLObject> objects = object == null ? terms.names(form.object()) : List.of(object);
        long size = (long) subjects.size() * objects.size();
        PairSource logic = source;
        if (logic == null) {
            return pairs(size, subjects, first -> objects);
        } else if (!logic.isClosedUnderEntailment()) {
            Collection<? extends OWLObject> stated = object != null
                    ? objects
                    : objects.stream().filter(inSchema()::contains).toList();
            return pairs(size, subjects, first -> inSchema().contains(first) ? stated : List.of());
        } else if (form.predicate().equals(TripleForm.DIFFERENT) && !mayDiffer()) {
            return pairs(0, List.of(), first -> objects);
        } else if (form.object() == Kind.CLASS && object == null) {
            boolean range = form.predicate().equals(TripleForm.RANGE);
            return pairs(
                    size,
                    subjects,
                    property -> logic.match(having(property, range), Relation.BuiltIn.SUB_CLASS, null)
                            .objects());
        }
        return pairs(size, subjects, first -> objects);
    }

    /** The entities that some axiom other than a plain assertion mentions. */
    Set<OWLEntity> inSchema() {
        if (inSchema == null) {
            inSchema = knowledgeBase.schema().stream()
                    .flatMap(labelled -> labelled.axiom().signature())
                    .collect(Collectors.toCollection(LinkedHashSet::new));
        }
        return inSchema;
    }

    /** The things at one end of a property, whose superclasses are its domains or its ranges. */
    private static OWLClassExpression having(OWLObject property, boolean range) {
        return property instanceof OWLObjectProperty role
                ? OWL.getOWLObjectSomeValuesFrom(range ? role.getInverseProperty() : role, OWL.getOWLThing())
                : OWL.getOWLDataSomeValuesFrom((OWLDataProperty) property, OWL.getTopDatatype());
    }

    /** Whether a consistent world may entail that two individuals differ. */
    private boolean mayDiffer() {
        if (mayDiffer == null) {
            mayDiffer = !knowledgeBase.program().isEmpty()
                    || !knowledgeBase.schema().stream()
                            .map(LabelledAxiom::axiom)
                            .allMatch(CandidatePairs::isPositive);
        }
        return mayDiffer;
    }

    private static boolean isPositive(OWLAxiom axiom) {
        return POSITIVE_AXIOMS.contains(axiom.getAxiomType())
                && axiom.signature().noneMatch(OWLEntity::isBottomEntity)
                && axiom.nestedClassExpressions()
                        .allMatch(part -> POSITIVE_CLASSES.contains(part.getClassExpressionType()));
    }

    private static Pairs pairs(
            long size,
            Collection<? extends OWLObject> subjects,
            Function<OWLObject, Collection<? extends OWLObject>> objects) {
        return Pairs.of(
                size,
                () -> Iter.flatMap(
                        subjects.iterator(),
                        subject -> Iter.map(
                                objects.apply(subject).iterator(), object -> new Pairs.Pair(subject, object))));
    }
}
