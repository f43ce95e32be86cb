package org.w3id.belfry.internal.logic.probel.normalform;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectHasValue;
import org.semanticweb.owlapi.model.OWLObjectIntersectionOf;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLObjectSomeValuesFrom;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept.Likelihood;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept.Measure;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept.Premise;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept.Successor;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept.Triggers;

/**
 * Turns expressions into basic concepts and the rules between them. The expressions of a question go into an extension,
 * which leaves its base as it is. Once built, a normal form is only read, by any number of threads.
 */
public final class ProbElNormalForm {
    private final @Nullable ProbElNormalForm base;
    private final ProbabilisticNames names;
    private final Map<OWLObject, ProbElConcept> conclusions = new HashMap<>();
    private final Map<OWLObject, ProbElConcept> conditions = new HashMap<>();
    private final Map<OWLObjectProperty, ProbElRole> roles = new LinkedHashMap<>();
    private final Map<Likelihood, ProbElConcept> likelihoods = new HashMap<>();
    private final Map<ProbElConcept, Triggers> triggers = new LinkedHashMap<>();
    private final Set<ProbElRole> askedPossibly;
    private boolean probabilisticRoles;

    public final ProbElConcept top;
    public final ProbElConcept bottom;

    ProbElNormalForm(ProbabilisticNames names) {
        this.base = null;
        this.names = names;
        askedPossibly = new HashSet<>();
        top = named(OWL.getOWLThing());
        bottom = named(OWL.getOWLNothing());
    }

    public ProbElNormalForm(ProbElNormalForm base) {
        this.base = base;
        names = base.names;
        askedPossibly = new HashSet<>(base.askedPossibly);
        probabilisticRoles = base.probabilisticRoles;
        top = base.top;
        bottom = base.bottom;
    }

    /** Gives each probabilistic concept its meaning. The ranges of the roles must be known by now. */
    void defineProbabilisticConcepts(Budget budget) {
        for (OWLClass name : names.concepts().keySet()) {
            conclusions.put(name, new ProbElConcept(null));
            conditions.put(name, new ProbElConcept(name));
        }
        names.concepts().forEach((name, concept) -> {
            budget.checkTime();
            conclusion(name).demand = new Likelihood(concept.threshold(), conclusion(concept.operand()));
            edit(condition(concept.operand())).measures().add(new Measure(concept.threshold(), condition(name)));
            // Where the operand leads back to the name, nothing else would recognise it.
            include(conclusion(name), condition(name), null);
        });
    }

    public Triggers triggers(ProbElConcept concept) {
        Triggers own = triggers.get(concept);
        return own != null ? own : base != null ? base.triggers(concept) : Triggers.NONE;
    }

    /** The concepts that set off a rule or that stand for an expression as a conclusion. */
    public Stream<ProbElConcept> concepts() {
        return Stream.concat(
                triggers.keySet().stream(),
                conclusions.values().stream().filter(concept -> !triggers.containsKey(concept)));
    }

    private Triggers edit(ProbElConcept concept) {
        return triggers.computeIfAbsent(
                concept, unused -> (base != null ? base.triggers(concept) : Triggers.NONE).copy());
    }

    /** Whether a probabilistic role occurs. */
    public boolean hasProbabilisticRoles() {
        return probabilisticRoles;
    }

    /** Whether some condition is about P&gt;0 of this role. */
    public boolean asksPossibly(ProbElRole role) {
        return askedPossibly.contains(role);
    }

    public boolean hasRole(OWLObjectPropertyExpression plain) {
        return find(plain.asOWLObjectProperty(), form -> form.roles) != null;
    }

    public boolean hasConclusion(OWLObject expression) {
        return find(expression, form -> form.conclusions) != null;
    }

    public boolean hasCondition(OWLObject expression) {
        return find(expression, form -> form.conditions) != null;
    }

    private <K, V> @Nullable V find(K key, Function<ProbElNormalForm, Map<K, V>> table) {
        V found = table.apply(this).get(key);
        return found != null || base == null ? found : base.find(key, table);
    }

    private <K, V> V intern(K key, Function<ProbElNormalForm, Map<K, V>> table, Supplier<V> maker) {
        V value = find(key, table);
        if (value == null) {
            value = maker.get();
            table.apply(this).put(key, value);
        }
        return value;
    }

