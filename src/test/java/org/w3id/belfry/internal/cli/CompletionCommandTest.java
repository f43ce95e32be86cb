package org.w3id.belfry.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The completion script as bash runs it, and its agreement with the help and the manual. */
class CompletionCommandTest {
    private static final Path BASH = Path.of("/bin/bash");

    /** Does what bash does at a Tab after the last argument. */
    private static final String TAB = """
            source "$0"
            COMP_WORDS=(./belfry "$@") COMP_CWORD=$# COMP_LINE="./belfry $*"
            _complete_belfry 2>/dev/null
            printf '%s\\n' "${COMPREPLY[@]}"
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeScript() throws IOException {
        assumeTrue(Files.isExecutable(BASH), "This needs bash.");
        Files.writeString(folder.resolve("script"), Run.of("completion").out());
    }

    private static List<String> offered(String... words) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(BASH.toString(), "-c", TAB, folder.resolve("script").toString()));
        command.addAll(List.of(words));
        Process bash = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(bash.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .map(String::strip)
                .toList();
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }

    static List<String> commands() {
        return matches("(?m)(?<=^  )[a-z]+", Run.of("--help").out());
    }

    @Test
    void commandsValuesAndFilesAreCompleted() throws IOException {
        assertThat(offered("")).contains("serve").containsExactlyInAnyOrderElementsOf(commands());
        assertThat(offered("query", "--format", "t")).containsExactly("text", "tsv");
        assertThat(offered("check", "--limit", "nes")).containsExactly("nesting");
        assertThat(offered("serve", "--mem", "examples/roa")).containsExactly("examples/roads.ttl");
        assertThat(offered("query", "--query", "queries/unc")).containsExactly("queries/uncertain.rq");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void completionHelpAndManualHaveTheSameOptions(String command) throws IOException {
        List<String> options = matches("--[a-z-]+", Run.of(command, "--help").out());
        assertThat(offered(command, "--")).containsExactlyInAnyOrderElementsOf(options);
        // The options that every command takes stand above the first heading.
        String[] sections = Files.readString(Path.of("docs/commands.md")).split("(?m)^## ", -1);
        String manual = Stream.of(sections)
                .filter(section -> section.startsWith(command + "\n"))
                .collect(Collectors.joining("", sections[0], ""));
        assertThat(manual).contains("belfry " + command);
        assertThat(matches("--[a-z-]+", manual)).containsAll(options);
    }
}
