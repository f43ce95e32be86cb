package org.w3id.belfry.internal.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.w3id.belfry.internal.learn.LearningRun.NO_PRIOR;
import static org.w3id.belfry.internal.learn.LearningRun.options;

import java.nio.file.Path;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3id.belfry.testing.Data;

class LearnerTest {
    private static final Offset<Double> CLOSE = within(1e-5);
    private static final String WEATHER = """
            :season a bel:Variable ; bel:states ("winter" "spring" "summer") ; bel:probabilities (0.3 0.3 0.4) .
            :rain a bel:Variable ; bel:states ("no" "yes") ; bel:parents (:season) ;
                bel:row [ bel:given ("winter") ; bel:probability 0.5 ] ,
                        [ bel:given ("spring") ; bel:probability 0.123456789 ] ,
                        [ bel:given ("summer") ; bel:probabilities (0.5 0.5) ] .
            """;
    private static final String SEEN = "season,rain,count\nwinter,yes,3\nwinter,no,1\nsummer,yes,1\nsummer,no,3\n";

    @TempDir
    Path folder;

    private LearningRun learn(String data, String observations, LearningOptions options) {
        return LearningRun.of(new Data().add(data), observations, options, folder);
    }

    @Test
    void completeDataGivesThePlainFrequencies() {
        LearningRun run = learn(WEATHER, SEEN, NO_PRIOR);
        assertThat(run.probability("season = winter")).isEqualTo(0.5);
        assertThat(run.probability("season = spring")).isZero();
        assertThat(run.probability("rain", "season = winter")).isEqualTo(0.75);
        assertThat(run.probability("rain", "season = summer")).isEqualTo(0.25);
        assertThat(run.outcome().training().after())
                .isCloseTo(8 * Math.log(0.5) + 6 * Math.log(0.75) + 2 * Math.log(0.25), CLOSE);
        assertThat(run.outcome().changes()).contains(new Outcome.Change("season = spring", 0.3, 0));
    }

