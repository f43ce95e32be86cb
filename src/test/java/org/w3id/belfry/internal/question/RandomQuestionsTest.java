package org.w3id.belfry.internal.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.testing.RandomOntologies.CLASSES;
import static org.w3id.belfry.testing.RandomOntologies.NS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.FormulaParser;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.syntax.Lexicon;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.question.Options.Inconsistency;
import org.w3id.belfry.testing.NaiveReasoner;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.RandomNetworks.NaiveWorld;
import org.w3id.belfry.testing.RandomOntologies;
import org.w3id.belfry.testing.Seeds;

/** Compares each question with its definition, evaluated over all worlds, all contexts or all sets of axioms. */
class RandomQuestionsTest {
    private static final List<Map<String, String>> PREFIXES = List.of(Map.of("", NS));
    private static final double EXACT = 1e-12;

    private KnowledgeBase knowledgeBase;
    private NaiveReasoner naive;
    private Manchester manchester;
    private Predicate<NaiveWorld> evidence;
    private Inquiry inquiry;

    static IntStream seeds() {
        return Seeds.of(120);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheDefinitions(int seed) {
        Random random = new Random(seed * 7919L);
        RandomOntologies ontologies = new RandomOntologies(random);
        Network network = RandomNetworks.network(random, 4);
        knowledgeBase = ontologies.knowledgeBase(network, 6, () -> axiom(random, ontologies));
        naive = new NaiveReasoner(knowledgeBase);
        manchester = new Manchester(new Lexicon(knowledgeBase.signature()), PREFIXES, Budget.STANDARD);
        Formula seen = seed % 3 == 0 ? Formula.Constant.TRUE : RandomNetworks.formula(random, network, 1);
        OWLAxiom observed = seed % 3 == 2
                ? ontologies.pick(knowledgeBase.axioms()).axiom()
                : subClass(CLASSES.get(0), CLASSES.get(0));
        evidence = world -> world.satisfies(seen) && entails(world, observed);
        String given = "(" + Formulas.print(seen) + ") and {" + manchester.print(observed) + "}";
        inquiry = inquiry(given, "true", Inconsistency.WORLD);
        if (naive.probability(evidence) == 0) {
            assertThatThrownBy(() -> match("true")).hasMessageContaining("evidence");
            return;
        }
        OWLAxiom goal = uncertainGoal(ontologies);
        checkProbabilityAndBoundary(goal);
        checkContextsAndWorlds(goal);
        checkExplanations(goal);
        checkInfluence(goal);
        checkJointListing();
        checkContextAndInconsistency(goal, given, RandomNetworks.formula(random, network, 1));
    }

    private static OWLAxiom axiom(Random random, RandomOntologies ontologies) {
        return switch (random.nextInt(10)) {
            case 0 -> subClass(ontologies.pick(CLASSES), OWL.getOWLNothing());
            case 1 -> OWL.getOWLClassAssertionAxiom(ontologies.pick(CLASSES), RandomOntologies.INDIVIDUALS.get(0));
            case 2 ->
                OWL.getOWLSubClassOfAxiom(
                        OWL.getOWLObjectIntersectionOf(CLASSES.get(0), CLASSES.get(1)), ontologies.pick(CLASSES));
            default -> subClass(ontologies.pick(CLASSES.subList(0, 4)), ontologies.pick(CLASSES.subList(0, 4)));
        };
    }

    /** The most uncertain subsumption, since certain and impossible ones test little. */
    private OWLAxiom uncertainGoal(RandomOntologies ontologies) {
        OWLClass sub = ontologies.pick(CLASSES.subList(0, 4));
        return CLASSES.stream()
                .map(sup -> subClass(sub, sup))
                .min(Comparator.comparingDouble(axiom -> Math.abs(probability(world -> entails(world, axiom)) - 0.5)))
                .orElseThrow();
    }

    private void checkProbabilityAndBoundary(OWLAxiom goal) {
        Match match = match(event(goal));
        double expected = probability(world -> entails(world, goal));
        assertThat(match.probability()).isCloseTo(expected, within(EXACT));
        assertThat(match.holds(Mode.POSITIVELY)).isEqualTo(expected > 0);
        assertThat(match.holds(Mode.ALMOST_SURELY)).isEqualTo(expected == 1);
        assertThat(match.holds(Mode.LOGICALLY))
                .isEqualTo(naive.worlds().stream().filter(evidence).allMatch(world -> entails(world, goal)));
        Formula boundary = FormulaParser.context(match.boundary(), knowledgeBase.network(), Budget.STANDARD);
        assertThat(naive.worlds()).allMatch(world -> world.satisfies(boundary) == entails(world, goal));
        Estimate estimate = inquiry.estimates(new Subject.Event(event(goal)), 0, Duration.ofHours(1))
                .next();
        assertThat(List.of(estimate.low(), estimate.high())).containsOnly(match.probability());
        LabelledAxiom stated = knowledgeBase.axioms().get(0);
        assertThat(inquiry.stated(new Subject.Event(event(stated.axiom())))
                        .next()
                        .probability())
                .isCloseTo(probability(world -> world.satisfies(stated.label())), within(EXACT));
        OWLClass concept = CLASSES.get(0);
        assertThat(inquiry.satisfiable(NodeFactory.createURI(concept.toStringID()))
                        .next()
                        .probability())
                .isCloseTo(
                        probability(world -> !entails(world, subClass(concept, OWL.getOWLNothing()))), within(EXACT));
    }

    /** Algorithm 2 of the BEL paper, over every context. */
    private void checkContextsAndWorlds(OWLAxiom goal) {
        List<List<Formula.Is>> entailing = allContexts().stream()
                .filter(context -> naive.worlds().stream()
                        .allMatch(world -> !world.satisfies(Formula.and(context)) || entails(world, goal)))
                .toList();
        Match match = match(event(goal));
        for (boolean minimal : List.of(true, false)) {
            List<LikelyContext> expected = entailing.stream()
                    .filter(context -> !minimal
                            || entailing.stream().noneMatch(other -> other != context && context.containsAll(other)))
                    .map(context -> new LikelyContext(
                            Formulas.printContext(context),
                            probability(world -> world.satisfies(Formula.and(context)))))
                    .filter(context -> context.probability() > 0)
                    .sorted(Comparator.comparingDouble(LikelyContext::probability)
                            .reversed())
                    .toList();
            assertThat(Iter.toList(match.likeliestContexts(0, minimal)))
                    .extracting(LikelyContext::formula)
                    .containsExactlyInAnyOrderElementsOf(expected.stream()
                            .filter(context ->
                                    context.probability() == expected.get(0).probability())
                            .map(LikelyContext::formula)
                            .toList());
            assertClose(
                    Iter.iter(match.likeliestContexts(7, minimal))
                            .map(LikelyContext::probability)
                            .toList(),
                    expected.stream().limit(7).map(LikelyContext::probability).toList());
        }
        double likeliest = naive.worlds().stream()
                .filter(evidence)
                .filter(world -> entails(world, goal))
                .mapToDouble(NaiveWorld::probability)
                .max()
                .orElse(0);
        assertThat(match.likeliestWorld()
                        .map(world -> world.weight().toDouble())
                        .orElse(0.0))
                .isCloseTo(likeliest / naive.probability(evidence), within(EXACT));
    }

    private List<List<Formula.Is>> allContexts() {
        List<List<Formula.Is>> contexts = new ArrayList<>(List.of(List.of()));
        for (Variable variable : knowledgeBase.network().variables()) {
            for (List<Formula.Is> shorter : List.copyOf(contexts)) {
                for (int state = 0; state < variable.size(); state++) {
                    contexts.add(new ArrayList<>(shorter));
                    contexts.get(contexts.size() - 1).add(new Formula.Is(variable, state));
                }
            }
        }
        return contexts;
    }

    private void checkExplanations(OWLAxiom goal) {
        List<LabelledAxiom> axioms = knowledgeBase.axioms();
        List<Integer> minimal = new ArrayList<>();
        Map<Set<String>, Double> expected = new HashMap<>();
        for (int mask = 0; mask < 1 << axioms.size(); mask++) {
            int members = mask;
            List<LabelledAxiom> subset = IntStream.range(0, axioms.size())
                    .filter(i -> (members >> i & 1) == 1)
                    .mapToObj(axioms::get)
                    .toList();
            double probability =
                    probability(world -> subset.stream().allMatch(axiom -> world.satisfies(axiom.label())));
            if (probability > 0
                    && minimal.stream().noneMatch(other -> (other & members) == other)
                    && naive.entails(
                            subset.stream().map(LabelledAxiom::axiom).collect(Collectors.toSet()),
                            new Goal.Entailed(goal))) {
                minimal.add(mask);
                expected.put(
                        subset.stream()
                                .map(axiom -> manchester.print(axiom.axiom()))
                                .collect(Collectors.toSet()),
                        probability);
            }
        }
        List<Explanation> found = match(event(goal)).explanations(100).explanations();
        assertThat(found.stream().map(RandomQuestionsTest::axioms))
                .containsExactlyInAnyOrderElementsOf(expected.keySet());
        assertClose(
                found.stream().map(Explanation::probability).toList(),
                expected.values().stream().sorted(Comparator.reverseOrder()).toList());
        found.forEach(explanation ->
                assertThat(explanation.probability()).isCloseTo(expected.get(axioms(explanation)), within(EXACT)));
    }

    private static Set<String> axioms(Explanation explanation) {
        return explanation.axioms().stream().map(Explanation.Member::axiom).collect(Collectors.toSet());
    }

    private void checkInfluence(OWLAxiom goal) {
        match(event(goal))
                .influences()
                .forEachRemaining(influence -> assertThat(influence.probability())
                        .isCloseTo(
                                probability(world -> world.satisfies(influence.literal()) && entails(world, goal))
                                        / probability(world -> world.satisfies(influence.literal())),
                                within(EXACT)));
    }

    private void checkJointListing() {
        Var x = Var.alloc("x");
        Var y = Var.alloc("y");
        OWLClass end = CLASSES.get(1);
        Map<List<Object>, Double> found = new HashMap<>();
        inquiry.entailed(new Subject.Triples(List.of(
                        Triple.create(x, RDFS.Nodes.subClassOf, y),
                        Triple.create(y, RDFS.Nodes.subClassOf, NodeFactory.createURI(end.toStringID())))))
                .forEachRemaining(row -> assertThat(found.put(
                                List.of(row.binding().get(x), row.binding().get(y)), row.probability()))
                        .isNull());
        for (OWLClass sub : CLASSES) {
            for (OWLClass sup : CLASSES) {
                double expected =
                        probability(world -> entails(world, subClass(sub, sup)) && entails(world, subClass(sup, end)));
                List<Object> key =
                        List.of(NodeFactory.createURI(sub.toStringID()), NodeFactory.createURI(sup.toStringID()));
                assertThat(found.containsKey(key)).isEqualTo(expected > 0);
                assertThat(found.getOrDefault(key, 0.0)).isCloseTo(expected, within(EXACT));
            }
        }
    }

    private void checkContextAndInconsistency(OWLAxiom goal, String given, Formula context) {
        double expected = probability(world -> !world.satisfies(context) || entails(world, goal));
        boolean inconsistent = probability(world -> naive.entails(world, Goal.Defect.INCONSISTENT)) > 0;
        inquiry = inquiry(given, Formulas.print(context), Inconsistency.KNOWLEDGE_BASE);
        assertThat(match(event(goal)).probability()).isCloseTo(inconsistent ? 1 : expected, within(EXACT));
        inquiry = inquiry(given, Formulas.print(context), Inconsistency.REFUSE);
        if (inconsistent) {
            assertThatThrownBy(() -> match(event(goal))).hasMessageContainingAll("inconsistent", "belf:given");
        } else {
            assertThat(match(event(goal)).probability()).isCloseTo(expected, within(EXACT));
        }
    }

    private static void assertClose(List<Double> found, List<Double> expected) {
        assertThat(found).zipSatisfy(expected, (a, b) -> assertThat(a).isCloseTo(b, within(EXACT)));
    }

    private Inquiry inquiry(String given, String context, Inconsistency inconsistency) {
        return new Inquiry(
                new Reasoner(knowledgeBase),
                PREFIXES,
                Options.DEFAULT.withGiven(given).withContext(context).withInconsistency(inconsistency),
                Budget.STANDARD);
    }

    private Match match(String event) {
        return inquiry.entailed(new Subject.Event(event)).next();
    }

    private String event(OWLAxiom axiom) {
        return "{" + manchester.print(axiom) + "}";
    }

    private static OWLAxiom subClass(OWLClass sub, OWLClass sup) {
        return OWL.getOWLSubClassOfAxiom(sub, sup);
    }

    private boolean entails(NaiveWorld world, OWLAxiom axiom) {
        return naive.entails(world, new Goal.Entailed(axiom));
    }

    private double probability(Predicate<NaiveWorld> event) {
        return naive.probability(evidence.and(event)) / naive.probability(evidence);
    }
}
