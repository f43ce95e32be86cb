package org.w3id.belfry.internal.logic.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.internal.logic.route.RandomDl.SIGNATURE;
import static org.w3id.belfry.internal.logic.route.RandomDl.SYNTAX;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.horn.HornEngine;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.RandomNetworks.NaiveWorld;
import org.w3id.belfry.testing.RandomOntologies;
import org.w3id.belfry.testing.Seeds;

/** Random knowledge bases of facts, given to the Horn engine first as large ones are, with every world judged on its own. */
class RandomHornTest {
    private static final Budget BUDGET = Budget.STANDARD;

    private static final class Case {
        final RandomHorn source;
        final KnowledgeBase knowledgeBase;
        final RoutingLogic logic;
        final List<Goal> goals = new ArrayList<>(List.of(Goal.Defect.INCONSISTENT));

        Case(int seed) {
            Random random = new Random(seed * 7919L);
            source = new RandomHorn(random, kind(seed));
            Network network = random.nextBoolean() ? RandomNetworks.coins(3, 0.5) : RandomNetworks.network(random, 2);
            KnowledgeBase drawn =
                    new RandomOntologies(random).knowledgeBase(network, 10 + random.nextInt(10), source::axiom);
            knowledgeBase = new KnowledgeBase(network, drawn.axioms(), SIGNATURE, List.of());
            logic = new RoutingLogic(knowledgeBase, true, BUDGET);
            for (OWLNamedIndividual individual : SIGNATURE.individuals()) {
                SIGNATURE.classes().forEach(type -> ask(OWL.getOWLClassAssertionAxiom(type, individual)));
                IntStream.range(0, 5).forEach(unused -> ask(source.question()));
            }
        }

        private void ask(OWLAxiom axiom) {
            goals.add(new Goal.Entailed(axiom));
        }

        /** Whether the goal is entailed where just some axioms are in force, which may be inconsistent. */
        Predicate<ToIntFunction<Variable>> verdicts(Goal goal, Labels labels) {
            Boundary worlds = Lineages.boundary(
                    Formula.or(List.of(
                            logic.lineage(goal, labels, BUDGET),
                            logic.lineage(Goal.Defect.INCONSISTENT, labels, BUDGET))),
                    BUDGET);
            return worlds::holdsIn;
        }

        void check(Referees referees, Goal goal, Predicate<LabelledAxiom> inForce, boolean entailed) {
            Set<OWLAxiom> axioms = knowledgeBase.axioms().stream()
                    .filter(inForce)
                    .map(LabelledAxiom::axiom)
                    .collect(Collectors.toSet());
            assertThat(referees.confirm(axioms, goal, entailed))
                    .withFailMessage(() -> (goal instanceof Goal.Entailed asked ? SYNTAX.print(asked.axiom()) : goal)
                            + " is " + entailed + " in "
                            + axioms.stream().map(SYNTAX::print).toList())
                    .isTrue();
        }
    }

    private static RandomHorn.Kind kind(int seed) {
        return RandomHorn.Kind.values()[seed % RandomHorn.Kind.values().length];
    }

