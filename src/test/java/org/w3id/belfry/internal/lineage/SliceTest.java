package org.w3id.belfry.internal.lineage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.w3id.belfry.internal.lineage.RandomLineage.pick;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.RandomLineage.Fact;
import org.w3id.belfry.testing.Seeds;

class SliceTest {
    @Test
    void theTruthOfEveryAtomOnTheWayIsThatOfTheLeastFixpoint() {
        Set<Boolean> seen = new HashSet<>();
        for (int seed = 0; seed < Seeds.count(200); seed++) {
            Random random = new Random(seed * 7919L);
            RandomLineage lineage = new RandomLineage();
            List<Fact> facts = lineage.stratum(6);
            for (int i = 0; i < 12; i++) {
                Stream<Fact> premises =
                        Stream.generate(() -> pick(random, facts)).limit(i > 0 ? 1 + i % 2 : 0);
                pick(random, facts).add(Formula.Constant.TRUE, premises.toArray(Formula[]::new));
            }

            Map<Formula, Boolean> truth = Slice.truth(facts.get(0), Budget.STANDARD);

            assertThat(truth)
                    .containsKey(facts.get(0))
                    .allSatisfy((fact, holds) -> assertThat(holds).isEqualTo(lineage.holds(fact, variable -> 0)));
            seen.addAll(truth.values());
        }
        assertThat(seen).hasSize(2);
    }
}
