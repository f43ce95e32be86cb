package org.w3id.belfry.internal.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.testing.RandomOntologies.CLASSES;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.syntax.Lexicon;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.testing.Data;
import org.w3id.belfry.testing.NaiveReasoner;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.RandomNetworks.NaiveWorld;
import org.w3id.belfry.testing.RandomOntologies;
import org.w3id.belfry.testing.Seeds;

/** The explanations of inconsistency and incoherence, where there are too many to search. */
class ConflictsTest {
    static IntStream seeds() {
        return Seeds.of(100);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void givesOneOfAllExplanationsForEachMinimalConflict(int seed) {
        Random random = new Random(seed * 104_729L);
        RandomOntologies ontologies = new RandomOntologies(random);
        KnowledgeBase knowledgeBase =
                ontologies.knowledgeBase(RandomNetworks.coins(5, 0.4), 10, () -> axiom(random, ontologies));
        Manchester manchester = new Manchester(
                new Lexicon(knowledgeBase.signature()), List.of(Map.of("", RandomOntologies.NS)), Budget.STANDARD);
        Set<String> certain = knowledgeBase.axioms().stream()
                .filter(axiom -> axiom.isCertain())
                .map(axiom -> manchester.print(axiom.axiom()))
                .collect(Collectors.toSet());
        Conditioned conditioned = new ParsedOptions(
                        new Reasoner(knowledgeBase),
                        knowledgeBase.network(),
                        Formula.Constant.TRUE,
                        Formula.Constant.TRUE,
                        Options.Inconsistency.WORLD,
                        manchester,
                        Budget.STANDARD)
                .conditioned(false);
        for (Goal.Defect defect : Goal.Defect.values()) {
            List<Explanation> all =
                    new Explanations(conditioned).of(defect, 10_000).explanations();
            checkWorlds(knowledgeBase, manchester, defect, all);
            List<Explanation> proved =
                    new Explanations(conditioned).proved(defect, 10_000).explanations();
            assertThat(proved.stream().map(each -> axiomsBut(Set.of(), each)))
                    .containsExactlyInAnyOrderElementsOf(
                            all.stream().map(each -> axiomsBut(Set.of(), each)).toList());
            for (int i = 0; i < all.size(); i++) {
                assertThat(proved.get(i).probability()).isCloseTo(all.get(i).probability(), within(1e-12));
            }
            List<Set<String>> conflicts = all.stream()
                    .map(each -> axiomsBut(certain, each))
                    .distinct()
                    .toList();
            List<Explanation> some = new Explanations(conditioned)
                    .oneForEachConflict(defect, 10_000)
                    .explanations();
            assertThat(some.stream().map(each -> axiomsBut(certain, each)))
                    .containsExactlyInAnyOrderElementsOf(conflicts.stream()
                            .filter(conflict -> conflicts.stream()
                                            .filter(conflict::containsAll)
                                            .count()
                                    == 1)
                            .toList());
            assertThat(some.stream().map(each -> axiomsBut(Set.of(), each)))
                    .isSubsetOf(
                            all.stream().map(each -> axiomsBut(Set.of(), each)).toList());
            assertThat(some.stream().map(each -> (float) each.probability()))
                    .isSortedAccordingTo(Comparator.reverseOrder());
        }
    }

    /** A world has the defect just if an explanation is in force there. */
    private static void checkWorlds(
            KnowledgeBase knowledgeBase, Manchester manchester, Goal.Defect defect, List<Explanation> all) {
        NaiveReasoner naive = new NaiveReasoner(knowledgeBase);
        for (NaiveWorld world : naive.worlds()) {
            Set<String> inForce = knowledgeBase.axioms().stream()
                    .filter(axiom -> world.satisfies(axiom.label()))
                    .map(axiom -> manchester.print(axiom.axiom()))
                    .collect(Collectors.toSet());
            assertThat(all.stream().anyMatch(each -> axiomsBut(inForce, each).isEmpty()))
                    .isEqualTo(naive.entails(world, defect));
        }
    }

    private static OWLAxiom axiom(Random random, RandomOntologies ontologies) {
        return switch (random.nextInt(8)) {
            case 0 ->
                OWL.getOWLSubClassOfAxiom(
                        ontologies.pick(CLASSES), ontologies.pick(CLASSES).getComplementNNF());
            case 1 -> OWL.getOWLDisjointClassesAxiom(CLASSES.get(0), ontologies.pick(CLASSES.subList(1, 3)));
            case 2 -> OWL.getOWLClassAssertionAxiom(ontologies.pick(CLASSES), RandomOntologies.INDIVIDUALS.get(0));
            case 3 ->
                OWL.getOWLSubClassOfAxiom(
                        ontologies.pick(CLASSES), OWL.getOWLObjectUnionOf(CLASSES.get(1), CLASSES.get(2)));
            default -> OWL.getOWLSubClassOfAxiom(ontologies.pick(CLASSES), ontologies.pick(CLASSES));
        };
    }

    private static Set<String> axiomsBut(Set<String> left, Explanation explanation) {
        return explanation.axioms().stream()
                .map(Explanation.Member::axiom)
                .filter(axiom -> !left.contains(axiom))
                .collect(Collectors.toSet());
    }

    @Test
    void explainsConflictsThatCertainAxiomsCompleteInCountlessWays() {
        StringBuilder clique = new StringBuilder();
        for (int sub = 0; sub < 14; sub++) {
            for (int sup = 0; sup < 14; sup++) {
                clique.append(sub == sup ? "" : ":C%d rdfs:subClassOf :C%d .\n".formatted(sub, sup));
            }
        }
        Data data = new Data().add(clique + """
                :C13 owl:disjointWith :D .
                :A rdfs:subClassOf :D , :C0 {| bel:probability 0.5 |} .
                :B rdfs:subClassOf :D , :C1 {| bel:probability 0.2 |} .""");
        assertThat(data.rows("SELECT DISTINCT ?rank ?p { 'not coherent' belf:explanation (?rank ?p ?axiom ?label) }"))
                .containsExactly("1 0.5", "2 0.2");
        String flags = "SELECT DISTINCT ?thinned ?cut { 'not coherent' belf:explanation (?r ?p ?a ?c ?thinned ?cut";
        assertThat(data.rows(flags + " belf:top 1) }")).containsExactly("true true");
        assertThat(data.rows(flags + " belf:top 2) }")).containsExactly("true false");
    }

    @Test
    void listsAllConflictsOfManyIndependentGroups() {
        String group = """
                :a1_# rdfs:subClassOf :a0_# . :a2_# rdfs:subClassOf :a1_# . :b0_# owl:disjointWith :b2_# .
                :a3_# rdfs:subClassOf :a2_# . :a4_# rdfs:subClassOf :a2_# .
                :b1_# rdfs:subClassOf :b0_# . :b3_# rdfs:subClassOf :b2_# . :b4_# rdfs:subClassOf :b0_# .
                :a3_# owl:equivalentClass :b3_# {| bel:probability 0.5 |} .
                :a4_# owl:equivalentClass :b4_# {| bel:probability 0.5 |} .
                :a0_# owl:equivalentClass :b0_# {| bel:probability 0.5 |} .
                :a1_# owl:equivalentClass :b1_# {| bel:probability 0.5 |} .
                :a2_# owl:equivalentClass :b2_# {| bel:probability 0.5 |} .
                """;
        Data data = new Data()
                .add(IntStream.range(0, 400)
                        .mapToObj(number -> group.replace("#", String.valueOf(number)))
                        .collect(Collectors.joining()));
        assertThat(data.rows("SELECT (MAX(?r) AS ?n) ?p ?thinned { 'not coherent' belf:explanation"
                        + " (?r ?p ?a ?c ?thinned belf:top 10000) } GROUP BY ?p ?thinned"))
                .containsExactly("2000 0.25 false");
    }

    @Test
    void namesCertainAxiomsThatLeaveNoCoherentWorld() {
        Data data = new Data().add("""
                :A rdfs:subClassOf :B {| bel:probability 1 |} , :C . :B owl:disjointWith :C .
                :D rdfs:subClassOf :B {| bel:probability 0.5 |} .""");
        assertThatThrownBy(
                        () -> data.rows("SELECT * { (:D rdfs:subClassOf :B) belf:stated (?p belf:given 'coherent') }"))
                .hasMessageContainingAll("impossible", ":A SubClassOf :B", ":A SubClassOf :C", ":B DisjointWith :C")
                .hasMessageNotContaining(":D ");
    }
}
