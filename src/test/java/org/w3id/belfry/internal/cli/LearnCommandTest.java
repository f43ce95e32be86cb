package org.w3id.belfry.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearnCommandTest {
    @TempDir
    Path folder;

    private static Run learn(Object observations, Path output, Object... more) {
        return Run.of(Stream.concat(
                        Stream.of("learn", "examples/sources.ttl", "--observations", observations, "--output", output),
                        Stream.of(more))
                .toArray());
    }

    @Test
    void itScoresTheTestFileWithoutLearningFromIt() throws IOException {
        Path test = Files.writeString(folder.resolve("test.csv"), "event\n:worksFor(:hal, :initech)\n");
        Run run = learn("examples/checked.csv", folder.resolve("out.ttl"), "--test", test);
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .contains("test.csv (1 observed): -0.6931 before, -0.4700 after")
                .doesNotContain("\r");
    }

    @Test
    void aFailedRunLeavesTheOutputAsItWas() throws IOException {
        Path seen = Files.writeString(folder.resolve("seen.csv"), "event\n:worksFor(:ann, :globex)\n");
        Path output = Files.writeString(folder.resolve("out.bif"), "earlier");
        assertThat(learn(seen, output).err()).contains("seen.csv, line 2");
        assertThat(learn("examples/checked.csv", output).err()).contains("more than a network");
        assertThat(learn("examples/checked.csv", output, "--prior", "-1").status())
                .isEqualTo(2);
        assertThat(output).hasContent("earlier");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactlyInAnyOrder(seen, output);
        }
    }

    @Test
    void anOutputThatCannotBeWrittenIsRefusedBeforeAnyWork() {
        assertThat(learn("missing.csv", folder.resolve("nowhere/out.ttl")).err())
                .contains("out.ttl", "no such file or folder");
        assertThat(learn("missing.csv", Path.of("examples/sources.ttl")).err()).contains("must not be the input");
    }

    @Test
    void aNetworkWithParametersIsWrittenAsBif() throws IOException {
        Path network = Files.writeString(
                folder.resolve("net.ttl"),
                "PREFIX : <http://example.org/> PREFIX bel: <https://w3id.org/belfry#>"
                        + " :p a bel:Parameter ; bel:value 0.5 . :x a bel:Variable ; bel:probability :p .");
        Path seen = Files.writeString(folder.resolve("seen.csv"), "x\ntrue\n");
        Path output = folder.resolve("out.bif");
        assertThat(Run.of("learn", network, "--observations", seen, "--output", output)
                        .status())
                .isZero();
        assertThat(output).content().contains("0.75, 0.25");
    }

    @Test
    void aTerminalShowsTheRounds() {
        System.setProperty(ProgressBar.TERMINAL, "true");
        try {
            assertThat(learn("examples/checked.csv", folder.resolve("out.ttl")).err())
                    .contains("\rRound 1, log-likelihood -5.1397", " \rLog-likelihood");
        } finally {
            System.clearProperty(ProgressBar.TERMINAL);
        }
    }
}
