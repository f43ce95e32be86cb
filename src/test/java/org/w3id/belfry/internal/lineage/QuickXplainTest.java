package org.w3id.belfry.internal.lineage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.w3id.belfry.testing.Seeds;

class QuickXplainTest {
    private static final int THINGS = 11;

    private static List<Integer> members(int bits) {
        return IntStream.range(0, THINGS)
                .filter(i -> (bits >> i & 1) == 1)
                .boxed()
                .toList();
    }

    /** As a number, the least conflict is minimal and has the earliest members. */
    @Test
    void findsTheEarliestMinimalConflict() {
        Random random = new Random(1);
        for (int round = 0; round < Seeds.count(200); round++) {
            int[] conflicts = random.ints(1 + round % 5, 1, 1 << THINGS).toArray();

            List<Integer> found = QuickXplain.minimal(
                    members(-1), some -> IntStream.of(conflicts).anyMatch(bits -> some.containsAll(members(bits))));

            assertThat(found).isEqualTo(members(IntStream.of(conflicts).min().orElseThrow()));
        }
    }
}
