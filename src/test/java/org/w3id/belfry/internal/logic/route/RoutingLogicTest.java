package org.w3id.belfry.internal.logic.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.testing.RandomNetworks;

/** Small knowledge bases in Manchester syntax. An axiom that starts with "?" has a fair coin. */
class RoutingLogicTest {
    private static final Budget BUDGET = Budget.STANDARD;
    private static final Manchester SYNTAX = RandomDl.SYNTAX;

    private static KnowledgeBase knowledgeBase(List<String> axioms) {
        Network network = RandomNetworks.coins(axioms.size(), 0.5);
        Iterator<Variable> coins = network.variables().iterator();
        List<LabelledAxiom> labelled = axioms.stream()
                .map(String::strip)
                .map(text -> new LabelledAxiom(
                        SYNTAX.axiom(text.replace("?", "")),
                        text.startsWith("?") ? new Formula.Is(coins.next(), 0) : Formula.Constant.TRUE))
                .toList();
        Signature signature = new Signature(
                entities(labelled, OWLAxiom::classesInSignature),
                entities(labelled, OWLAxiom::objectPropertiesInSignature),
                entities(labelled, OWLAxiom::dataPropertiesInSignature),
                entities(labelled, OWLAxiom::individualsInSignature),
                Map.of());
        return new KnowledgeBase(network, labelled, signature, List.of());
    }

