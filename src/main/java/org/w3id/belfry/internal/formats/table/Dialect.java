package org.w3id.belfry.internal.formats.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What parts the cells of a table. Cells may be quoted as in RFC 4180, and lose the white space around them. */
public enum Dialect {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(',');

    private static final Pattern NUMBER =
            Pattern.compile("\\+?(?:\\d{1,400}[.,]?\\d{0,400}|[.,]\\d{1,400})(?:[eE][+-]?\\d{1,3})?\\p{Z}?%?");

    private final char delimiter;

    @SuppressWarnings("ImmutableEnumChecker") // A format is immutable.
    private final CSVFormat format;

    Dialect(char delimiter) {
        this.delimiter = delimiter;
        this.format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .get();
    }

    /** The dialect that finds most cells in a line of headings. */
    public static Dialect of(String headings) {
        return Stream.of(values())
                .max(Comparator.comparingInt(
                        dialect -> dialect.cells(headings).map(List::size).orElse(0)))
                .orElseThrow();
    }

    /** A probability or another number below a thousand, where a comma can only be a decimal one. It may end in %. */
    public static Optional<BigDecimal> number(String cell) {
        if (!NUMBER.matcher(cell).matches()) {
            return Optional.empty();
        }
        String pointed = cell.replace(',', '.');
        return Optional.of(
                cell.endsWith("%")
                        ? new BigDecimal(trimmed(pointed.substring(0, cell.length() - 1))).movePointLeft(2)
                        : new BigDecimal(trimmed(pointed)));
    }

    /** The character between two cells. */
    public char delimiter() {
        return delimiter;
    }

    /** The cells of one row; empty if a quotation mark is out of place or never closed. */
    public Optional<List<String>> cells(String row) {
        List<String> cells = split(row);
        if (row.indexOf('"') < 0) {
            return Optional.of(cells);
        } else if (cells.stream().allMatch(Dialect::isSimple)) {
            // A parser for each row would more than double the time for a table that quotes all its names.
            cells.replaceAll(cell -> cell.startsWith("\"") ? trimmed(cell.substring(1, cell.length() - 1)) : cell);
            return Optional.of(cells);
        }
        try (CSVParser parser = CSVParser.parse(row, format)) {
            List<CSVRecord> records = parser.getRecords();
            return records.size() == 1
                    ? Optional.of(records.get(0).stream().map(Dialect::trimmed).toList())
                    : Optional.empty();
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }

    /** The cells of a row in which quotation marks mean nothing. */
    List<String> split(String row) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int end = row.indexOf(delimiter); end >= 0; end = row.indexOf(delimiter, start)) {
            cells.add(trimmed(row.substring(start, end)));
            start = end + 1;
        }
        cells.add(trimmed(row.substring(start)));
        return cells;
    }

    /** Whether a cell has no quotation marks but for a pair around it. */
    private static boolean isSimple(String cell) {
        int first = cell.indexOf('"');
        return first < 0 || (first == 0 && cell.indexOf('"', 1) == cell.length() - 1);
    }

    private static String trimmed(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isPadding(cell.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    /** Files that were joined keep their byte-order marks, and text from a web page its invisible spaces. */
    private static boolean isPadding(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }
}
