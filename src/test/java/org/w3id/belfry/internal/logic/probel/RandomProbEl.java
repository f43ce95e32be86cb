package org.w3id.belfry.internal.logic.probel;

import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.testing.RandomOntologies.INDIVIDUALS;
import static org.w3id.belfry.testing.RandomOntologies.NS;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLObjectIntersectionOf;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectSomeValuesFrom;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.RandomOntologies;

/** Random axioms of Prob-EL over so few names that they meet. The same seed gives the same for every threshold. */
final class RandomProbEl {
    static final List<OWLClass> CLASSES = RandomOntologies.CLASSES.subList(0, 4);
    static final OWLObjectProperty R = RandomOntologies.ROLES.get(0);
    static final OWLObjectProperty S = RandomOntologies.ROLES.get(1);

    /** What the axioms may have. */
    enum Kind {
        /** Definitions with any threshold, and P=1. */
        CLASSICAL,
        /** The same with role axioms and assertions. */
        CLASSICAL_AND_MORE,
        /** Any inclusions, with P>0 and P=1 on concepts. */
        CONCEPTS,
        /** The same with ⊥, chains and other role axioms, and assertions. */
        CONCEPTS_AND_MORE,
        /** Any inclusions, with P>0 and P=1 on concepts and roles. */
        ROLES,
        /** The same with ⊥, role hierarchies, ranges, and assertions in a tree. */
        ROLES_AND_MORE,
        /** Inclusions in the paper's normal form, in which most conclusions need traces. */
        TRACES,
        /** The same around two traces that have one type with all axioms in force, and differ with fewer. */
        FORKS;

        boolean isClassical() {
            return this == CLASSICAL || this == CLASSICAL_AND_MORE;
        }

        boolean hasRoles() {
            return compareTo(ROLES) >= 0;
        }

        boolean hasMore() {
            return name().endsWith("MORE");
        }
    }

    private final Random random;
    private final Kind kind;
    private final Threshold threshold;
    private final Map<ProbabilisticNames.Concept, OWLClass> known = new HashMap<>();
    private final Map<OWLClass, ProbabilisticNames.Concept> concepts = new LinkedHashMap<>();
    private final Map<OWLObjectProperty, ProbabilisticNames.Role> roles = new LinkedHashMap<>();

    RandomProbEl(long seed, Kind kind, Threshold threshold) {
        this.random = new Random(seed * 7919 + kind.name().hashCode());
        this.kind = kind;
        this.threshold = threshold;
    }

    RandomProbEl(long seed, Kind kind) {
        this(seed, kind, kind.isClassical() ? new Threshold(new BigDecimal("0.5"), seed % 2 == 0) : Threshold.POSSIBLE);
    }

    ProbabilisticNames names() {
        return new ProbabilisticNames(concepts, roles);
    }

    List<OWLClass> classes() {
        return Stream.concat(CLASSES.stream(), concepts.keySet().stream()).toList();
    }

    KnowledgeBase knowledgeBase(Network network, List<LabelledAxiom> axioms) {
        Set<OWLObjectProperty> properties = new LinkedHashSet<>(List.of(R, S));
        properties.addAll(roles.keySet());
        Signature signature = new Signature(
                new LinkedHashSet<>(classes()), properties, Set.of(), new LinkedHashSet<>(INDIVIDUALS), Map.of());
        return new KnowledgeBase(network, axioms, signature, List.of()).with(names());
    }

    /** The logic of some axioms that always hold. */
    Logic logic(Collection<OWLAxiom> axioms, Subsumption subsumption) {
        List<LabelledAxiom> certain = axioms.stream()
                .map(axiom -> new LabelledAxiom(axiom, Formula.Constant.TRUE))
                .toList();
        return logic(knowledgeBase(RandomNetworks.coins(0, 0), certain), subsumption);
    }

    static Logic logic(KnowledgeBase knowledgeBase, Subsumption subsumption) {
        Logic logic = new ProbElLogic(knowledgeBase, Budget.STANDARD);
        return subsumption == Subsumption.POSITIVE ? logic.positive() : logic;
    }

