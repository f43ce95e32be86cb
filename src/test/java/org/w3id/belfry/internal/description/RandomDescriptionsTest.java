package org.w3id.belfry.internal.description;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.testing.RandomOntologies.CLASSES;
import static org.w3id.belfry.testing.RandomOntologies.INDIVIDUALS;
import static org.w3id.belfry.testing.RandomOntologies.NS;
import static org.w3id.belfry.testing.RandomOntologies.ROLES;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectSomeValuesFrom;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.syntax.Lexicon;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.ModelElement;
import org.w3id.belfry.internal.logic.el.ElLogic;
import org.w3id.belfry.internal.question.Descriptions;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.testing.NaiveReasoner;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.RandomNetworks.NaiveWorld;
import org.w3id.belfry.testing.RandomOntologies;
import org.w3id.belfry.testing.Seeds;

/**
 * Compares descriptions with an exhaustive search, on random EL knowledge bases. HermiT judges each result in every
 * world. The search's many candidates are judged by the EL engine's boundaries, which have a test of their own.
 */
class RandomDescriptionsTest {
    private static final Budget BUDGET = Budget.STANDARD;
    private static final List<Map<String, String>> PREFIXES = List.of(Map.of("", NS));
    private static final int ALL = 10_000;

    private Random random;
    private RandomOntologies ontologies;
    private KnowledgeBase knowledgeBase;
    private NaiveReasoner naive;
    private ElLogic logic;
    private Manchester manchester;
    private Options options;

    /** Those of positive probability that meet the evidence. */
    private List<NaiveWorld> worlds;