    private static <E extends OWLEntity> Set<E> entities(
            List<LabelledAxiom> axioms, Function<OWLAxiom, Stream<E>> kind) {
        return axioms.stream()
                .map(LabelledAxiom::axiom)
                .flatMap(kind)
                .filter(entity -> !entity.isBuiltIn())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static KnowledgeBase knowledgeBase(String axioms) {
        return knowledgeBase(List.of(axioms.split(";", -1)));
    }

    private static Goal goal(String text) {
        return text.contains(" ") ? new Goal.Entailed(SYNTAX.axiom(text)) : Goal.Defect.valueOf(text);
    }

    /** With fair coins, the share of the worlds. */
    private static double share(Boundary boundary) {
        double[] shares = new double[boundary.size()];
        shares[Diagram.TRUE] = 1;
        for (int node = Diagram.TRUE + 1; node < shares.length; node++) {
            shares[node] = (shares[boundary.child(node, 0)] + shares[boundary.child(node, 1)]) / 2;
        }
        return shares[boundary.root()];
    }

    private static double probability(KnowledgeBase knowledgeBase, String goal, Budget budget) {
        return share(new RoutingLogic(knowledgeBase, budget).boundary(goal(goal), budget));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ?A SubClassOf B or C; ?B SubClassOf D; C SubClassOf D                  | A SubClassOf D              | 0.25
            ?Thing SubClassOf Nothing; A SubClassOf B or C                         | INCONSISTENT                | 0.5
            ?Thing SubClassOf {a}; ?b DifferentFrom c                              | INCONSISTENT                | 0.25
            ?A SubClassOf B or C                                                   | :X SubClassOf :X or :Y      | 1
            ?A SubClassOf B or C                                                   | :x Type A                   | 0
            ?Thing SubClassOf A or B; B SubClassOf A                               | :x Type A                   | 0.5
            ?b Type B; ?B SubClassOf r value a; B SubClassOf r only D              | a Type D                    | 0.25
            ?a Type A; B SubClassOf owl:topObjectProperty only not A               | B SubClassOf Nothing        | 0.5
            ?a Type A                                                | b Type owl:topObjectProperty some A | 0.5
            ?A SubClassOf B or C                                                   | a owl:topObjectProperty b   | 1
            ?r SubPropertyOf owl:bottomObjectProperty                              | r SubPropertyOf s           | 0.5
            ?p SubPropertyOf owl:bottomDataProperty; ?a p 1                        | INCONSISTENT                | 0.25
            ?A HasKey p; a Type A; ?b Type A; a p 1; b p "01"^^xsd:int             | a SameAs b                  | 0.25
            ?A HasKey p; ?B SubClassOf A                                           | B HasKey p, t               | 0.25
            ?Functional: p; ?q SubPropertyOf p; a p 1; a Type q some rdfs:Literal  | a q 1                       | 0.25
            ?p Range {1}; q Range {2}                                              | p DisjointWith q            | 0.5
            ?p Range {1}; Thing SubClassOf q value 1                               | p SubPropertyOf q           | 0.5
            ?p DisjointWith q; a p 1; ?a q 1.0                                     | INCONSISTENT                | 0.25
            ?a p "x"@en; p some rdf:langString SubClassOf A                        | a Type A                    | 0.5
            ?a p "2020-01-01"^^xsd:date; p some xsd:date SubClassOf A              | a Type A                    | 0.5
            ?Transitive: r; ?r InverseOf s; a r b; b r c                           | c s a                       | 0.25
            ?r SubPropertyOf s; ?s SubPropertyOf r; Transitive: s; ?Symmetric: r   | Transitive: r               | 0.25
            ?Reflexive: r; Transitive: r; r SubPropertyOf s                        | Reflexive: s                | 0.5
            ?Transitive: r; ?Symmetric: r; a r b                                   | a r a                       | 0.25
            """)
    void findsTheBoundary(String axioms, String goal, double expected) {
        assertThat(probability(knowledgeBase(axioms), goal, BUDGET)).isEqualTo(expected);
    }

    @Test
    void tellsManyDisjointNamesApart() {
        String names = IntStream.range(0, 20).mapToObj(i -> ":x" + i).collect(Collectors.joining(", "));
        KnowledgeBase many =
                knowledgeBase("?DifferentIndividuals: " + names + "; Functional: t; a t :x3; ?a t :x19; :x7 SameAs :y");
        assertThat(probability(many, "INCONSISTENT", BUDGET)).isEqualTo(0.25);
        assertThat(probability(many, ":y DifferentFrom :x8", BUDGET)).isEqualTo(0.5);
    }

    /** A tableau cannot be made within this budget. */
    private static final Budget NO_TABLEAU = BUDGET.withLimits(Map.of(Limit.TABLEAU_SIZE, -1L));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "D SubClassOf A or E",
                "B SubClassOf D or E",
                "a Type A and (D or E); D DisjointWith E",
                "Functional: t"
            })
    void staysInElUnlessAnotherAxiomCanHelp(String beyond) {
        KnowledgeBase knowledgeBase = knowledgeBase("?A SubClassOf B; ?B SubClassOf C;" + beyond);
        assertThat(probability(knowledgeBase, "A SubClassOf C", NO_TABLEAU)).isEqualTo(0.25);
    }

    @Test
    void findsASmallModelWhereTheTreeWouldBeHuge() {
        List<String> axioms = new ArrayList<>(List.of("?:M0 SubClassOf t some C", "?C SubClassOf inverse t only B"));
        for (int i = 0; i < 14; i++) {
            axioms.add(":M%1$d SubClassOf r some :M%2$d and s some :M%2$d".formatted(i, i + 1));
            axioms.add(":M%1$d SubClassOf r only :M%2$d".formatted(i, i + 15));
            axioms.add(":M%1$d SubClassOf r only :M%1$d and s only :M%1$d".formatted(i + 15));
        }
        Budget fewNodes = BUDGET.withLimits(Map.of(Limit.TABLEAU_SIZE, 5000L));
        assertThat(probability(knowledgeBase(axioms), ":M0 SubClassOf B", fewNodes))
                .isEqualTo(0.25);
    }

    @Test
    void leavesOutIndividualsThatAreNotConnected() {
        KnowledgeBase knowledgeBase = knowledgeBase("?a Type A; A SubClassOf B; b Type C or D; C or D SubClassOf B");
        assertThat(probability(knowledgeBase, "a Type B", NO_TABLEAU)).isEqualTo(0.5);
        assertThatThrownBy(() -> probability(knowledgeBase, "b Type B", NO_TABLEAU))
                .hasMessageContaining("limit tableau-size");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A SubClassOf r some :M#; :M# SubClassOf inverse r only B | A SubClassOf B
            A SubClassOf r some :M#; :M# SubClassOf inverse r only Nothing | A SubClassOf Nothing
            a r :x#; :x# Type inverse r only B | a Type B
            :x# Type r only B; :x# Type r some not B | INCONSISTENT
            :x# Type inverse r only (not A and not :M#); a r :x# | INCONSISTENT
            :M# SubClassOf r only B; :M# SubClassOf r some not B | INCOHERENT
            """)
    void independentJustificationsCostTheirSum(String pair, String goal) {
        List<String> axioms = new ArrayList<>(List.of("a Type A"));
        for (int i = 0; i < 30; i++) {
            axioms.addAll(List.of(("?" + pair.replace("; ", ";?").replace("#", "" + i)).split(";", -1)));
        }
        Budget fewRounds = BUDGET.withLimits(Map.of(Limit.SEARCH_STATES, 500L));
        assertThat(probability(knowledgeBase(axioms), goal, fewRounds))
                .isCloseTo(1 - Math.pow(0.75, 30), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Transitive: s; s SubPropertyOf r; A SubClassOf r max 1; A SubClassOf s some B | non-simple | Transitive: <http://example.org/s>
            r o s SubPropertyOf t; t o u SubPropertyOf r; A SubClassOf r some (s some (u some (t only Nothing))) and inverse r only Nothing | irregular | /u> SubPropertyOf
            """)
    void refusesWhatIsOutsideDlOnlyWhereItMatters(String axioms, String cause, String axiom) {
        KnowledgeBase knowledgeBase = knowledgeBase(axioms + "; ?C SubClassOf D or E; E SubClassOf D");
        assertThatThrownBy(() -> probability(knowledgeBase, "A SubClassOf D", BUDGET))
                .hasMessageContainingAll(cause, axiom, "OWL 2 DL");
        assertThat(probability(knowledgeBase, "C SubClassOf D", BUDGET)).isEqualTo(0.5);
        assertThat(new RoutingLogic(knowledgeBase, BUDGET).warnings(BUDGET))
                .singleElement()
                .asString()
                .contains(cause);
    }

    @Test
    void warnsOnceOfEachUnsupportedDatatype() {
        KnowledgeBase knowledgeBase =
                knowledgeBase("p Range xsd:QName; a p \"x\"^^xsd:QName; a q \"one\"^^xsd:int; b q 1");
        assertThat(new Reasoner(knowledgeBase).problems(BUDGET))
                .extracting(Problem::message)
                .satisfiesExactly(
                        first -> assertThat(first).contains("xsd:QName is unsupported"),
                        second -> assertThat(second).contains("\"one\"^^xsd:int", "malformed"));
    }

    @Test
    void interruptsTheTableau() {
        String pigeons = IntStream.range(0, 14).mapToObj(i -> ":P" + i).collect(Collectors.joining(", "));
        List<String> axioms = new ArrayList<>(List.of("DisjointClasses: " + pigeons, "A SubClassOf t max 13"));
        IntStream.range(0, 14).forEach(i -> axioms.add("A SubClassOf t min 2 :P" + i));
        Budget brief = BUDGET.within(Duration.ofMillis(300));
        assertThatThrownBy(() -> probability(knowledgeBase(axioms), "A SubClassOf Nothing", brief))
                .hasMessageContaining("time limit");
    }

    @Test
    void threadsGetTheSameAnswers() {
        List<String> axioms =
                new ArrayList<>(List.of("?A SubClassOf B or C", "?B SubClassOf :D0", "?C SubClassOf :D0"));
        IntStream.range(0, 40).forEach(i -> axioms.add("?:D" + i + " SubClassOf :D" + (i + 1)));
        RoutingLogic logic = new RoutingLogic(knowledgeBase(axioms), BUDGET);
        List<CompletableFuture<Double>> shares = IntStream.range(0, 40)
                .mapToObj(i ->
                        CompletableFuture.supplyAsync(() -> share(logic.boundary(goal("A SubClassOf :D" + i), BUDGET))))
                .toList();
        for (int i = 0; i < shares.size(); i++) {
            assertThat(shares.get(i).join()).isEqualTo(Math.pow(0.5, 3 + i));
        }
    }
}
