package org.w3id.belfry.internal.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.sampling.Accuracy;
import org.w3id.belfry.internal.lineage.sampling.ConfidenceInterval;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.testing.Data;

/** Questions under limits so low that they must be sampled, against their exact answers. */
class HardQuestionsTest {
    private static final int STATIONS = 7;
    private static final Budget TIGHT = Budget.STANDARD.withLimits(Map.of(Limit.DIAGRAM_NODES, 40L));

    private static Data mesh(String more) {
        Random random = new Random(0);
        StringBuilder links = new StringBuilder(":r a owl:TransitiveProperty . " + more);
        for (int from = 0; from < STATIONS; from++) {
            for (int to = 0; to < STATIONS; to++) {
                links.append(
                        from == to
                                ? ""
                                : " :s%d :r :s%d {| bel:probability 0.%d |} ."
                                        .formatted(from, to, 2 + random.nextInt(3)));
            }
        }
        return new Data().add(links.toString());
    }

    private static Inquiry inquiry(Data data, Options options, Budget budget) {
        Reasoner reasoner = new Reasoner(KnowledgeBaseReader.read(data.dataset(), Budget.STANDARD));
        return new Inquiry(reasoner, List.of(Map.of("", "http://example.org/")), options, budget);
    }

    static Stream<Arguments> questions() {
        String conflict =
                ":r rdfs:range :Far . :Far owl:disjointWith :Near . :s0 a :Near . :s1 a :Near {| bel:probability 0.5 |} . ";
        Options plain = Options.DEFAULT;
        return Stream.of(
                Arguments.of("", plain, ":r(:s0, :s4)"),
                Arguments.of("", plain.withGiven(":r(:s1, :s2) and not :r(:s3, :s0)"), ":r(:s0, :s4)"),
                Arguments.of("", plain.with(new Options.Likelihood(":r(:s1, :s4)", 5)), ":r(:s0, :s4)"),
                Arguments.of(conflict, plain.withGiven("consistent"), ":r(:s0, :s4)"),
                Arguments.of(conflict, plain.withInconsistency(Options.Inconsistency.WORLD), ":r(:s0, :s4)"),
                Arguments.of(
                        "[] a bel:Program ; bel:rules 'PREFIX : <http://example.org/> :near(?y) :- :r(:s0, ?y), not :r(?y, :s0) .' .",
                        plain,
                        ":near(:s4)"));
    }

    @ParameterizedTest
    @MethodSource("questions")
    void intervalsHoldTheExactValue(String more, Options options, String event) {
        Data data = mesh(more);
        Subject subject = new Subject.Event(event);
        double exact =
                inquiry(data, options, Budget.STANDARD).entailed(subject).next().probability();
        ConfidenceInterval found = inquiry(data, options, TIGHT)
                .approximations(subject, new Accuracy(0.3, false, 0.999, 0), Duration.ofMinutes(5))
                .next()
                .interval();
        assertThat(exact).isBetween(found.low(), found.high());
        assertThat(found.width()).isPositive().isLessThanOrEqualTo(0.3);
        Estimate sure = inquiry(data, options, TIGHT)
                .estimates(subject, 0, Duration.ofMinutes(5))
                .next();
        assertThat(exact).isBetween(sure.low() - 1e-12, sure.high() + 1e-12);
        assertThat(sure.stoppedBy()).contains("diagram-nodes");
    }

    static Stream<Options> evidence() {
        return Stream.of(Options.DEFAULT, Options.DEFAULT.with(new Options.Likelihood(":open", 200)));
    }

    /** Either case of the union makes a C of whatever reaches the end, but only HermiT sees that. */
    @ParameterizedTest
    @MethodSource("evidence")
    void aSearchWithoutRoomIsPutWorldByWorld(Options options) {
        Data data = mesh("""
                :s4 a :End ~ :open {| bel:probability 0.5 |} .
                :s0 a :E . :A rdfs:subClassOf :C . [ owl:intersectionOf (:B :E) ] rdfs:subClassOf :C .
                [ owl:onProperty :r ; owl:someValuesFrom :End ] rdfs:subClassOf [ owl:unionOf (:A :B) ] .""");
        double exact = inquiry(data, options, Budget.STANDARD)
                .entailed(new Subject.Event(":r(:s0, :s4) and :End(:s4)"))
                .next()
                .probability();
        ConfidenceInterval found = inquiry(data, options, TIGHT)
                .approximations(new Subject.Event(":C(:s0)"), new Accuracy(0.3, false, 0.99, 0), Duration.ofMinutes(5))
                .next()
                .interval();
        assertThat(exact).isBetween(found.low(), found.high());
        assertThat(found.width()).isBetween(0.2, 0.3);
    }

    @Test
    void inconsistentWorldsThatAreDrawnAreRefused() {
        Inquiry inquiry = inquiry(
                mesh(":r rdfs:range :Far . :Far owl:disjointWith :Near . :s0 a :Near . :s1 a :Near ."),
                Options.DEFAULT,
                TIGHT);
        assertThat(catchThrowable(() -> inquiry.approximations(
                                new Subject.Event(":r(:s0, :s4)"), Accuracy.DEFAULT, Duration.ofMinutes(5))
                        .next()))
                .hasMessageContaining("inconsistent");
    }

    @Test
    void cheapRowsAreExact() {
        assertThat(
                        new Data()
                                .add(":a :r :b {| bel:probability 0.5 |} , :c {| bel:probability 0.2 |} .")
                                .rows(
                                        "SELECT * { SERVICE belf:entailed { :a :r ?x . belf:row belf:approximate (?p ?low ?high) } }"))
                .containsExactlyInAnyOrder(":b 0.5 0.5 0.5", ":c 0.2 0.2 0.2");
    }

    /** The counts of the stations that one reaches are exclusive and exhaustive. */
    @Test
    void countsOverHardRowsAreSampled() {
        List<List<String>> table = new Data().add(Path.of("examples/mesh.ttl")).table("""
                SELECT (SUM(?low) AS ?least) (SUM(?high) AS ?most) (MAX(?high - ?low) AS ?widest) {
                  SERVICE belf:entailed {
                    { SELECT (COUNT(?x) AS ?n) { :s1 :reaches ?x } }
                    belf:row belf:approximate (?p ?low ?high belf:epsilon 0.03 belf:seconds 300) } }""");
        double[] found = table.get(1).stream().mapToDouble(Double::parseDouble).toArray();
        assertThat(1.0).isBetween(found[0], found[1]);
        assertThat(found[2]).isBetween(0.001, 0.03);
    }
}