    static IntStream seeds() {
        return Seeds.of(42);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithEveryWorld(int seed) {
        Case test = new Case(seed);
        Referees referees = new Referees(test.knowledgeBase);
        List<NaiveWorld> worlds = RandomNetworks.worlds(test.knowledgeBase.network());
        for (Goal goal : test.goals) {
            Predicate<ToIntFunction<Variable>> entailed = test.verdicts(goal, Labels.STATED);
            for (NaiveWorld world : worlds) {
                test.check(
                        referees,
                        goal,
                        axiom -> world.satisfies(axiom.label()),
                        entailed.test(variable -> world.states().getOrDefault(variable, 0)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void pinpointsWithAnyAxiomsLeftOut(int seed) {
        Case test = new Case(seed);
        Referees referees = new Referees(test.knowledgeBase);
        Map<LabelledAxiom, Variable> switches = new HashMap<>();
        test.knowledgeBase
                .axioms()
                .forEach(axiom -> switches.put(axiom, Variable.independent("s", "urn:s", Variable.BOOLEAN)));
        Labels labels = Labels.switched(switches::get);
        Random random = new Random(seed);
        List<Set<Variable>> subsets = Stream.generate(() -> test.knowledgeBase.axioms().stream()
                        .filter(axiom -> random.nextInt(4) > 0)
                        .map(switches::get)
                        .collect(Collectors.toSet()))
                .limit(3)
                .toList();
        for (Goal goal : test.goals) {
            Predicate<ToIntFunction<Variable>> entailed = test.verdicts(goal, labels);
            for (Set<Variable> on : subsets) {
                test.check(
                        referees,
                        goal,
                        axiom -> on.contains(switches.get(axiom)),
                        entailed.test(variable -> on.contains(variable) ? 0 : 1));
            }
        }
    }

    static IntStream manySeeds() {
        return Seeds.of(400);
    }

    /** With few axioms, many names have no facts, and so lie outside what the clauses can derive. */
    @ParameterizedTest
    @MethodSource("manySeeds")
    void agreesWithTheTableauOnFewAxioms(int seed) {
        Random random = new Random(seed * 7919L);
        RandomHorn source = new RandomHorn(
                random,
                List.of(
                                RandomHorn.Kind.EXISTENTIAL,
                                RandomHorn.Kind.DISJUNCTIVE,
                                RandomHorn.Kind.VALUES,
                                RandomHorn.Kind.MERGING)
                        .get(seed % 4));
        Network network = RandomNetworks.coins(3, 0.5);
        List<LabelledAxiom> axioms = new RandomOntologies(random)
                .knowledgeBase(network, 4 + random.nextInt(9), source::axiom)
                .axioms();
        KnowledgeBase knowledgeBase = new KnowledgeBase(network, axioms, SIGNATURE, List.of());
        HornEngine engine = new HornEngine(
                knowledgeBase, true, true, (few, budget) -> new ClassicalLogic(Signatures.of(few), budget), BUDGET);
        Logic tableau = new ClassicalLogic(knowledgeBase, BUDGET);
        Boundary inconsistent = tableau.boundary(Goal.Defect.INCONSISTENT, BUDGET);
        List<Goal> goals = new ArrayList<>(List.of(Goal.Defect.INCONSISTENT));
        for (OWLNamedIndividual individual : SIGNATURE.individuals()) {
            SIGNATURE
                    .classes()
                    .forEach(type -> goals.add(new Goal.Entailed(OWL.getOWLClassAssertionAxiom(type, individual))));
            SIGNATURE
                    .objectProperties()
                    .forEach(role -> SIGNATURE
                            .individuals()
                            .forEach(other -> goals.add(new Goal.Entailed(
                                    OWL.getOWLObjectPropertyAssertionAxiom(role, individual, other)))));
            IntStream.range(0, 4).forEach(unused -> goals.add(new Goal.Entailed(source.question())));
        }
        for (Goal goal : goals) {
            engine.lineage(goal, Labels.STATED, BUDGET).ifPresent(lineage -> {
                Boundary excused = goal == Goal.Defect.INCONSISTENT ? Boundary.NEVER : inconsistent;
                Boundary found = Lineages.boundary(lineage, BUDGET).or(excused, BUDGET);
                Boundary wanted = tableau.boundary(goal, BUDGET).or(excused, BUDGET);
                assertThat(found.implies(wanted, BUDGET) && wanted.implies(found, BUDGET))
                        .withFailMessage(() ->
                                (goal instanceof Goal.Entailed asked ? SYNTAX.print(asked.axiom()) : goal)
                                        + ": " + found + " and not " + wanted + " in "
                                        + axioms.stream()
                                                .map(axiom -> SYNTAX.print(axiom.axiom()) + " @"
                                                        + Formulas.print(axiom.label()))
                                                .toList())
                        .isTrue();
            });
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void listingsMissNothing(int seed) {
        Case test = new Case(seed);
        List<OWLLiteral> values = Stream.of("1", "2", "3").map(SYNTAX::literal).toList();
        checkListing(test, Relation.BuiltIn.TYPE, SIGNATURE.classes());
        checkListing(test, Relation.BuiltIn.SAME_INDIVIDUAL, SIGNATURE.individuals());
        SIGNATURE
                .objectProperties()
                .forEach(role -> checkListing(test, new Relation.Role(role), SIGNATURE.individuals()));
        SIGNATURE.dataProperties().forEach(name -> checkListing(test, new Relation.Attribute(name), values));
        for (Goal goal : test.goals) {
            if (goal instanceof Goal.Entailed asked
                    && asked.axiom() instanceof OWLClassAssertionAxiom member
                    && isPossible(test, member)) {
                assertThat(test.logic
                                .match(null, Relation.BuiltIn.TYPE, member.getClassExpression(), BUDGET)
                                .subjects())
                        .contains(member.getIndividual());
            }
        }
    }

    private static void checkListing(Case test, Relation relation, Collection<? extends OWLObject> objects) {
        for (OWLObject subject : SIGNATURE.individuals()) {
            for (OWLObject object : objects) {
                for (int open = 0; open < 4 && isPossible(test, relation.axiom(subject, object)); open++) {
                    assertThat(test.logic.match(
                                    open % 2 == 0 ? subject : null, relation, open < 2 ? object : null, BUDGET))
                            .as("%s in %s", relation.axiom(subject, object), test.knowledgeBase.axioms())
                            .contains(new Pairs.Pair(subject, object))
                            .doesNotHaveDuplicates();
                }
            }
        }
    }

    private static boolean isPossible(Case test, OWLAxiom axiom) {
        return !test.logic
                .boundary(new Goal.Entailed(axiom), BUDGET)
                .implies(test.logic.boundary(Goal.Defect.INCONSISTENT, BUDGET), BUDGET);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void owl2RlAndRulesNeedNoOtherEngine(int number) {
        Case test = new Case(number / 2 * RandomHorn.Kind.values().length + number % 2);
        HornEngine engine = new HornEngine(test.knowledgeBase, true, false, (axioms, budget) -> test.logic, BUDGET);
        for (Goal goal : test.goals) {
            assertThat(engine.lineage(goal, Labels.STATED, BUDGET))
                    .as(
                            "%s in %s",
                            goal,
                            test.knowledgeBase.axioms().stream()
                                    .map(axiom -> SYNTAX.print(axiom.axiom()))
                                    .toList())
                    .isPresent();
        }
    }
}
