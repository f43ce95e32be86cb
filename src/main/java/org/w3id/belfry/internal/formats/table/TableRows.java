package org.w3id.belfry.internal.formats.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formats.text.Report;

/** The rows of a table, one at a time. A row is a line, or several if a quoted cell holds line breaks. */
public final class TableRows {
    private static final int MOST_LINES = 1000;

    /** The cells of a row, and the line on which it starts. */
    public record Row(long line, List<String> cells) {}

    private final BufferedReader lines;
    private final Function<String, Optional<List<String>>> cells;
    private final Report report;
    private long line;

    /** Reads a text by a function such as {@link Dialect#cells}, which gives nothing for a row that is not whole. */
    public TableRows(Reader text, Function<String, Optional<List<String>>> cells, Report report) {
        this.lines = new BufferedReader(text);
        this.cells = cells;
        this.report = report;
    }

    /** Passes over lines that are no rows, such as a title. */
    public void skip(int count) {
        for (int i = 0; i < count; i++) {
            nextLine();
        }
    }

    /** The next row, whose cells may all be empty; null at the end. */
    public @Nullable Row next() {
        String text = nextLine();
        if (text == null) {
            return null;
        }
        long first = line;
        Optional<List<String>> row = cells.apply(text);
        return new Row(first, row.isPresent() ? row.get() : continued(text, first));
    }

    private List<String> continued(String start, long first) {
        StringBuilder text = new StringBuilder(start);
        for (String next = nextLine(); next != null && line - first < MOST_LINES; next = nextLine()) {
            text.append('\n').append(next);
            Optional<List<String>> row = next.indexOf('"') < 0 ? Optional.empty() : cells.apply(text.toString());
            if (row.isPresent()) {
                return row.get();
            }
        }
        throw report.invalid(first, "A quotation mark is out of place or never closed: " + start);
    }

    private @Nullable String nextLine() {
        try {
            line++;
            return lines.readLine();
        } catch (IOException e) {
            throw report.invalid(line, "The file cannot be read: " + e.getMessage(), e);
        }
    }
}
