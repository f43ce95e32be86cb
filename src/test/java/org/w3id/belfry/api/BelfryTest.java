package org.w3id.belfry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.sse.SSE;
import org.junit.jupiter.api.Test;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.testing.Data;

class BelfryTest {
    private static final String K0 = "http://example.org/k0#";

    private final Belfry k0 = Belfry.load(Path.of("examples/k0.ttl"));

    @Test
    void theExampleOfTheManual() {
        Belfry roads = Belfry.load(Path.of("examples/roads.ttl"));

        Question delayed = roads.ask(":Delayed(:schoolBus)");
        double usually = delayed.probability(); // 0.262
        double inWinter = delayed.given("season = winter").probability(); // 0.625

        Answer answer = delayed.answers().get(0);
        String when = answer.mostLikelyContexts().get(0).formula(); // frost
        Answer.Explanation why = answer.explanations(1).get(0);

        double anyDelay = roads.askPattern("[] a :Delayed").probability(); // 0.262
        assertThat(anyDelay).isEqualTo(usually);

        assertThat(usually).isCloseTo(0.262, within(1e-12));
        assertThat(inWinter).isCloseTo(0.625, within(1e-12));
        assertThat(when).isEqualTo("frost");
        assertThat(why.contexts()).containsEntry(":Bridge SubClassOf :Icy", "frost");
    }

    @Test
    void aListOfExplanationsSaysWhetherItIsCut() {
        Answer icy = Belfry.load(Path.of("examples/roads.ttl"))
                .ask("{:Bridge SubClassOf :Icy}")
                .answers()
                .get(0);
        assertThat(icy.explanationList(1)).isEqualTo(new Answer.ExplanationList(icy.explanations(1), false, true));
        assertThat(icy.explanationList(2)).isEqualTo(new Answer.ExplanationList(icy.explanations(9), false, false));
    }

    @Test
    void theLearningOfTheManual() {
        Learned learned = Learning.load(Path.of("examples/sources.ttl"))
                .prior(2)
                .fixed(":forum")
                .from(Path.of("examples/checked.csv"));
        double trust = Belfry.of(learned.dataset()).ask(":Employee(:hal)").probability(); // 0.6

        assertThat(trust).isCloseTo(0.6, within(1e-12));
        assertThat(learned.changes()).extracting(Learned.Change::name).containsExactly(":register", ":scraper");
        assertThat(learned.logLikelihood().after())
                .isGreaterThan(learned.logLikelihood().before());
        Learned again = Learning.of(learned.dataset())
                .only("scraper")
                .test(Path.of("examples/checked.csv"))
                .from(Path.of("examples/checked.csv"));
        assertThat(again.changes()).containsExactly(new Learned.Change(":scraper", 0.6, 0.65));
        assertThat(again.testLogLikelihood()).contains(again.logLikelihood());
    }

    @Test
    void theDiagnosisOfTheManual() {
        Belfry plant = Belfry.load(Path.of("examples/houseplant.ttl"));

        List<Question.Marginal> ailments = plant.ask("ailment")
                .given(":Coated(:fern)")
                .likelihood(":Yellow(:fern)", 3)
                .intervening("winter")
                .distribution();
        List<Question.Marginal> everything =
                plant.askAllVariables().given("shedding").distribution();
        double bits = plant.ask(":Webbed(:fern)").information("ailment").get(0).bits();

        assertThat(ailments).extracting(Question.Marginal::state).containsExactly("mites", "aphids");
        assertThat(ailments.get(0).probability()).isCloseTo(0.06 / (0.06 + 0.04 * 1.8), within(1e-12));
        assertThat(everything).hasSize(2 + 2 + 5 + 1);
        assertThat(bits).isCloseTo(0.18342, within(1e-4));
        assertThatThrownBy(() -> plant.ask("winter").likelihood("dryAir", 0)).hasMessageContaining("above 0");
    }