    List<OWLAxiom> axioms() {
        Set<OWLAxiom> axioms = new LinkedHashSet<>();
        probabilistic(threshold, CLASSES.get(0));
        if (kind.isClassical()) {
            CLASSES.forEach(name -> axioms.addAll(definition(name)));
        } else if (kind == Kind.FORKS) {
            axioms.addAll(fork());
            Stream.generate(this::normalInclusion).limit(4).forEach(axioms::add);
        } else {
            Stream.generate(kind == Kind.TRACES ? this::normalInclusion : this::inclusion)
                    .limit(kind == Kind.TRACES ? 9 : 6)
                    .forEach(axioms::add);
        }
        if (kind.hasMore()) {
            Stream.generate(this::extra).limit(4).forEach(axioms::add);
        }
        return List.copyOf(axioms);
    }

    /** Questions about the axioms drawn before, with expressions and probabilistic names that those do not have. */
    List<OWLAxiom> goals(int count) {
        return Stream.generate(this::goal).limit(count).toList();
    }

    private OWLAxiom goal() {
        int choice = random.nextInt(12);
        if (choice < 3 && kind.hasMore()) {
            return choice == 0
                    ? OWL.getOWLObjectPropertyAssertionAxiom(role(), INDIVIDUALS.get(0), pick(INDIVIDUALS))
                    : OWL.getOWLClassAssertionAxiom(concept(choice), pick(INDIVIDUALS));
        } else if (choice == 3 && kind.hasRoles()) {
            return OWL.getOWLSubObjectPropertyOfAxiom(role(), role());
        } else if (choice < 7) {
            OWLClassExpression sub = random.nextBoolean() ? concept(2) : both(concept(2), concept(2));
            return OWL.getOWLSubClassOfAxiom(sub, blur(sub));
        }
        return OWL.getOWLSubClassOfAxiom(choice < 10 ? pick(CLASSES) : concept(2), concept(choice % 3));
    }

    /** A like expression, which has a fair chance to subsume this one. */
    private OWLClassExpression blur(OWLClassExpression concept) {
        ProbabilisticNames.Concept inner = concept.isOWLClass() ? concepts.get(concept.asOWLClass()) : null;
        OWLClassExpression like = concept;
        if (concept instanceof OWLObjectIntersectionOf intersection) {
            like = intersection.operands().map(this::blur).reduce(this::both).orElseThrow();
        } else if (concept instanceof OWLObjectSomeValuesFrom some) {
            like = OWL.getOWLObjectSomeValuesFrom(
                    random.nextInt(3) == 0 ? role() : some.getProperty(), blur(some.getFiller()));
        } else if (inner != null && random.nextBoolean()) {
            like = inner.operand();
        } else if (random.nextInt(4) == 0) {
            like = pick(CLASSES);
        }
        return random.nextInt(3) == 0 ? probabilistic(like) : like;
    }

    private List<OWLAxiom> definition(OWLClass name) {
        OWLClassExpression body = both(concept(2), concept(2));
        return switch (body.equals(name) ? 0 : random.nextInt(5)) {
            case 0 -> List.of();
            case 1 -> List.of(OWL.getOWLSubClassOfAxiom(name, body), OWL.getOWLSubClassOfAxiom(name, concept(1)));
            default -> CLASSES.contains(body) ? List.of() : List.of(OWL.getOWLEquivalentClassesAxiom(name, body));
        };
    }

    private OWLAxiom inclusion() {
        return OWL.getOWLSubClassOfAxiom(concept(random.nextInt(3)), concept(random.nextInt(3)));
    }

    private OWLAxiom normalInclusion() {
        return switch (random.nextInt(8)) {
            case 0, 1 -> OWL.getOWLSubClassOfAxiom(pick(CLASSES), restriction(R));
            case 2 -> OWL.getOWLSubClassOfAxiom(pick(CLASSES), probabilistic(threshold, pick(CLASSES)));
            case 3 -> OWL.getOWLSubClassOfAxiom(restriction(R), pick(CLASSES));
            case 4, 5 -> OWL.getOWLSubClassOfAxiom(both(restriction(R), restriction(R)), concept(random.nextInt(2)));
            case 6 -> OWL.getOWLSubClassOfAxiom(probabilistic(threshold, pick(CLASSES)), pick(CLASSES));
            default -> OWL.getOWLSubClassOfAxiom(pick(CLASSES), pick(CLASSES));
        };
    }

