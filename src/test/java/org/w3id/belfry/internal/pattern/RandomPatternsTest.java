package org.w3id.belfry.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.testing.Data;
import org.w3id.belfry.testing.Seeds;

/** Random patterns on random facts, against ARQ on the entailed graph of each world. */
class RandomPatternsTest {
    private static final int PATTERNS = 12;

    static IntStream seeds() {
        return Seeds.of(25);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreeWithArqInEveryWorld(int seed) {
        Random random = new Random(seed);
        SmallWorlds worlds = new SmallWorlds(random);
        Data data = new Data().add(worlds.turtle());
        for (int i = 0; i < PATTERNS; i++) {
            String pattern = new PatternGenerator(random).pattern();
            SmallWorlds.Evidence evidence = worlds.evidence(random);
            // Values from outside are pushed in, and must give what a join would.
            String outside = random.nextInt(3) == 0 ? "VALUES ?x { :a :b :nobody } " : "";
            String query = "SELECT ?x ?y ?z ?v ?n ?p { " + outside + "SERVICE belf:entailed { " + pattern
                    + " belf:row belf:probability (?p belf:given '" + evidence.text() + "') } FILTER(?p > 0) }";
            Map<List<String>, List<Double>> found = new HashMap<>();
            List<List<String>> table = data.table(query);
            table.subList(1, table.size())
                    .forEach(row -> found.computeIfAbsent(row.subList(0, 5), key -> new ArrayList<>())
                            .add(Double.valueOf(row.get(5))));
            Map<List<String>, List<Double>> expected = joined(worlds.rows(pattern, evidence), !outside.isEmpty());
            String where = worlds.turtle() + query;
            assertThat(found.keySet()).as(where).containsExactlyInAnyOrderElementsOf(expected.keySet());
            expected.forEach((row, probabilities) -> assertThat(sorted(found.get(row)))
                    .as(where + "\n" + row)
                    .containsExactly(sorted(probabilities), Offset.offset(1e-9)));
        }
    }

    private static double[] sorted(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    }

    private static Map<List<String>, List<Double>> joined(Map<List<String>, Double> rows, boolean withValues) {
        Map<List<String>, List<Double>> joined = new HashMap<>();
        rows.forEach((row, probability) -> {
            for (String x : withValues ? List.of(":a", ":b", ":nobody") : List.of(row.get(0))) {
                if (row.get(0).isEmpty() || row.get(0).equals(x)) {
                    List<String> both = new ArrayList<>(row);
                    both.set(0, x);
                    joined.computeIfAbsent(both, key -> new ArrayList<>()).add(probability);
                }
            }
        });
        return joined;
    }
}
