package org.w3id.belfry.internal.logic.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.internal.logic.route.RandomDl.SIGNATURE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.Relation.BuiltIn;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.testing.Compiling;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.RandomNetworks.NaiveWorld;
import org.w3id.belfry.testing.RandomOntologies;
import org.w3id.belfry.testing.Seeds;

/** Random OWL 2 DL knowledge bases, with every world judged on its own. */
class RandomRoutingTest {
    private static final Budget BUDGET = Budget.STANDARD;

    /** Under so low a limit no tree counts as small, and every model is first sought with shared successors. */
    private static final Budget SHARING = BUDGET.withLimits(Map.of(Limit.TABLEAU_SIZE, 1999L));

    /** A knowledge base and what is known of its worlds. */
    private static final class Case {
        final Random random;
        final RandomDl source;
        final KnowledgeBase knowledgeBase;
        final RoutingLogic logic;
        final List<NaiveWorld> worlds;
        final Boundary inconsistent;

        Case(int seed) {
            random = new Random(seed * 7919L);
            source = new RandomDl(random);
            Network network = seed % 2 == 0 ? RandomNetworks.coins(4, 0.5) : RandomNetworks.network(random, 3);
            KnowledgeBase drawn =
                    new RandomOntologies(random).knowledgeBase(network, 6 + random.nextInt(8), source::axiom);
            knowledgeBase = new KnowledgeBase(network, drawn.axioms(), SIGNATURE, List.of());
            logic = new RoutingLogic(knowledgeBase, BUDGET);
            worlds = RandomNetworks.worlds(network);
            inconsistent = logic.boundary(Goal.Defect.INCONSISTENT, BUDGET);
        }

        List<Goal> goals() {
            List<Goal> goals = new ArrayList<>(List.of(Goal.Defect.INCOHERENT));
            for (OWLClass type : SIGNATURE.classes()) {
                goals.add(new Goal.Entailed(OWL.getOWLSubClassOfAxiom(RandomOntologies.CLASSES.get(0), type)));
                goals.add(new Goal.Entailed(OWL.getOWLClassAssertionAxiom(type, RandomOntologies.INDIVIDUALS.get(0))));
                goals.add(new Goal.Entailed(source.axiom()));
            }
            goals.add(new Goal.Entailed(knowledgeBase.axioms().get(0).axiom()));
            return goals;
        }

        Set<OWLAxiom> restriction(NaiveWorld world) {
            return knowledgeBase.axioms().stream()
                    .filter(axiom -> world.satisfies(axiom.label()))
                    .map(LabelledAxiom::axiom)
                    .collect(Collectors.toSet());
        }

        Boundary withInconsistent(Boundary boundary) {
            return boundary.or(inconsistent, BUDGET);
        }

        boolean isPossible(OWLAxiom axiom) {
            return !logic.boundary(new Goal.Entailed(axiom), BUDGET).implies(inconsistent, BUDGET);
        }
    }

