package org.w3id.belfry.internal.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.BelfryException.Kind;

/** What the refusal of inconsistent worlds says of their likeliest context. */
class ParsedOptionsTest {
    private static String namingAfter(Kind kind) {
        return ParsedOptions.naming(() -> {
            throw new BelfryException(kind, "The cause.");
        });
    }

    @Test
    void aContextThatIsFoundIsNamed() {
        assertThat(ParsedOptions.naming(() -> Optional.of("frost"))).contains("\"frost\"");
    }

    @Test
    void onlyALimitOfSizeMeansTooManyContexts() {
        assertThat(namingAfter(Kind.LIMIT)).contains("too many");
        assertThat(namingAfter(Kind.TIMEOUT)).contains("no time").doesNotContain("too many");
        assertThatThrownBy(() -> namingAfter(Kind.INVALID)).hasMessage("The cause.");
    }
}
