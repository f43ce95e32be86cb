package org.w3id.belfry.internal.logic.probel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.testing.RandomOntologies.INDIVIDUALS;
import static org.w3id.belfry.testing.RandomOntologies.NS;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.Relation.BuiltIn;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.internal.logic.probel.RandomProbEl.Kind;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.testing.Compiling;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.RandomNetworks.NaiveWorld;
import org.w3id.belfry.testing.Seeds;

/** Boundaries, bounds, pinpointing and listings against every world, each decided on its own without labels. */
class LabelledTest {
    private static final int SEEDS = Seeds.count(10);
    private static final Budget BUDGET = Budget.STANDARD;
    private static final Effort LEAST = new Effort(
            1,
            variable -> DoubleStream.generate(() -> 1.0 / variable.size())
                    .limit(variable.size())
                    .toArray());

    private record Case(
            RandomProbEl generator, KnowledgeBase knowledgeBase, List<Goal> goals, Subsumption subsumption) {
        static Case of(int seed, Kind kind) {
            Random random = new Random(seed);
            RandomProbEl generator = new RandomProbEl(seed, kind);
            Network network = RandomNetworks.network(random, 3);
            List<LabelledAxiom> axioms = generator.axioms().stream()
                    .map(axiom -> new LabelledAxiom(
                            axiom,
                            random.nextInt(3) == 0
                                    ? Formula.Constant.TRUE
                                    : RandomNetworks.formula(random, network, 1)))
                    .toList();
            List<Goal> goals = new ArrayList<>(List.of(Goal.Defect.values()));
            generator.goals(8).forEach(goal -> goals.add(new Goal.Entailed(goal)));
            for (OWLClass sub : RandomProbEl.CLASSES) {
                generator.classes().forEach(sup -> goals.add(new Goal.Entailed(OWL.getOWLSubClassOfAxiom(sub, sup))));
            }
            Subsumption subsumption = seed % 2 == 0 ? Subsumption.POSITIVE : Subsumption.UNRESTRICTED;
            return new Case(generator, generator.knowledgeBase(network, axioms), goals, subsumption);
        }

        Logic logic() {
            return RandomProbEl.logic(knowledgeBase, subsumption);
        }

        Logic restricted(Predicate<LabelledAxiom> inForce) {
            return generator.logic(
                    knowledgeBase.axioms().stream()
                            .filter(inForce)
                            .map(LabelledAxiom::axiom)
                            .toList(),
                    subsumption);
        }
    }

    private static boolean holds(Logic certain, Goal goal) {
        return certain.boundary(goal, BUDGET).isAlways();
    }

    /** Whether a logic has to be right about the goal in this world. */
    private static boolean counts(Logic certain, Goal goal) {
        return goal == Goal.Defect.INCONSISTENT || !holds(certain, Goal.Defect.INCONSISTENT);
    }

    @ParameterizedTest
    @EnumSource
    void boundariesAndBoundsAgreeWithEachWorld(Kind kind) {
        int uncertain = 0;
        for (int seed = 0; seed < (kind == Kind.FORKS ? 6 * SEEDS : SEEDS); seed++) {
            Case sample = Case.of(seed, kind);
            Logic logic = sample.logic();
            List<Boundary> together = Compiling.boundaries(logic, sample.goals, BUDGET);
            List<Boundary> alone = sample.goals.stream()
                    .map(goal -> logic.boundary(goal, BUDGET))
                    .toList();
            List<Bounds> rough = sample.goals.stream()
                    .map(goal -> Compiling.bounds(logic, goal, LEAST, BUDGET))
                    .toList();
            uncertain += (int)
                    alone.stream().filter(each -> !each.variables().isEmpty()).count();
            for (NaiveWorld world : RandomNetworks.worlds(sample.knowledgeBase.network())) {
                Logic certain = sample.restricted(axiom -> world.satisfies(axiom.label()));
                for (int i = 0; i < together.size(); i++) {
                    Goal goal = sample.goals.get(i);
                    boolean expected = holds(certain, goal);
                    Boundary bound =
                            expected ? rough.get(i).upper() : rough.get(i).lower();
                    List<Boolean> found = Stream.of(together.get(i), alone.get(i), bound)
                            .map(boundary -> boundary.holdsIn(world.states()::get))
                            .toList();
                    if (counts(certain, goal)) {
                        assertThat(found)
                                .as("seed %d: %s in %s", seed, goal, world)
                                .containsOnly(expected);
                    }
                }
            }
        }
        assertThat(uncertain).isGreaterThan(SEEDS);
    }

