package org.w3id.belfry.docs;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a page shows of an output. It must be all of it, unless an ellipsis marks where something is left out. */
record Shown(String text) {
    private static final Pattern CSV_CELL = Pattern.compile("(?<=^|,)(?:\"((?:[^\"]|\"\")*)\"|([^,]*))(?=,|$)");
    private static final String NUMBER = "-?[0-9]+(\\.[0-9]+)?([eE]-?[0-9]+)?";

    /** The kind and amount of white space do not count, so a page may wrap a long message. */
    boolean isText(String output) {
        String pattern =
                Stream.of(squeezed(text).split(" ?… ?", -1)).map(Pattern::quote).collect(Collectors.joining(".+"));
        return squeezed(output).matches(pattern);
    }

    /** Reads the text as CSV. The headings come first, and the other rows in any order unless {@code ordered}. */
    boolean isTable(List<List<String>> table, boolean ordered) {
        List<List<String>> left = new ArrayList<>(table);
        for (String line : text.lines().toList()) {
            List<String> cells = groups(CSV_CELL, line).stream()
                    .map(cell -> cell.replace("\"\"", "\""))
                    .toList();
            int found = IntStream.range(0, left.size())
                    .limit(ordered || left.size() == table.size() ? 1 : left.size())
                    .filter(i -> isRow(cells, left.get(i)))
                    .findFirst()
                    .orElse(-1);
            if (found < 0) {
                return false;
            }
            left.remove(found);
        }
        return left.isEmpty();
    }

    private static boolean isRow(List<String> shown, List<String> row) {
        return shown.size() == row.size()
                && IntStream.range(0, row.size()).allMatch(i -> isCell(shown.get(i), row.get(i)));
    }

    /** A number must be right to the digits that are shown, and a whole number to nine. */
    private static boolean isCell(String shown, String cell) {
        if (!shown.matches(NUMBER) || !cell.matches(NUMBER)) {
            return shown.equals(cell);
        }
        BigDecimal number = new BigDecimal(shown);
        int digits = number.scale() == 0 ? 9 : number.scale();
        return new BigDecimal(cell).setScale(digits, RoundingMode.HALF_UP).compareTo(number) == 0;
    }

    /** The lines that are not blank, each with its white space squeezed. */
    static List<String> lines(String text) {
        return text.lines().filter(line -> !line.isBlank()).map(Shown::squeezed).toList();
    }

    private static String squeezed(String words) {
        return words.strip().replaceAll("\\s+", " ");
    }

    /** For each match, the one group that took part in it. */
    static List<String> groups(Pattern pattern, String line) {
        return pattern.matcher(line).results().map(Shown::group).toList();
    }

    private static String group(MatchResult match) {
        return IntStream.rangeClosed(1, match.groupCount())
                .mapToObj(match::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
    }
}
