package org.w3id.belfry.internal.learn;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.table.Dialect;
import org.w3id.belfry.internal.formats.table.TableRows;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.question.Evidence;

/** The headings of a table of observations, which give each row its meaning. They are for one thread. */
final class Headings {
    private static final String EVENT = "event";
    private static final String COUNT = "count";
    private static final int NONE = -1;
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}+([,.'’\\p{Z}])\\d{3}(?:\\1\\d{3})*+");

    private final Dialect dialect;
    private final List<String> texts;
    private final Evidence evidence;
    private final Map<Integer, Column> columns = new LinkedHashMap<>();
    private int counts = NONE;
    private boolean hasEvents;

    /** Reads the cells of a row as headings, or refuses. */
    Headings(Dialect dialect, List<String> cells, Evidence evidence) {
        this.dialect = dialect;
        this.texts = rejoined(cells, dialect);
        this.evidence = evidence;
        for (int column = 0; column < texts.size(); column++) {
            String heading = texts.get(column);
            try {
                add(column, Normalizer.normalize(heading, Normalizer.Form.NFC));
            } catch (BelfryException refusal) {
                throw new BelfryException(
                        refusal.kind(),
                        "The heading \"" + heading + "\" cannot be read. " + refusal.getMessage()
                                + " A heading is a variable, an event, or one of the words event and count.");
            }
        }
        if (columns.isEmpty()) {
            throw Refusals.invalid("No heading is a variable, an event, or the word event.");
        }
    }

    /** Puts together again what a delimiter inside brackets has parted, as in a hand-typed {@code :r(:a, :b)}. */
    static List<String> rejoined(List<String> cells, Dialect dialect) {
        List<String> whole = new ArrayList<>();
        long open = 0;
        for (String cell : cells) {
            whole.add(open > 0 ? whole.remove(whole.size() - 1) + dialect.delimiter() + cell : cell);
            open += cell.chars()
                    .map(c -> c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0)
                    .sum();
        }
        return open == 0 ? whole : cells;
    }

    private void add(int column, String heading) {
        Optional<Variable> variable = variable(texts.get(column)).or(() -> variable(heading));
        if (variable.isPresent()) {
            columns.put(column, Column.ofStates(variable.get()));
        } else if (heading.equalsIgnoreCase(EVENT)) {
            columns.put(column, Column.ofEvents(evidence));
            hasEvents = true;
        } else if (heading.equalsIgnoreCase(COUNT)) {
            if (counts != NONE) {
                throw Refusals.invalid("It comes twice.");
            }
            counts = column;
        } else if (!heading.isEmpty()) {
            columns.put(column, eventOrRespelt(heading));
        }
    }

    private Optional<Variable> variable(String heading) {
        try {
            return Optional.of(evidence.variable(heading));
        } catch (BelfryException unknown) {
            return Optional.empty();
        }
    }

    private Column eventOrRespelt(String heading) {
        try {
            Formula event = evidence.event(heading);
            if (event instanceof Formula.Constant) {
                throw Refusals.invalid("It is a constant, as in a row of cells.");
            }
            evidence.unknownName(event).ifPresent(words -> {
                throw Refusals.invalid(words.get());
            });
            return Column.ofTruth(heading, event);
        } catch (BelfryException refusal) {
            List<Variable> alike = evidence.given().network().statedVariables().stream()
                    .filter(variable -> variable.toString().equalsIgnoreCase(Formulas.quote(heading)))
                    .toList();
            if (alike.size() != 1) {
                throw refusal;
            }
            return Column.ofStates(alike.get(0));
        }
    }

    Dialect dialect() {
        return dialect;
    }

    /** Whether these are surely headings, and no row of events. */
    boolean areUnmistakable() {
        return columns.size() > 1 || counts != NONE || hasEvents;
    }

    /** What a row observes; empty if it is blank, repeats the headings, or has the count 0. */
    Optional<Observation> observation(TableRows.Row row, Report report) {
        List<String> cells = row.cells().size() > texts.size() ? rejoined(row.cells(), dialect) : row.cells();
        if (cells.stream().allMatch(String::isEmpty) || cells.equals(texts)) {
            return Optional.empty();
        }
        List<Formula> seen = new ArrayList<>(columns.size());
        columns.forEach((column, reader) -> seen.add(reader.event(cell(cells, column))));
        checkShape(cells, row.line(), report);
        if (hasEvents) {
            evidence.unknownName(Formula.and(seen)).ifPresent(words -> report.warnOnce("name", row.line(), words));
        }
        double count = counts == NONE ? 1 : count(cell(cells, counts));
        return count == 0 ? Optional.empty() : Optional.of(new Observation(row.line(), Formula.and(seen), count));
    }

    private void checkShape(List<String> cells, long line, Report report) {
        if (cells.size() < texts.size() && !texts.get(cells.size()).isEmpty()) {
            report.warnOnce("short", line, () -> "The row has fewer cells than headings. The last count as unknown.");
        }
        for (int column = 0; column < cells.size(); column++) {
            if (cells.get(column).isEmpty() || !cell(texts, column).isEmpty()) {
                continue;
            } else if (column > 0) {
                throw Refusals.invalid("The cell \"" + cells.get(column) + "\" has no heading.");
            }
            report.warnOnce("names", line, () -> "The first column has no heading, so it is taken for names of rows.");
        }
    }

    private double count(String cell) {
        Matcher grouped = GROUPED.matcher(cell);
        if (grouped.matches()) {
            String mark = grouped.group(1);
            String digits = cell.replace(mark, "");
            if (!",.".contains(mark) || cell.length() > digits.length() + 1) {
                return Double.parseDouble(digits);
            } else if (mark.equals(",") || dialect == Dialect.SEMICOLON) {
                throw Refusals.invalid("The count " + cell + " may have a decimal mark or one for thousands. Write "
                        + digits + ", or else add a zero.");
            }
        }
        return Dialect.number(cell)
                .map(BigDecimal::doubleValue)
                .filter(Double::isFinite)
                .orElseThrow(() -> Refusals.invalid("The count \"" + cell + "\" is not a number from 0 up."));
    }

    private static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}
