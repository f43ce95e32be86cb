package org.w3id.belfry.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaterializeCommandTest {
    private static final String ROADS = "examples/roads.ttl";

    @Test
    void writesSubsumptionsAndTypesAsTsv() {
        Run run = Run.of("materialize", ROADS, "--given", "season = winter");

        assertThat(run.out().replaceAll("<[^>]*#|>", "").lines())
                .startsWith("?subject\t?predicate\t?object\t?probability")
                .contains("Bridge\tsubClassOf\tIcy\t0.6e0", "millBridge\ttype\tRoad\t1.0e0")
                .doesNotHaveDuplicates();
        assertThat(run.err()).isEmpty();
    }

    @Test
    void loadingTheTurtleBackChangesNoAnswer(@TempDir Path folder) throws IOException {
        Path entailed = Files.writeString(
                folder.resolve("entailed.ttl"),
                Run.of("materialize", ROADS, "--format", "turtle").out());

        assertThat(entailed).content().contains("bel:entailedWith 0.24e0");
        assertThat(Run.of("materialize", ROADS, entailed)).isEqualTo(Run.of("materialize", ROADS));
    }

    @Test
    void showsProgressOnATerminalOnly() {
        System.setProperty(ProgressBar.TERMINAL, "true");
        try {
            assertThat(Run.of("materialize", ROADS).err()).contains("] 100%").endsWith("\r");
        } finally {
            System.clearProperty(ProgressBar.TERMINAL);
        }
    }

    @Test
    void writesPropertiesAboveAThresholdToAFile(@TempDir Path folder) throws IOException {
        Path rows = folder.resolve("rows.tsv");
        Run run = Run.of(
                "materialize",
                "examples/spark/ontology.ttl",
                "examples/spark/facts-register.tsv",
                "--properties",
                "--at-least",
                0.7,
                "--output",
                rows);

        assertThat(run).isEqualTo(new Run(0, "", ""));
        assertThat(Files.readString(rows).replaceAll("<[^>]*#|>", ""))
                .contains("ropery\tcontrols\tclapper\t0.7e0")
                .doesNotContain("bellworks\tcontrols\tclapper");
    }

    @Test
    void aRefusalLeavesTheFileAsItWas(@TempDir Path folder) throws IOException {
        Path rows = Files.writeString(folder.resolve("rows.tsv"), "old");

        assertThat(Run.of("materialize", "examples/firms.ttl", "--output", rows).err())
                .contains("inconsistent");
        assertThat(rows).hasContent("old");
    }
}
