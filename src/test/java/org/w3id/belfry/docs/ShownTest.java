package org.w3id.belfry.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShownTest {
    private static final String OUTPUT = "who   p\n:ann  0.9\n:bob  0.8\n";
    private static final List<List<String>> TABLE =
            List.of(List.of("who", "p"), List.of(":ann", "0.876e0"), List.of(":bob", "0.96e0"));

    @ParameterizedTest
    @ValueSource(strings = {OUTPUT, "who p\n…", "…\n:bob 0.8", "… :ann …", "who … 0.8"})
    void outputIsWholeOrVisiblyElided(String shown) {
        assertThat(new Shown(shown).isText(OUTPUT)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ":ann  0.9", "who p\n:ann 0.9", "… :bob … :ann …", "who … 0.9", OUTPUT + "…"})
    void fragmentsAreNotTheOutput(String shown) {
        assertThat(new Shown(shown).isText(OUTPUT)).isFalse();
    }

    @Test
    void orderOfRowsCountsWhereTheQueryOrdersThem() {
        Shown reversed = new Shown("who,p\n:bob,0.96\n:ann,0.88");
        assertThat(reversed.isTable(TABLE, false)).isTrue();
        assertThat(reversed.isTable(TABLE, true)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "who,p\n:ann,0.88",
                "who,p\n:ann,0.87\n:bob,0.96",
                "who,p\n:ann,0.88\n:bob,1",
                "who,p\n:ann,0.88\n:bob,0.96\n:bob,0.96",
                ":ann,0.88\nwho,p\n:bob,0.96"
            })
    void tableHasEveryRowAndTheRightDigits(String shown) {
        assertThat(new Shown(shown).isTable(TABLE, false)).isFalse();
    }
}