    @ParameterizedTest
    @EnumSource
    void pinpointingAgreesWithEachSetOfAxioms(Kind kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Case sample = Case.of(seed, kind);
            Logic logic = sample.logic();
            Map<LabelledAxiom, Variable> switches = new HashMap<>();
            sample.knowledgeBase
                    .axioms()
                    .forEach(axiom ->
                            switches.put(axiom, Variable.independent("axiom" + switches.size(), "", Variable.BOOLEAN)));
            List<Boundary> formulas = sample.goals.stream()
                    .map(goal -> Compiling.pinpoint(logic, goal, switches::get, BUDGET))
                    .toList();
            Random random = new Random(seed);
            for (int round = 0; round < 6; round++) {
                Set<Variable> on = sample.knowledgeBase.axioms().stream()
                        .filter(axiom -> random.nextInt(4) > 0)
                        .map(switches::get)
                        .collect(Collectors.toSet());
                Logic certain = sample.restricted(axiom -> on.contains(switches.get(axiom)));
                for (int i = 0; i < formulas.size(); i++) {
                    Goal goal = sample.goals.get(i);
                    if (counts(certain, goal)) {
                        assertThat(formulas.get(i).holdsIn(variable -> on.contains(variable) ? 0 : 1))
                                .as("seed %d: %s", seed, goal)
                                .isEqualTo(holds(certain, goal));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void listingsMissNoRow(Kind kind) {
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            Case sample = Case.of(seed, kind);
            Signature signature = sample.knowledgeBase.signature();
            Logic logic = sample.logic();
            for (Relation relation : List.of(BuiltIn.SUB_CLASS, BuiltIn.EQUIVALENT_CLASS, BuiltIn.DISJOINT_CLASS)) {
                assertListed(logic, RandomProbEl.CLASSES, relation, signature.classes());
            }
            assertListed(logic, INDIVIDUALS, BuiltIn.TYPE, signature.classes());
            assertListed(
                    logic, signature.objectProperties(), BuiltIn.SUB_OBJECT_PROPERTY, signature.objectProperties());
            for (OWLObjectProperty property : signature.objectProperties()) {
                assertListed(logic, INDIVIDUALS, new Relation.Role(property), INDIVIDUALS);
            }
        }
    }

    private static void assertListed(
            Logic logic,
            Collection<? extends OWLObject> subjects,
            Relation relation,
            Collection<? extends OWLObject> objects) {
        Boundary inconsistent = logic.boundary(Goal.Defect.INCONSISTENT, BUDGET);
        for (OWLObject subject : subjects) {
            for (OWLObject object : objects) {
                OWLAxiom row = relation.axiom(subject, object);
                if (!logic.boundary(new Goal.Entailed(row), BUDGET).implies(inconsistent, BUDGET)) {
                    assertThat(List.<OWLObject>copyOf(
                                    logic.match(subject, relation, null, BUDGET).objects()))
                            .as("%s", row)
                            .contains(object)
                            .doesNotHaveDuplicates();
                    assertThat(List.<OWLObject>copyOf(
                                    logic.match(null, relation, object, BUDGET).subjects()))
                            .as("%s", row)
                            .contains(subject)
                            .doesNotHaveDuplicates();
                }
            }
        }
    }

    /** With an axiom outside EL somewhere, each goal is routed by its module. */
    @ParameterizedTest
    @EnumSource
    void anUnrelatedUnionChangesNoAnswer(Kind kind) {
        OWLClass apart = OWL.getOWLClass(NS + "Apart");
        LabelledAxiom union = new LabelledAxiom(
                OWL.getOWLSubClassOfAxiom(apart, OWL.getOWLObjectUnionOf(RandomProbEl.CLASSES)), Formula.Constant.TRUE);
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            Case sample = Case.of(seed, kind);
            List<LabelledAxiom> axioms = Stream.concat(sample.knowledgeBase.axioms().stream(), Stream.of(union))
                    .toList();
            Logic before = sample.logic();
            Logic after = RandomProbEl.logic(
                    sample.generator.knowledgeBase(sample.knowledgeBase.network(), axioms), sample.subsumption);
            Boundary inconsistent = before.boundary(Goal.Defect.INCONSISTENT, BUDGET);
            for (Goal goal : sample.goals) {
                Boundary excused = goal == Goal.Defect.INCONSISTENT ? Boundary.NEVER : inconsistent;
                Boundary expected = before.boundary(goal, BUDGET).or(excused, BUDGET);
                Boundary found = after.boundary(goal, BUDGET).or(excused, BUDGET);
                assertThat(found.implies(expected, BUDGET) && expected.implies(found, BUDGET))
                        .as("seed %d: %s", seed, goal)
                        .isTrue();
            }
            assertListed(after, RandomProbEl.CLASSES, BuiltIn.SUB_CLASS, sample.generator.classes());
            assertListed(after, INDIVIDUALS, BuiltIn.TYPE, sample.generator.classes());
        }
    }
}