    static IntStream seeds() {
        return Seeds.of(30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithEveryWorld(int seed) {
        Case test = new Case(seed);
        RoutingLogic sharing = new RoutingLogic(test.knowledgeBase, SHARING);
        Referees referees = new Referees(test.knowledgeBase);
        for (Goal goal : Stream.concat(Stream.of(Goal.Defect.INCONSISTENT), test.goals().stream())
                .toList()) {
            Boundary boundary = test.withInconsistent(test.logic.boundary(goal, BUDGET));
            Boundary shared = test.withInconsistent(sharing.boundary(goal, SHARING));
            assertThat(shared.implies(boundary, BUDGET) && boundary.implies(shared, BUDGET))
                    .as(describe(goal))
                    .isTrue();
            for (NaiveWorld world : test.worlds) {
                boolean entailed = boundary.holdsIn(variable -> world.states().getOrDefault(variable, 0));
                Set<OWLAxiom> axioms = test.restriction(world);
                assertThat(referees.confirm(axioms, goal, entailed))
                        .withFailMessage(() -> describe(goal) + " is " + entailed + " in "
                                + axioms.stream().map(RandomDl.SYNTAX::print).toList())
                        .isTrue();
            }
        }
    }

    private static String describe(Goal goal) {
        return goal instanceof Goal.Entailed entailed ? RandomDl.SYNTAX.print(entailed.axiom()) : goal.toString();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void boundsEncloseTheBoundaryAndPinpointingGivesIt(int seed) {
        Case test = new Case(seed);
        Map<LabelledAxiom, Variable> switches = new HashMap<>();
        Map<Variable, LabelledAxiom> axioms = new HashMap<>();
        for (LabelledAxiom axiom : test.knowledgeBase.axioms()) {
            Variable variable = Variable.independent("s" + switches.size(), "urn:s", Variable.BOOLEAN);
            switches.put(axiom, variable);
            axioms.put(variable, axiom);
        }
        for (Goal goal : test.goals()) {
            Bounds bounds =
                    Compiling.bounds(test.logic, goal, new Effort(1, variable -> new double[variable.size()]), BUDGET);
            Boundary exact = test.withInconsistent(test.logic.boundary(goal, BUDGET));
            assertThat(bounds.lower().implies(exact, BUDGET)).isTrue();
            assertThat(exact.implies(test.withInconsistent(bounds.upper()), BUDGET))
                    .isTrue();
            Boundary pinpointed =
                    Compiling.pinpoint(test.logic, goal, axiom -> Objects.requireNonNull(switches.get(axiom)), BUDGET);
            for (NaiveWorld world : test.worlds) {
                ToIntFunction<Variable> states = variable -> world.states().getOrDefault(variable, 0);
                boolean entailed = pinpointed.holdsIn(variable -> world.satisfies(
                                Objects.requireNonNull(axioms.get(variable)).label())
                        ? 0
                        : 1);
                assertThat(entailed || test.inconsistent.holdsIn(states))
                        .as(describe(goal))
                        .isEqualTo(exact.holdsIn(states));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void listingsMissNothing(int seed) {
        Case test = new Case(seed);
        List<OWLObject> classes = List.copyOf(SIGNATURE.classes());
        List<OWLObject> individuals = List.copyOf(SIGNATURE.individuals());
        List<OWLObject> concepts = Stream.<OWLObject>concat(
                        classes.stream(), Stream.of(test.source.concept(), OWL.getOWLThing()))
                .toList();
        for (BuiltIn relation : List.of(BuiltIn.SUB_CLASS, BuiltIn.EQUIVALENT_CLASS, BuiltIn.DISJOINT_CLASS)) {
            check(test, relation, concepts, concepts);
        }
        check(test, BuiltIn.TYPE, individuals, concepts);
        check(test, BuiltIn.SAME_INDIVIDUAL, individuals, individuals);
        check(test, BuiltIn.SUB_OBJECT_PROPERTY, SIGNATURE.objectProperties(), SIGNATURE.objectProperties());
        check(test, BuiltIn.SUB_DATA_PROPERTY, SIGNATURE.dataProperties(), SIGNATURE.dataProperties());
        SIGNATURE.objectProperties().forEach(role -> check(test, new Relation.Role(role), individuals, individuals));
        List<OWLLiteral> values =
                Stream.of("1", "2", "3").map(RandomDl.SYNTAX::literal).toList();
        SIGNATURE
                .dataProperties()
                .forEach(attribute -> check(test, new Relation.Attribute(attribute), individuals, values));
    }

    private static void check(
            Case test,
            Relation relation,
            Collection<? extends OWLObject> subjects,
            Collection<? extends OWLObject> objects) {
        for (OWLObject subject : subjects) {
            Set<OWLObject> listed =
                    Set.copyOf(test.logic.match(subject, relation, null, BUDGET).objects());
            for (OWLObject object : objects) {
                OWLAxiom axiom = relation.axiom(subject, object);
                if (test.isPossible(axiom)) {
                    assertThat(!isListable(object) || listed.contains(object))
                            .as("object of %s", axiom)
                            .isTrue();
                    assertThat(!isListable(subject)
                                    || test.logic
                                            .match(null, relation, object, BUDGET)
                                            .subjects()
                                            .contains(subject))
                            .as("subject of %s", axiom)
                            .isTrue();
                }
            }
        }
    }

    private static boolean isListable(OWLObject object) {
        return object instanceof OWLLiteral || (object instanceof OWLEntity entity && !entity.isBuiltIn());
    }
}
