package org.w3id.belfry.internal.formats.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What stands above the rows of a table of facts: comments, prefixes, a short title and the headings.
 *
 * @param lines how many lines that is
 */
record TableHead(int lines, Dialect dialect, FactColumns columns, Map<String, String> prefixes) {
    private static final int LONGEST_TITLE = 3;
    private static final int SAMPLE = 20;

    /** JSON is often all on one line, which would take long to split. */
    private static final int LONGEST_LINE = 100_000;

    private static final Pattern PREFIX =
            Pattern.compile("(?i)[\\s#\"]*+@?+prefix\\s++([^\\s:]*+):\\s*+<([^\\s<>]*+)>[\\s.\",;]*+");
    private static final Pattern NO_ROW = Pattern.compile("[\\s\",;]*+(?:#.*+)?+");

    /** No subject of a table looks like this, but the start of a line of Turtle, JSON, ProbLog or a network may. */
    private static final Pattern OTHER_SYNTAX = Pattern.compile("^[(\\[{]|::|:-|^[<:_].*\\s|^\\w++:\\S*+\\s");

    /** The head of a text, if it has the headings of facts, or rows of four cells with a probability in the last. */
    static Optional<TableHead> of(String text) {
        Map<String, String> prefixes = new LinkedHashMap<>();
        List<String> sample = new ArrayList<>();
        int number = 0;
        int first = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext() && sample.size() < SAMPLE; number++) {
            String line = lines.next();
            if (line.length() > LONGEST_LINE) {
                break;
            }
            Matcher prefix = PREFIX.matcher(line);
            if (sample.size() <= LONGEST_TITLE && prefix.matches()) {
                prefixes.put(prefix.group(1), prefix.group(2));
                continue;
            }
            // Rows with a probability are no title, and a comment in another syntax is no heading.
            if (sample.size() <= LONGEST_TITLE
                    && !line.startsWith("#")
                    && unnamed(sample).isEmpty()) {
                for (Dialect dialect : Dialect.values()) {
                    Optional<FactColumns> columns = dialect.cells(line).flatMap(FactColumns::of);
                    if (columns.isPresent() && columns.get().headings().stream().noneMatch(TableHead::isOtherSyntax)) {
                        return Optional.of(new TableHead(number + 1, dialect, columns.get(), prefixes));
                    }
                }
            }
            if (!NO_ROW.matcher(line).matches()) {
                first = sample.isEmpty() ? number : first;
                sample.add(line);
            }
        }
        int lines = first;
        return unnamed(sample).map(dialect -> new TableHead(lines, dialect, FactColumns.UNNAMED, prefixes));
    }

    private static boolean isOtherSyntax(String heading) {
        return heading.contains("{") || heading.contains("<") || heading.contains(":-") || heading.startsWith(":");
    }

    /** Some rows may be broken, which is then reported as a fault of the table. */
    private static Optional<Dialect> unnamed(List<String> sample) {
        return Stream.of(Dialect.values())
                .filter(dialect -> {
                    List<List<String>> rows = sample.stream()
                            .map(line -> FactTable.cells(dialect, line).orElse(List.of()))
                            .toList();
                    return !rows.isEmpty()
                            && rows.get(0).size() >= 3
                            && !OTHER_SYNTAX.matcher(rows.get(0).get(0)).find()
                            && 2 * rows.stream().filter(TableHead::isFact).count() >= rows.size()
                            && rows.stream()
                                    .anyMatch(row -> isFact(row)
                                            && row.size() > 3
                                            && !row.get(3).isEmpty());
                })
                .findFirst();
    }

    private static boolean isFact(List<String> row) {
        return row.size() >= 3
                && row.subList(0, 3).stream().noneMatch(String::isEmpty)
                && !OTHER_SYNTAX.matcher(row.get(0)).find()
                && row.stream().skip(4).allMatch(String::isEmpty)
                && (row.size() == 3
                        || row.get(3).isEmpty()
                        || Dialect.number(row.get(3))
                                .filter(number -> number.compareTo(BigDecimal.ONE) <= 0)
                                .isPresent());
    }
}
