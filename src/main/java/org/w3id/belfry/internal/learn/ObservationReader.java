package org.w3id.belfry.internal.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.table.Dialect;
import org.w3id.belfry.internal.formats.table.TableRows;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.formats.text.TextStream;
import org.w3id.belfry.internal.question.Evidence;

/** Reads a CSV or TSV file of observations, row by row. */
final class ObservationReader {
    private static final int LONGEST_TITLE = 3;
    private static final Pattern NO_ROW = Pattern.compile("[\\s\",;]*+(?:#.*+|(?i:sep=).*+)?+");

    private final Evidence evidence;
    private final Report report;

    private ObservationReader(Evidence evidence, Report report) {
        this.evidence = evidence;
        this.report = report;
    }

    /** Hands on each observation, or refuses with the line of the first row that cannot be read. */
    static void read(TextStream text, Evidence evidence, Report report, Consumer<Observation> sink) {
        new ObservationReader(evidence, report).read(text, sink);
    }

    /** Does some work on a row, and gives any refusal the row's place. */
    static <T> T at(long line, Report report, Supplier<T> work) {
        try {
            return work.get();
        } catch (BelfryException refusal) {
            String placed =
                    String.valueOf(report.invalid(line, refusal.getMessage()).getMessage());
            throw new BelfryException(refusal.kind(), placed);
        }
    }

    private void read(TextStream text, Consumer<Observation> sink) {
        Head head = head(text.head());
        TableRows rows = new TableRows(text, head.headings().dialect()::cells, report);
        rows.skip(head.line());
        boolean any = false;
        for (TableRows.Row next = rows.next(); next != null; next = rows.next()) {
            TableRows.Row row = next;
            Optional<Observation> seen = at(row.line(), report, () -> observation(head.headings(), row));
            seen.ifPresent(sink);
            any |= seen.isPresent();
        }
        if (!any) {
            throw report.invalid(0, "The file has headings, but no observation.");
        }
    }

    /** A row that starts with # is a comment, unless that is a state or a spreadsheet's error such as #REF!. */
    private Optional<Observation> observation(Headings headings, TableRows.Row row) {
        try {
            return headings.observation(row, report);
        } catch (BelfryException refusal) {
            String first = row.cells().get(0);
            if (first.startsWith("#") && !first.matches("#[A-Z/0]+[!?]?")) {
                return Optional.empty();
            }
            throw refusal;
        }
    }

    private record Head(int line, Headings headings) {}

    /** A few lines of one cell each may stand above the headings, as a title does. */
    private Head head(String text) {
        List<BelfryException> refusals = new ArrayList<>();
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext() && refusals.size() <= LONGEST_TITLE; number++) {
            String line = lines.next();
            if (NO_ROW.matcher(line).matches()) {
                continue;
            }
            Dialect dialect = dialect(line);
            List<String> cells = dialect.cells(line).orElse(List.of(line));
            try {
                Headings headings = at(number, report, () -> new Headings(dialect, cells, evidence));
                if (refusals.isEmpty() || headings.areUnmistakable()) {
                    return new Head(number, headings);
                }
                break;
            } catch (BelfryException refusal) {
                if (cells.stream().filter(cell -> !cell.isEmpty()).count() > 1 && !isProse(cells)) {
                    throw refusal;
                }
                refusals.add(refusal);
            }
        }
        throw refusals.isEmpty() ? report.invalid(0, "The file is empty.") : refusals.get(0);
    }

    /** A title with a comma in it has two cells, of which none is a name. */
    private static boolean isProse(List<String> cells) {
        return cells.size() == 2 && cells.stream().allMatch(cell -> cell.contains(" ") && !cell.contains("("));
    }

    private static Dialect dialect(String headings) {
        return Stream.of(Dialect.values())
                .max(Comparator.comparingInt(dialect -> dialect.cells(headings)
                        .map(cells -> Headings.rejoined(cells, dialect).size())
                        .map(size -> dialect == Dialect.TAB && size > 1 ? Integer.MAX_VALUE : size)
                        .orElse(0)))
                .orElseThrow();
    }
}
