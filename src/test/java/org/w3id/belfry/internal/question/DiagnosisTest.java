package org.w3id.belfry.internal.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.question.RandomDiagnosis.Event;
import org.w3id.belfry.internal.question.RandomDiagnosis.World;
import org.w3id.belfry.testing.Data;
import org.w3id.belfry.testing.Seeds;

/** Distributions, information, soft evidence and interventions, against the sum over all worlds. */
class DiagnosisTest {
    private static final Data PLANT = new Data().add(Path.of("examples/houseplant.ttl"));

    private final Map<World, Double> weights = new HashMap<>();
    private final Data data = new Data();
    private final StringBuilder options = new StringBuilder();

    static IntStream seeds() {
        return Seeds.of(75);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithAllWorlds(int seed) {
        Random random = new Random(seed * 15485863L);
        RandomDiagnosis model = new RandomDiagnosis(random, seed % 3 == 0 ? 256 : 4, seed % 5 == 0);
        data.add(model.turtle());
        condition(model, random);
        if (sum(world -> true) == 0) {
            assertThatThrownBy(() -> ask("?v belf:distribution (?s ?p %s)")).hasMessageContaining("impossible");
            return;
        }
        Map<String, Predicate<World>> literals = literals(model);
        Map<String, Double> marginals = new HashMap<>();
        literals.forEach((name, test) -> marginals.put(name, share(test)));
        assertRows("?v belf:distribution (?s ?p %s)", marginals, 0);

        Event about = model.formula(1, true);
        Map<String, Double> probabilities = new HashMap<>();
        Map<String, Double> onFault = new HashMap<>();
        Map<String, Double> onEvent = new HashMap<>();
        for (int type = 0; type < RandomDiagnosis.CLASSES; type++) {
            Predicate<World> sign = RandomDiagnosis.sign(type).test();
            probabilities.put(":C" + type, share(sign));
            onFault.put(":C" + type, bits(sign, World::fault));
            onEvent.put(":C" + type, bits(sign, about.test()::test));
        }
        assertRows("(:x rdf:type ?c) belf:probability (?p %s)", probabilities, 0);
        assertRows("(:x rdf:type ?c) belf:information (?p belf:about :fault %s)", onFault, 1e-11);
        assertRows("(:x rdf:type ?c) belf:information (?p belf:about '" + about.text() + "' %s)", onEvent, 1e-11);

        Event subject = model.formula(1, true);
        String quoted = "'" + subject.text() + "' ";
        assertRows(quoted + "belf:probability (?p %s)", Map.of("", share(subject.test())), 0);
        assertRows(
                quoted + "belf:information (?p belf:about :after %s)",
                Map.of("", bits(subject.test(), World::after)),
                1e-11);
        ask(quoted + "belf:influence (?v ?s ?p %s)").forEach((literal, probability) -> {
            Predicate<World> test = literals.get(literal);
            assertClose(probability, sum(test.and(subject.test())) / sum(test));
        });
        double likeliest = weights.entrySet().stream()
                .mapToDouble(world -> subject.test().test(world.getKey()) ? world.getValue() : 0)
                .max()
                .orElseThrow();
        Map<String, Double> world = ask(quoted + "belf:mostLikelyWorld (?v ?s ?p %s)");
        assertThat(world).hasSize(likeliest == 0 ? 0 : 3 + RandomDiagnosis.COINS);
        world.values().forEach(probability -> assertClose(probability, likeliest / sum(any -> true)));
    }

    private void condition(RandomDiagnosis model, Random random) {
        Event given = RandomDiagnosis.both(model.formula(random.nextInt(2), true), model.formula(1, true));
        Event setting = model.context(0);
        boolean intervenes = random.nextBoolean() && !setting.text().startsWith("not fault");
        String set = intervenes ? setting.text().replace("not ", "").replaceAll(" = .*", "") : "";
        for (World world : model.worlds()) {
            boolean counts =
                    given.test().test(world) && (!intervenes || setting.test().test(world));
            weights.put(world, counts ? model.weight(world, set) : 0);
        }
        options.append("belf:inconsistency 'world' belf:given '" + given.text() + "'")
                .append(intervenes ? " belf:do '" + setting.text() + "'" : "");
        for (int i = random.nextInt(4); i > 0; i--) {
            Event event = model.formula(random.nextInt(2), random.nextBoolean());
            double factor = List.of(0.1, 1.0, 4.0, 1000.0).get(random.nextInt(4));
            options.append(" belf:likelihood '" + event.text() + "' " + factor);
            weights.replaceAll((world, weight) -> event.test().test(world) ? weight * factor : weight);
        }
        weights.values().removeIf(weight -> weight == 0);
    }

    private static Map<String, Predicate<World>> literals(RandomDiagnosis model) {
        Map<String, Predicate<World>> literals = new HashMap<>();
        IntStream.range(0, model.faults).forEach(i -> literals.put(":fault s" + i, world -> world.fault() == i));
        for (boolean value : List.of(true, false)) {
            literals.put(":before " + value, world -> world.before() == value);
            literals.put(":after " + value, world -> world.after() == value);
            IntStream.range(0, RandomDiagnosis.COINS)
                    .forEach(i ->
                            literals.put(":c" + i + " " + value, world -> (world.coins() >> i & 1) == 1 == value));
        }
        return literals;
    }

    private double sum(Predicate<World> test) {
        return weights.entrySet().stream()
                .mapToDouble(world -> test.test(world.getKey()) ? world.getValue() : 0)
                .sum();
    }

    private double share(Predicate<World> test) {
        return sum(test) / sum(world -> true);
    }

    private double bits(Predicate<World> subject, Function<World, Object> about) {
        return entropy(subject::test)
                + entropy(about)
                - entropy(world -> List.of(subject.test(world), about.apply(world)));
    }

    private double entropy(Function<World, Object> value) {
        Map<Object, Double> sums = new HashMap<>();
        double total = sum(world -> true);
        weights.forEach((world, weight) -> sums.merge(value.apply(world), weight / total, Double::sum));
        return sums.values().stream()
                .mapToDouble(p -> -p * Math.log(p) / Math.log(2))
                .sum();
    }

    /** The last cell of each row, by the others. */
    private Map<String, Double> ask(String pattern) {
        List<String> columns = new ArrayList<>(List.of("?c", "?v", "?s", "?p"));
        columns.removeIf(column -> !pattern.contains(column));
        List<List<String>> table =
                data.table("SELECT " + String.join(" ", columns) + " { " + pattern.formatted(options) + " }");
        Map<String, Double> rows = new HashMap<>();
        int last = columns.size() - 1;
        table.stream()
                .skip(1)
                .forEach(row -> rows.put(String.join(" ", row.subList(0, last)), Double.valueOf(row.get(last))));
        return rows;
    }

    /** Compares the rows whose numbers are above the least. */
    private void assertRows(String pattern, Map<String, Double> expected, double least) {
        Map<String, Double> found = ask(pattern);
        found.values().removeIf(value -> value <= least);
        assertThat(found.keySet())
                .as(pattern.formatted(options))
                .containsExactlyInAnyOrderElementsOf(expected.keySet().stream()
                        .filter(key -> expected.get(key) > least)
                        .toList());
        found.forEach((key, value) ->
                assertThat(value).as(pattern.formatted(options)).isCloseTo(expected.get(key), within(1e-11)));
        found.forEach((key, value) ->
                assertThat(least > 0 || expected.get(key) < 1 || value == 1).isTrue());
    }

    private static void assertClose(double found, double expected) {
        assertThat(found).isCloseTo(expected, within(expected % 1 == 0 ? 0 : 1e-11));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            belf:likelihood 'winter' 0                  | a finite number above 0 as the factor of belf:likelihood, not 0
            belf:likelihood 'winter' -2                 | not -2
            belf:likelihood 'winter' 'INF'^^xsd:double  | belf:likelihood
            belf:likelihood 'winter' 'often'            | not "often"
            belf:likelihood 'winter'                    | needs an event and a number after belf:likelihood
            belf:likelihood 'wintr' 2                   | no variable "wintr"
            belf:do 'winter or dryAir'                  | "winter or dryAir" gives no variable one state
            belf:do 'winter and ailment != none'        | "ailment != none" gives no variable one state
            belf:do 'winter and not winter'             | sets the variable winter to two states
            belf:do ':Yellow(:fern)'                    | belf:do ":Yellow(:fern)" cannot be read
            belf:do 'winter' belf:given 'dryAir and not winter' | The finding "not winter" cannot hold
            belf:given 'dryAir and ailment = mites and winter and :Musty(:fern)' | clash: "ailment = mites", "{:fern Type :Musty}".
            """)
    void badEvidenceIsNamed(String option, String words) {
        assertThatThrownBy(() -> PLANT.rows("SELECT * { :ailment belf:distribution (?s ?p " + option + ") }"))
                .isInstanceOfSatisfying(
                        BelfryException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(BelfryException.Kind.INVALID))
                .hasMessageContaining(words);
    }

    @Test
    void everyQuestionTakesInterventionsAndLikelihoods() {
        String both = " belf:do 'ailment = mites' belf:likelihood ':Webbed(:fern)' 2) }";
        assertThat(PLANT.rows("SELECT ?l ?h { ':Webbed(:fern)' belf:estimate (?l ?h" + both))
                .containsExactly("0.75 0.75");
        assertThat(PLANT.rows("SELECT ?l ?h { ':Webbed(:fern)' belf:tightBounds (?l ?h" + both))
                .containsExactly("0.75 0.75");
        assertThat(PLANT.rows("SELECT ?p { (:fern rdf:type :Webbed) belf:stated (?p" + both))
                .containsExactly("0.75");
        assertThat(PLANT.rows("SELECT ?p { ':Webbed(:fern)' belf:mostLikelyContext (?c ?p" + both))
                .containsExactly("0.75");
        assertThat(PLANT.rows("SELECT ?p { ':Webbed(:fern)' belf:explanation (?r ?p" + both))
                .containsExactly("0.75");
        assertThat(PLANT.table("ASK { 'ailment != none' belf:holds (belf:logically" + both))
                .containsExactly(List.of("true"));
    }

    @Test
    void manyLikelihoodsOnOneNetworkCostLittle() {
        StringBuilder reports = new StringBuilder();
        data.add(":cause a bel:Variable ; bel:probability 0.5 .");
        for (int i = 0; i < 60; i++) {
            data.add(":s%d a bel:Variable ; bel:cause [ bel:context 'cause' ; bel:probability 0.5 ] .".formatted(i));
            reports.append(" belf:likelihood 's%d' 1.02".formatted(i));
        }
        double odds = Math.pow(1.01, 60);
        assertClose(ask("'cause' belf:probability (?p" + reports + ")").get(""), odds / (1 + odds));
    }

    @Test
    void anOpenSubjectHasNoCoinsAndInformationNeedsItsTarget() {
        assertThat(PLANT.rows("SELECT DISTINCT ?v { ?v belf:distribution ?s }"))
                .containsExactlyInAnyOrder(":winter", ":dryAir", ":ailment", ":shedding");
        assertThat(PLANT.rows("SELECT ?s ?p { :winter belf:distribution (?s ?p belf:atLeast 0.5) }"))
                .containsExactly("false 0.6");
        assertThatThrownBy(() -> PLANT.rows("SELECT * { 'winter' belf:information ?b }"))
                .hasMessageContaining("needs the option belf:about");
        assertThatThrownBy(() -> PLANT.rows("SELECT * { :fern belf:distribution ?s }"))
                .hasMessageContaining("no variable");
    }
}