    @Test
    void whatNoObservationBearsOnIsLeftAsItIs() {
        Data data = new Data().add(WEATHER + ":a :r :b {| bel:probability 0.70 ; rdfs:comment 'kept' |} .");
        Data learned =
                LearningRun.of(data, SEEN, LearningOptions.DEFAULT, folder).learned();
        assertThat(learned.rows("SELECT ?p { [] bel:probability ?p }"))
                .containsExactlyInAnyOrder("0.7", "0.123456789", "0.70");
        String count = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }";
        assertThat(learned.rows(count)).isEqualTo(data.rows(count));
    }

    @Test
    void thePriorCountsAsObservationsOfTheStatedNumbers() {
        LearningRun run = learn(WEATHER, SEEN, options(2, List.of(), List.of(), "true"));
        assertThat(run.probability("season = spring")).isCloseTo(0.6 / 10, CLOSE);
        assertThat(run.probability("rain", "season = winter")).isCloseTo(4.0 / 6, CLOSE);
    }

    @Test
    void onlyAndFixedChooseTheNumbers() {
        for (LearningOptions options : List.of(
                options(0, List.of(":rain"), List.of(), "true"), options(0, List.of(), List.of("season"), "true"))) {
            LearningRun run = learn(WEATHER, SEEN, options);
            assertThat(run.probability("season = winter")).isEqualTo(0.3);
            assertThat(run.probability("rain", "season = winter")).isEqualTo(0.75);
        }
        assertThatThrownBy(() -> learn(WEATHER, SEEN, options(0, List.of("rian"), List.of(), "true")))
                .hasMessageContaining("Nearest: rain");
    }

    @ParameterizedTest
    @ValueSource(strings = {"p", ":p", "<http://example.org/p>", "http://example.org/p", "x"})
    void aParameterIsFixedByItsNameOrByAVariableThatHasIt(String name) {
        String data = ":p a bel:Parameter ; bel:value 0.5 . :x a bel:Variable ; bel:probability :p ."
                + " :y a bel:Variable ; bel:probability :p .";
        assertThat(learn(data, "y\ntrue\n", options(0, List.of(), List.of(name), "true"))
                        .outcome()
                        .changes())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":a :r :b {| bel:probability 0.5 |} .",
                ":a :r :b ~ :coin {| bel:probability '0.5' |} .",
                ":a :r :b {| bel:probability 0.5 , 0.2 |} .",
                ":a :r :b {| bel:probability 0.5 ; bel:context 'true' ; rdfs:comment 'seen' |} .",
                ":a :s :b . :s rdfs:subPropertyOf :r {| bel:probability 0.5 |} . :r a owl:ObjectProperty .",
                ":b :s :a {| bel:probability 0.5 |} . :s owl:inverseOf :r .",
                ":b :r :a {| bel:probability 0.5 |} . :r a owl:SymmetricProperty .",
                ":score rdfs:subPropertyOf bel:probability . :a :r :b {| :score 0.5 |} .",
                "[] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty :r ; owl:annotatedTarget :b ; bel:probability 0.5 .",
                ":g bel:probability 0.5 . :g { :a :r :b }",
                ":g { :a :r :b {| bel:probability 0.5 |} } :h { :a :r :b {| bel:probability 0.50 |} }",
                ":a :r :b {| bel:context 'v' |} . [] a bel:Variable ; bel:name 'v' ; bel:probability 0.5 ; bel:probabilities (0.5 0.5) .",
                ":a :r :b {| bel:context 'v' |} . :v a bel:Variable ; bel:cause [ bel:context 'true' ; bel:probability 0.5 ] .",
                ":a :s :b . :r a owl:ObjectProperty . PREFIX al: <http://knowledgeweb.semanticweb.org/heterogeneity/alignment#>"
                        + " [] a al:Cell ; al:entity1 :s ; al:entity2 :r ; al:relation '=' ; al:measure 0.5 ."
            })
    void everyWayToStateANumberIsLearnedAndEachCopyRewritten(String statement) {
        LearningRun run = LearningRun.of(
                new Data().add(statement).add(statement), "\":r(:a, :b)\",count\ntrue,3\nfalse,1\n", NO_PRIOR, folder);
        assertThat(run.probability(":r(:a, :b)")).isCloseTo(0.75, CLOSE);
    }

    @Test
    void aListThatTwoVariablesShareStaysWithTheOneThatIsNotLearned() {
        LearningRun run = learn(
                "_:l rdf:first 0.5 ; rdf:rest (0.5) . :x a bel:Variable ; bel:probabilities _:l ."
                        + " :y a bel:Variable ; bel:probabilities _:l .",
                "x\ntrue\n",
                NO_PRIOR);
        assertThat(run.probability("x and y")).isEqualTo(0.5);
    }

    @Test
    void aStatedZeroGivesWayToAnObservation() {
        String data = ":x a bel:Variable ; bel:probability 0 .";
        LearningRun run = learn(data, "x,count\nfalse,3\ntrue,1\n", NO_PRIOR);
        assertThat(run.probability("x")).isEqualTo(0.25);
        assertThat(run.outcome().training().before()).isNegative().isInfinite();
        assertThat(run.outcome().warnings()).singleElement().asString().contains("line 3", "stated numbers");
        assertThatThrownBy(() -> learn(data, "x\nfalse\ntrue\n", options(0, List.of(), List.of("x"), "true")))
                .hasMessageContainingAll("line 3", "not learned");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rain and not rain",
                "season = winter and season = summer",
                "false",
                "rain and not (rain or rain)"
            })
    void anImpossibleObservationIsAnErrorWithItsLine(String event) {
        assertThatThrownBy(() -> learn(WEATHER, "event\nrain\n" + event + "\n", NO_PRIOR))
                .hasMessageContainingAll("seen.csv, line 3", "whatever the numbers");
    }

    @Test
    void inconsistentWorldsAreRefusedOrConditionedAway() {
        String data =
                ":A owl:disjointWith :B . :x a :A {| bel:probability 0.5 |} . :x a :B ~ :b {| bel:probability 0.5 |} .";
        String seen = ":A(:x),count\ntrue,1\nfalse,3\n";
        assertThatThrownBy(() -> learn(data, seen, NO_PRIOR)).hasMessageContaining("--given consistent");
        LearningRun run = learn(data, seen, options(0, List.of(), List.of(":b"), "consistent"));
        assertThat(run.probability(":A(:x)", "consistent")).isCloseTo(0.25, within(1e-4));
        assertThat(learn(data, "consistent,count\ntrue,9\nfalse,1\n", NO_PRIOR).probability("consistent"))
                .isCloseTo(0.9, CLOSE);
    }

    @Test
    void aCoinKeepsTheNumberThatItsCitedNameDependsOn() {
        String fact = ":a :r :b {| bel:probability 0.5 |} .";
        String coin = new Data()
                .add(fact)
                .rows("SELECT ?f { (:a :r :b) belf:boundary ?f }")
                .get(0);
        LearningRun run = learn(fact + " :c :r :d {| bel:context '" + coin + "' |} .", "event\n:r(:c, :d)\n", NO_PRIOR);
        assertThat(run.probability(":r(:c, :d)")).isEqualTo(0.5);
        assertThat(run.outcome().warnings()).singleElement().asString().contains("generated name");
    }

    @Test
    void aHeadingWithANameThatTheDataLacksIsAnError() {
        assertThatThrownBy(() -> learn(":ann a :Cat .", ":Cat(:anne)\nfalse\n", NO_PRIOR))
                .hasMessageContainingAll("line 1", "no name :anne", "Nearest: ann");
    }

    @Test
    void aStateMayLookLikeACommentOrAnUnknownOrHaveALooseAccent() {
        LearningRun run = learn(
                ":x a bel:Variable ; bel:states ('#1' 'NA' '\u00e9t\u00e9') ; bel:probabilities (0.2 0.3 0.5) .",
                "x\n#1\nNA\ne\u0301te\u0301\n?\n# the end\n",
                NO_PRIOR);
        assertThat(run.outcome().training().before()).isCloseTo(Math.log(0.2 * 0.3 * 0.5), CLOSE);
    }

    @Test
    void aParameterInAListKeepsItsValue() {
        LearningRun run = learn(
                ":p a bel:Parameter ; bel:value 0.4 . :x a bel:Variable ; bel:probabilities (:p 0.6) ."
                        + " :y a bel:Variable ; bel:probability :p .",
                "y\ntrue\n",
                NO_PRIOR);
        assertThat(run.probability("x and y")).isCloseTo(0.16, CLOSE);
        assertThat(run.outcome().warnings()).singleElement().asString().contains("keeps its value");
    }

    @Test
    void anObservationMustBeDecidedByEachWorldsAnswerSets() {
        String data = ":a a :A {| bel:probability 0.5 |} . [] a bel:Program ; bel:rules"
                + " 'PREFIX : <http://example.org/> :seen(?x) :- :A(?x) . :left(?x) | :right(?x) :- :A(?x) .' .";
        assertThat(learn(data, ":seen(:a),count\ntrue,1\nfalse,3\n", NO_PRIOR).probability(":A(:a)"))
                .isEqualTo(0.25);
        assertThatThrownBy(() -> learn(data, "event\n:left(:a)\n", NO_PRIOR)).hasMessageContaining("disagree");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rain,season,count\nyes,winter,2\nno,,1\nNA,summer,1\n",
                "\uFEFFRain;Season;Count;\r\nTRUE;Winter;2,0;\r\nFALSE;?;1;\r\n;;;\r\n#N/A;summer;1;\r\n",
                "Seen in May\n\n:rain\t'season'\n1\twinter\n1.0\twinter\n0\t\n# a remark\n\tsummer\n",
                "sep=,\n\"\",\"rain\",\"season\"\n\"1\",yes,winter\n\"2\",yes,winter\n\"3\",no,NA\n\"4\",NA,summer\n",
                "count,event\n2,\"rain, season = winter\"\n1,not rain\n0,false\n1,season = summer\n",
                "event,season\nrain,winter\nnot rain\nevent,season\nrain,winter\n?,summer"
            })
    void oneSetOfObservationsMayBeWrittenInManyWays(String observations) {
        double dry = 0.3 * 0.5 + 0.3 * (1 - 0.123456789) + 0.4 * 0.5;
        Outcome.Fit fit = learn(WEATHER, observations, NO_PRIOR).outcome().training();
        assertThat(fit.observations()).isEqualTo(4);
        assertThat(fit.before()).isCloseTo(Math.log(0.15 * 0.15 * dry * 0.4), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rian,season\nyes,winter|line 1|Nearest: rain",
                "true,false\ntrue,false|line 1|constant",
                "rain,season\n#REF!,winter|line 2|#REF!",
                "evnt\nrain\nrain|line 1|evnt",
                "rain,season\nyes,winter\nno,wintr|line 3|Nearest: winter",
                "event\n\nrain and seasn = winter|line 3|Nearest: season",
                "rain or rain\nture|line 2|Nearest: true",
                "rain,count\nyes,-1|line 2|from 0 up",
                "rain;count\nyes;1.234|line 2|thousands",
                "rain,season\nyes,winter,no|line 2|no heading",
                "rain,season\n|seen.csv|no observation",
                "\n|seen.csv|empty"
            })
    void aFaultIsReportedWithItsLine(String example) {
        List<String> parts = List.of(example.split("\\|", -1));
        assertThatThrownBy(() -> learn(WEATHER, parts.get(0), NO_PRIOR))
                .hasMessageContainingAll(parts.get(1), parts.get(2));
    }
}