    /** The role name in a plain or a probabilistic role. */
    ProbElRole role(OWLObjectPropertyExpression property) {
        ProbabilisticNames.Role probabilistic = names.roles().get(property.asOWLObjectProperty());
        OWLObjectProperty name = probabilistic == null ? property.asOWLObjectProperty() : probabilistic.operand();
        return intern(name, form -> form.roles, ProbElRole::new);
    }

    private Modality modality(OWLObjectPropertyExpression property) {
        ProbabilisticNames.Role probabilistic = names.roles().get(property.asOWLObjectProperty());
        if (probabilistic == null) {
            return Modality.PLAIN;
        }
        probabilisticRoles = true;
        return probabilistic.threshold().equals(Threshold.CERTAIN) ? Modality.CERTAINLY : Modality.POSSIBLY;
    }

    /** A plain class, an individual, or "has a value for this data property": the same on both sides. */
    private ProbElConcept named(OWLObject name) {
        ProbElConcept concept = new ProbElConcept(name);
        conclusions.put(name, concept);
        conditions.put(name, concept);
        return concept;
    }

    void include(ProbElConcept sub, ProbElConcept sup, @Nullable LabelledAxiom axiom) {
        edit(sub).supers().add(new ToldStep<>(sup, axiom));
    }

    /** A concept that implies the expression, or that holds for just the individual. */
    public ProbElConcept conclusion(OWLObject expression) {
        return intern(expression, form -> form.conclusions, () -> {
            if (expression instanceof OWLObjectIntersectionOf intersection) {
                return below(intersection.operands().map(this::conclusion).toList());
            } else if (expression instanceof OWLObjectSomeValuesFrom some) {
                ProbElConcept filler = conclusion(some.getFiller());
                ProbElConcept range = range(some.getProperty());
                return successor(some.getProperty(), range == null ? filler : below(List.of(filler, range)));
            } else if (expression instanceof OWLObjectHasValue value) {
                return successor(value.getProperty(), conclusion(value.getFiller()));
            }
            return named(expression);
        });
    }

    private ProbElConcept below(List<ProbElConcept> concepts) {
        ProbElConcept intersection = new ProbElConcept(null);
        concepts.forEach(concept -> include(intersection, concept, null));
        return intersection;
    }

    private ProbElConcept successor(OWLObjectPropertyExpression property, ProbElConcept filler) {
        Modality modality = modality(property);
        return ProbElConcept.demanding(new Successor(
                modality, role(property), filler, modality == Modality.POSSIBLY ? range(property) : null));
    }

    /** What a target of the property is. One of P&gt;0 r is possibly in the range of r, and one of P=1 r certainly. */
    public @Nullable ProbElConcept range(OWLObjectPropertyExpression property) {
        ProbElConcept range = role(property).range;
        ProbabilisticNames.Role probabilistic = names.roles().get(property.asOWLObjectProperty());
        if (range == null || probabilistic == null) {
            return range;
        }
        Likelihood likelihood = new Likelihood(probabilistic.threshold(), range);
        return intern(likelihood, form -> form.likelihoods, () -> ProbElConcept.demanding(likelihood));
    }

    /** A concept that the expression implies. */
    public ProbElConcept condition(OWLObject expression) {
        return intern(expression, form -> form.conditions, () -> {
            if (expression instanceof OWLObjectIntersectionOf intersection) {
                return intersection
                        .operands()
                        .map(this::condition)
                        .reduce(this::conjunction)
                        .orElse(top);
            } else if (expression instanceof OWLObjectSomeValuesFrom some) {
                return premise(some.getProperty(), condition(some.getFiller()));
            } else if (expression instanceof OWLObjectHasValue value) {
                return premise(value.getProperty(), condition(value.getFiller()));
            }
            return named(expression);
        });
    }

    ProbElConcept conjunction(ProbElConcept first, ProbElConcept second) {
        ProbElConcept conjunction =
                first == second ? first : triggers(first).conjunctions().get(second);
        if (conjunction == null) {
            conjunction = new ProbElConcept(null);
            edit(first).conjunctions().put(second, conjunction);
            edit(second).conjunctions().put(first, conjunction);
        }
        return conjunction;
    }

    private ProbElConcept premise(OWLObjectPropertyExpression property, ProbElConcept filler) {
        Premise premise = new Premise(modality(property), role(property), new ProbElConcept(null));
        if (premise.modality() == Modality.POSSIBLY) {
            askedPossibly.add(premise.role());
        }
        edit(filler).premises().add(premise);
        return premise.condition();
    }
}