    static IntStream seeds() {
        return Seeds.of(20);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void descriptionsAreTheMostSpecificThatAreProbableEnough(int seed) {
        draw(seed);
        Reasoner reasoner = new Reasoner(knowledgeBase);
        Reasoner large = new Reasoner(withManyFacts());
        for (int depth = 1; depth <= 2; depth++) {
            List<OWLObject> things =
                    Stream.generate(this::thing).limit(1 + random.nextInt(2)).toList();
            Map<OWLClassExpression, BitSet> atoms = new HashMap<>();
            atoms(depth).forEach(atom -> atoms.put(atom, holding(things, atom)));
            for (double threshold : new double[] {1, 0.05 + 0.9 * random.nextDouble()}) {
                check(reasoner, things, depth, threshold, atoms);
                if (logic.coversAll() && things.stream().anyMatch(OWLObject::isIndividual)) {
                    check(large, things, depth, threshold, atoms);
                }
            }
        }
    }

    /** Only for those is a description checked to be the most specific. */
    @Test
    void mostSeedsAreWhollyInEl() {
        int covered = 0;
        for (int seed = 0; seed < 20; seed++) {
            draw(seed);
            covered += logic.coversAll() ? 1 : 0;
        }
        assertThat(covered).isGreaterThan(10);
    }

    private void check(
            Reasoner reasoner,
            List<OWLObject> things,
            int depth,
            double threshold,
            Map<OWLClassExpression, BitSet> atoms) {
        List<Node> nodes = things.stream().map(this::node).toList();
        List<Descriptions.Rival> rivals = descriptions(reasoner, threshold).of(nodes, depth, ALL);
        assertThat(rivals).isNotEmpty();
        List<BitSet> found = new ArrayList<>();
        for (Descriptions.Rival rival : rivals) {
            OWLClassExpression result = manchester.classExpression(rival.expression());
            String place = nodes + " at " + threshold + ": " + rival + " in " + knowledgeBase.axioms();
            BitSet holds = where(world ->
                    things.stream().allMatch(thing -> entails(world, ModelElement.membership(thing, result))));
            assertThat(rival.probability()).as(place).isCloseTo(probability(holds), within(1e-9));
            assertThat(isEnough(holds, threshold)).as(place).isTrue();
            assertThat(depth(result)).as(place).isLessThanOrEqualTo(depth);
            assertThat(withOnePartLess(result)).as(place).noneMatch(shorter -> isUnder(shorter, result));
            found.add(holds);
            if (logic.coversAll()) {
                atoms.forEach((atom, its) -> assertThat(isEnough(both(holds, its), threshold)
                                && holding(List.of(result), atom).cardinality() < worlds.size())
                        .as("%s makes more specific %s", atom, place)
                        .isFalse());
            }
        }
        if (logic.coversAll()) {
            assertThat(found).doesNotHaveDuplicates();
            if (depth == 1) {
                assertThat(found).containsExactlyInAnyOrderElementsOf(smallest(Set.copyOf(atoms.values()), threshold));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRewritingIsEquivalentAndNeverLonger(int seed) {
        draw(seed);
        Descriptions descriptions = descriptions(new Reasoner(knowledgeBase), 0);
        OWLClassExpression inEl =
                OWL.getOWLObjectIntersectionOf(ontologies.concept(2), ontologies.concept(2), ontologies.pick(CLASSES));
        OWLClassExpression beyond = OWL.getOWLObjectUnionOf(
                ontologies.concept(1),
                OWL.getOWLObjectIntersectionOf(
                        OWL.getOWLObjectAllValuesFrom(ROLES.get(0), ontologies.concept(1)),
                        OWL.getOWLObjectAllValuesFrom(
                                ROLES.get(0), ontologies.concept(1).getObjectComplementOf())));
        for (OWLClassExpression expression : seed % 4 == 0 ? List.of(inEl, beyond) : List.of(inEl)) {
            OWLClassExpression result = manchester.classExpression(descriptions.rewrite(node(expression)));
            assertThat(isUnder(result, expression) && isUnder(expression, result))
                    .as("%s for %s", result, expression)
                    .isTrue();
            assertThat(ClassExpressions.size(result)).isLessThanOrEqualTo(ClassExpressions.size(expression));
        }
    }

    private void draw(int seed) {
        random = new Random(seed * 7919L);
        ontologies = new RandomOntologies(random);
        knowledgeBase =
                ontologies.knowledgeBase(RandomNetworks.network(random, 3), 12 + random.nextInt(10), this::axiom);
        naive = new NaiveReasoner(knowledgeBase);
        logic = new ElLogic(knowledgeBase.axioms(), knowledgeBase.signature(), BUDGET);
        manchester = new Manchester(new Lexicon(knowledgeBase.signature()), PREFIXES, BUDGET);
        worlds =
                naive.worlds().stream().filter(world -> world.probability() > 0).toList();
        List<NaiveWorld> consistent = worlds.stream()
                .filter(world -> !naive.entails(world, Goal.Defect.INCONSISTENT))
                .toList();
        options = Options.DEFAULT.withInconsistency(Options.Inconsistency.WORLD);
        if (seed % 2 == 0 && !consistent.isEmpty()) {
            options = Options.DEFAULT.withGiven("consistent");
            worlds = consistent;
        }
    }

    /** More often than usual an assertion, so that individuals have something in common. */
    private OWLAxiom axiom() {
        return switch (random.nextInt(6)) {
            case 0 -> OWL.getOWLClassAssertionAxiom(ontologies.pick(CLASSES), ontologies.pick(INDIVIDUALS));
            case 1 ->
                OWL.getOWLObjectPropertyAssertionAxiom(
                        ROLES.get(0), ontologies.pick(INDIVIDUALS), ontologies.pick(INDIVIDUALS));
            default -> ontologies.axiom();
        };
    }

    /** With so many facts, all about another individual, the Horn engine goes first. */
    private KnowledgeBase withManyFacts() {
        List<LabelledAxiom> axioms = new ArrayList<>(knowledgeBase.axioms());
        for (int i = 0; i <= 1000; i++) {
            axioms.add(new LabelledAxiom(
                    OWL.getOWLClassAssertionAxiom(
                            OWL.getOWLClass(NS + "Other"), OWL.getOWLNamedIndividual(NS + "other" + i)),
                    Formula.Constant.TRUE));
        }
        return knowledgeBase.plain(axioms);
    }

    private OWLObject thing() {
        return random.nextInt(3) > 0 ? ontologies.pick(INDIVIDUALS) : ontologies.concept(2);
    }

    private Node node(OWLObject thing) {
        return NodeFactory.createLiteralString(manchester.print(thing));
    }

    private Descriptions descriptions(Reasoner reasoner, double threshold) {
        return new Inquiry(reasoner, PREFIXES, options.withAtLeast(threshold), BUDGET).descriptions();
    }

    /** Every expression is a conjunction of these. At depth 2 they are all those over two classes and two properties. */
    private List<OWLClassExpression> atoms(int depth) {
        int first = random.nextInt(CLASSES.size() - 1);
        List<OWLClass> classes = depth == 1 ? CLASSES : CLASSES.subList(first, first + 2);
        List<OWLObjectProperty> roles = depth == 1 ? ROLES : List.of(ROLES.get(0), ROLES.get(1 + random.nextInt(2)));
        List<OWLClassExpression> atoms = List.copyOf(classes);
        for (int level = 0; level < depth; level++) {
            List<OWLClassExpression> deeper = new ArrayList<>(classes);
            for (Set<OWLClassExpression> filler : Sets.powerSet(new LinkedHashSet<>(atoms))) {
                roles.forEach(role -> deeper.add(OWL.getOWLObjectSomeValuesFrom(role, ClassExpressions.and(filler))));
            }
            atoms = deeper;
        }
        return Stream.concat(atoms.stream(), Stream.of(OWL.getOWLNothing())).toList();
    }

    /** The worlds of the most specific conjunctions: the smallest intersections that are enough. */
    private List<BitSet> smallest(Set<BitSet> atoms, double threshold) {
        Set<BitSet> closed = new HashSet<>(Set.of(where(world -> true)));
        for (BitSet atom : atoms) {
            closed.addAll(closed.stream()
                    .map(some -> both(some, atom))
                    .filter(some -> isEnough(some, threshold))
                    .toList());
        }
        return closed.stream()
                .filter(some -> closed.stream()
                        .noneMatch(other ->
                                !other.equals(some) && both(some, other).equals(other)))
                .toList();
    }

    private static List<OWLClassExpression> withOnePartLess(OWLClassExpression expression) {
        List<OWLClassExpression> shorter = new ArrayList<>();
        List<OWLClassExpression> parts = ClassExpressions.parts(expression);
        for (OWLClassExpression part : parts) {
            List<OWLClassExpression> others =
                    parts.stream().filter(other -> !other.equals(part)).toList();
            if (!others.isEmpty()) {
                shorter.add(ClassExpressions.and(others));
            }
            withOnePartLess(part)
                    .forEach(less -> shorter.add(ClassExpressions.with(
                            expression,
                            Stream.concat(others.stream(), Stream.of(less)).toList())));
        }
        return shorter;
    }

    private static int depth(OWLClassExpression expression) {
        return (expression instanceof OWLObjectSomeValuesFrom ? 1 : 0)
                + ClassExpressions.parts(expression).stream()
                        .mapToInt(RandomDescriptionsTest::depth)
                        .max()
                        .orElse(0);
    }

    private BitSet holding(List<OWLObject> things, OWLClassExpression type) {
        Boundary inconsistent = logic.boundary(Goal.Defect.INCONSISTENT, BUDGET);
        List<Boundary> each = things.stream()
                .map(thing -> logic.boundary(new Goal.Entailed(ModelElement.membership(thing, type)), BUDGET))
                .toList();
        return where(world -> inconsistent.holdsIn(world.states()::get)
                || each.stream().allMatch(boundary -> boundary.holdsIn(world.states()::get)));
    }

    private boolean isUnder(OWLClassExpression sub, OWLClassExpression sup) {
        return worlds.stream().allMatch(world -> entails(world, OWL.getOWLSubClassOfAxiom(sub, sup)));
    }

    private boolean entails(NaiveWorld world, OWLAxiom axiom) {
        return naive.entails(world, new Goal.Entailed(axiom));
    }

    private BitSet where(Predicate<NaiveWorld> test) {
        BitSet set = new BitSet();
        IntStream.range(0, worlds.size()).filter(i -> test.test(worlds.get(i))).forEach(set::set);
        return set;
    }

    private static BitSet both(BitSet first, BitSet second) {
        BitSet both = (BitSet) first.clone();
        both.and(second);
        return both;
    }

    private boolean isEnough(BitSet some, double threshold) {
        return threshold == 1 ? some.cardinality() == worlds.size() : probability(some) >= threshold;
    }

    private double probability(BitSet some) {
        return some.stream().mapToDouble(i -> worlds.get(i).probability()).sum()
                / worlds.stream().mapToDouble(NaiveWorld::probability).sum();
    }
}