    @Test
    void theDescriptionsOfTheManual() {
        Belfry patients = Belfry.load(Path.of("examples/patients.ttl"));

        List<Question.CommonClass> common =
                patients.describe(":ann", ":bob").atLeast(0.8).descriptions(1, 10);
        String shorter =
                patients.describe(":Patient and :finding some :Infection").rewritten();

        assertThat(common)
                .extracting(Question.CommonClass::expression)
                .hasSize(2)
                .startsWith(":InfectedPatient and :Smoker");
        assertThat(common.get(1).probability()).isCloseTo(0.95 * 0.9, within(1e-12));
        assertThat(shorter).isEqualTo(":InfectedPatient");
        assertThatThrownBy(() -> patients.describe(":ann").probability()).hasMessageContaining("only descriptions");
        assertThatThrownBy(() -> patients.ask("true").descriptions(1, 1)).hasMessageContaining("Belfry.describe");
    }

    @Test
    void answersExample10OfThePaper() {
        Answer answer = k0.ask("{:A SubClassOf :C}").answers().get(0);

        assertThat(answer.probability()).isEqualTo(1);
        assertThat(answer.holdsPositively() && answer.holdsAlmostSurely()).isTrue();
        assertThat(answer.holdsLogically()).isFalse();
        assertThat(k0.ask(answer.boundary() + " or x and not y")
                        .answers()
                        .get(0)
                        .holdsLogically())
                .isTrue();
        assertThat(answer.mostLikelyContexts(2, false))
                .extracting(Answer.Context::formula)
                .containsExactly("y", "x and y");
        assertThat(answer.mostLikelyWorld().orElseThrow().states()).containsEntry(K0 + "z", "false");
        assertThat(answer.influences())
                .extracting(Answer.Influence::probability)
                .containsOnly(1.0);
        assertThat(k0.ask("{:C SubClassOf :B}").inContext("x and y").probability())
                .isCloseTo(0.3, within(1e-12));
        assertThat(k0.ask("{:A SubClassOf :C}").stated().get(0).boundary()).contains("x", " and ", "y");
        assertThat(k0.ask("x").estimates(0, Duration.ofHours(1)).get(0).high()).isEqualTo(0.7);
        Sampling sampling =
                Sampling.DEFAULT.relativeWidth(0.1).confidence(0.9).seed(1).within(Duration.ofHours(1));
        assertThat(k0.ask("x").approximations(sampling).get(0).probability()).isEqualTo(0.7);
    }

    @Test
    void listsTriplesWithVariables() {
        Triple superClasses = SSE.parseTriple("(<" + K0 + "A> rdfs:subClassOf ?c)");

        assertThat(k0.ask(superClasses).answers()).hasSize(3);
        assertThat(k0.ask(superClasses).atLeast(0.5).direct().answers())
                .extracting(answer -> answer.binding().get("c").getURI())
                .containsExactly(K0 + "C");
        assertThatThrownBy(() -> k0.ask(superClasses).probability()).isInstanceOf(BelfryException.class);
    }

    @Test
    void readsADatasetWithItsProblemsAndInconsistentWorlds() {
        Belfry belfry = Belfry.of(new Data()
                .add(":a a owl:Nothing {| bel:probability 0.25 |} . :o a owl:Ontology ; owl:imports :absent .")
                .dataset());
        Question question = belfry.ask("{:A SubClassOf :B}");

        assertThat(belfry.problems())
                .singleElement()
                .matches(problem -> !problem.error() && problem.message().contains("absent"));
        assertThatThrownBy(question::probability).hasMessageContaining("inconsistent");
        assertThat(question.inconsistentWorldsEntailAll().probability()).isEqualTo(0.25);
        assertThat(question.inconsistencyEntailsAll().probability()).isEqualTo(1);
    }

    @Test
    void aQuestionWithNoTimeLeftIsStopped() {
        assertThatThrownBy(
                        () -> k0.ask("{:A SubClassOf :B}").within(Duration.ZERO).probability())
                .isInstanceOfSatisfying(
                        BelfryException.class, e -> assertThat(e.kind()).isEqualTo(BelfryException.Kind.TIMEOUT));
    }
}