    private List<OWLAxiom> fork() {
        OWLClass a = CLASSES.get(0);
        OWLClass b = CLASSES.get(1);
        OWLClass c = CLASSES.get(2);
        OWLClass d = CLASSES.get(3);
        OWLObjectProperty role = role(R);
        OWLObjectProperty seen = role.equals(R) ? role(R) : role;
        return List.of(
                OWL.getOWLSubClassOfAxiom(a, OWL.getOWLObjectSomeValuesFrom(role, b)),
                OWL.getOWLSubClassOfAxiom(b, both(probabilistic(threshold, c), probabilistic(threshold, d))),
                OWL.getOWLSubClassOfAxiom(c, d),
                OWL.getOWLSubClassOfAxiom(d, c),
                OWL.getOWLSubClassOfAxiom(
                        both(OWL.getOWLObjectSomeValuesFrom(seen, c), OWL.getOWLObjectSomeValuesFrom(seen, d)),
                        probabilistic(pick(CLASSES))));
    }

    private OWLClassExpression restriction(OWLObjectProperty name) {
        return OWL.getOWLObjectSomeValuesFrom(role(name), pick(CLASSES));
    }

    private OWLAxiom extra() {
        OWLObjectProperty plain = random.nextBoolean() ? R : S;
        return switch (random.nextInt(kind == Kind.ROLES_AND_MORE ? 9 : 12)) {
            case 0 -> OWL.getOWLSubObjectPropertyOfAxiom(plain, plain.equals(R) ? S : R);
            case 1 -> OWL.getOWLObjectPropertyRangeAxiom(plain, concept(1));
            case 2 -> OWL.getOWLObjectPropertyDomainAxiom(role(), concept(1));
            case 3 ->
                kind.isClassical()
                        ? OWL.getOWLClassAssertionAxiom(concept(2), INDIVIDUALS.get(0))
                        : OWL.getOWLDisjointClassesAxiom(
                                CLASSES.get(0), pick(CLASSES.subList(1, 4)), probabilistic(pick(CLASSES)));
            case 4, 5, 6 -> OWL.getOWLClassAssertionAxiom(concept(1), pick(INDIVIDUALS));
            case 7 -> OWL.getOWLObjectPropertyAssertionAxiom(R, INDIVIDUALS.get(0), INDIVIDUALS.get(1));
            case 8 -> OWL.getOWLObjectPropertyAssertionAxiom(link(), INDIVIDUALS.get(1), INDIVIDUALS.get(2));
            case 9 -> OWL.getOWLObjectPropertyAssertionAxiom(plain, pick(INDIVIDUALS), pick(INDIVIDUALS));
            case 10 -> OWL.getOWLTransitiveObjectPropertyAxiom(plain);
            default -> OWL.getOWLSubPropertyChainOfAxiom(List.of(R, S), S);
        };
    }

    /** The same role each time, so that no two assertions link one pair. */
    private OWLObjectProperty link() {
        return kind.hasRoles() && !roles.isEmpty() ? roles.keySet().iterator().next() : S;
    }

    private OWLClassExpression concept(int depth) {
        int choice = random.nextInt(depth == 0 ? 20 : 90);
        if (choice < 20) {
            return choice == 0 ? OWL.getOWLThing() : pick(CLASSES);
        } else if (choice < 50) {
            return probabilistic(concept(depth - 1));
        }
        return choice < 75
                ? OWL.getOWLObjectSomeValuesFrom(role(), concept(depth - 1))
                : both(concept(depth - 1), concept(depth - 1));
    }

    private OWLClassExpression both(OWLClassExpression first, OWLClassExpression second) {
        return first.equals(second) ? first : OWL.getOWLObjectIntersectionOf(first, second);
    }

    private OWLClass probabilistic(OWLClassExpression operand) {
        return probabilistic(random.nextInt(5) < 3 ? threshold : Threshold.CERTAIN, operand);
    }

    private OWLClass probabilistic(Threshold bound, OWLClassExpression operand) {
        return known.computeIfAbsent(new ProbabilisticNames.Concept(bound, operand), concept -> {
            OWLClass name = OWL.getOWLClass(NS + "P" + concepts.size());
            concepts.put(name, concept);
            return name;
        });
    }

    private OWLObjectProperty role() {
        return role(random.nextInt(4) == 0 ? S : R);
    }

    private OWLObjectProperty role(OWLObjectProperty plain) {
        int choice = random.nextInt(3);
        if (choice == 0 || !kind.hasRoles()) {
            return plain;
        }
        OWLObjectProperty name = OWL.getOWLObjectProperty(plain.getIRI() + (choice == 1 ? "Possibly" : "Certainly"));
        roles.put(name, new ProbabilisticNames.Role(choice == 1 ? Threshold.POSSIBLE : Threshold.CERTAIN, plain));
        return name;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
