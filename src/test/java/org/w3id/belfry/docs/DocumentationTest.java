package org.w3id.belfry.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.docs.Page.Block;
import org.w3id.belfry.docs.Page.Link;
import org.w3id.belfry.internal.cli.Main;
import org.w3id.belfry.testing.Data;

/** Runs the examples in the README, in docs/ and in queries/. docs/architecture.md says how they are written. */
class DocumentationTest {
    private static final Path README = Path.of("README.md");
    private static final Path JAVA_EXAMPLES = Path.of("src/test/java/org/w3id/belfry/api/BelfryTest.java");
    private static final Pattern SHELL_WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

    private static List<Path> files(String folder, String ending) throws IOException {
        try (Stream<Path> all = Files.list(Path.of(folder))) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        }
    }

    /** The blocks of a page run in order, since a query reads the data that the blocks above it have added. */
    @TestFactory
    List<DynamicTest> pages() throws IOException {
        List<DynamicTest> tests = new ArrayList<>(tests(Page.read(README)));
        for (Path file : files("docs", ".md")) {
            tests.addAll(tests(Page.read(file)));
        }
        return tests;
    }

    @Test
    void theReadmeLinksToEveryPage() throws IOException {
        assertThat(Page.read(README).links()).extracting(Link::file).containsAll(files("docs", ".md"));
    }

    @TestFactory
    Stream<DynamicTest> queries() throws IOException {
        return files("queries", ".rq").stream()
                .map(file -> dynamicTest(file.toString(), () -> {
                    String command = Files.readAllLines(file).stream()
                            .filter(line -> line.startsWith("# Run: "))
                            .findFirst()
                            .orElseThrow();
                    assertThat(command).contains(file.toString());
                    ByteArrayOutputStream rows = new ByteArrayOutputStream();
                    run(command.substring("# Run: ".length()) + " --format csv", rows, new ByteArrayOutputStream());
                    assertThat(rows.toString(StandardCharsets.UTF_8).lines()).hasSizeGreaterThan(1);
                }));
    }

    private static List<DynamicTest> tests(Page page) {
        List<DynamicTest> tests = new ArrayList<>();
        tests.add(dynamicTest(page.file() + ", links", () -> checkLinks(page)));
        tests.add(dynamicTest(
                page.file() + ", fences",
                () -> assertThat(page.prose())
                        .as("a block that is indented or oddly fenced would not be run")
                        .doesNotContain("```", "~~~")));
        Data data = new Data();
        for (Iterator<Block> blocks = page.blocks().iterator(); blocks.hasNext(); ) {
            Block block = blocks.next();
            if (block.kind().equals("data")) {
                data = new Data();
            }
            String place = page.file() + ":" + block.line();
            if (!List.of("sh", "text").contains(block.kind())) {
                tests.add(dynamicTest(place, step(block, blocks, data, place)));
            }
        }
        return tests;
    }

    /** Takes the next block too, where the two belong together. */
    private static Executable step(Block block, Iterator<Block> rest, Data data, String place) {
        String text = block.text();
        return switch (block.kind()) {
            case "data" ->
                () -> Stream.of(text.split("\\s+"))
                        .filter(name -> !name.isEmpty())
                        .map(Path::of)
                        .forEach(data::add);
            case "from" -> {
                Block excerpt = rest.next();
                yield () -> assertThat(Shown.lines(Files.readString(Path.of(text))))
                        .as(place)
                        .containsSubsequence(Shown.lines(excerpt.text()));
            }
            case "turtle", "trig" -> () -> data.add(text);
            case "sparql" -> {
                Block expected = rest.next();
                yield () -> checkQuery(data, text, expected, place);
            }
            case "console" -> () -> checkConsole(text, place);
            case "java" ->
                () -> assertThat(Files.readString(JAVA_EXAMPLES)).as(place).containsIgnoringWhitespaces(text);
            default -> throw new AssertionError(place + ": nothing checks a block of the kind '" + block.kind() + "'");
        };
    }

    private static void checkLinks(Page page) throws IOException {
        for (Link link : page.links()) {
            assertThat(link.file()).as("a link of %s", page.file()).exists();
            if (!link.anchor().isEmpty()) {
                assertThat(Page.read(link.file()).anchors())
                        .as("%s links to %s", page.file(), link)
                        .contains(link.anchor());
            }
        }
    }

    private static void checkQuery(Data data, String query, Block expected, String place) {
        Shown shown = new Shown(expected.text());
        if (expected.kind().equals("error")) {
            assertThatExceptionOfType(BelfryException.class)
                    .as(place)
                    .isThrownBy(() -> data.table(query))
                    .satisfies(refusal -> checkText(shown, String.valueOf(refusal.getMessage()), place));
            return;
        }
        assertThat(expected.kind()).as(place).isEqualTo("csv");
        List<List<String>> table = data.table(query);
        boolean ordered = query.lastIndexOf("ORDER BY") > query.lastIndexOf('}');
        assertThat(shown.isTable(table, ordered))
                .withFailMessage("%s gives %s", place, table)
                .isTrue();
    }

    private static void checkConsole(String text, String place) {
        assertThat(text).as(place).startsWith("$ ");
        for (String example : text.substring(2).replace("\\\n", " ").split("\n\\$ ", -1)) {
            String command = example.lines().findFirst().orElseThrow();
            ByteArrayOutputStream terminal = new ByteArrayOutputStream();
            run(command, terminal, terminal);
            checkText(new Shown(example.substring(command.length())), terminal.toString(StandardCharsets.UTF_8), place);
        }
    }

    private static void checkText(Shown shown, String output, String place) {
        assertThat(shown.isText(output))
                .withFailMessage("%s gives%n%s", place, output)
                .isTrue();
    }

    private static void run(String command, ByteArrayOutputStream out, ByteArrayOutputStream err) {
        List<String> words = Shown.groups(SHELL_WORD, command);
        assertThat(words).startsWith("./belfry");
        int status = Main.run(out, err, words.subList(1, words.size()).toArray(String[]::new));
        assertThat(status).as("%s%n%s", command, err).isZero();
    }
}
