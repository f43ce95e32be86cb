package org.w3id.belfry.internal.formats.bayes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formats.text.Report;

/** A table that is given row by row, in any order, with perhaps a default for the rows left out. */
final class RowTable implements NetBuilder.Table {
    private record Row(int line, List<String> given, List<BigDecimal> numbers) {}

    private final NetBuilder net;
    private final Report report;
    private final int line;
    private final String name;
    private final List<Row> written = new ArrayList<>();
    private @Nullable Row fallback;

    RowTable(NetBuilder net, Report report, int line, String name) {
        this.net = net;
        this.report = report;
        this.line = line;
        this.name = name;
    }

    void add(int rowLine, List<String> given, List<BigDecimal> numbers) {
        written.add(new Row(rowLine, given, numbers));
    }

    void addDefault(int rowLine, List<BigDecimal> numbers) {
        if (fallback != null) {
            throw report.invalid(rowLine, "The table of " + name + " has two default rows.");
        }
        fallback = new Row(rowLine, List.of(), numbers);
    }

    boolean hasRows() {
        return !written.isEmpty();
    }

    @Override
    public List<BigDecimal> numbers(Rows rows, List<String> states) {
        Map<Integer, Row> byIndex = new HashMap<>();
        for (Row row : written) {
            int index = index(row, rows);
            Row earlier = byIndex.put(index, row);
            if (earlier != null && !earlier.numbers.equals(row.numbers)) {
                throw report.invalid(
                        row.line, rows.describe(index, name) + " is given twice, with numbers that disagree.");
            }
        }
        List<BigDecimal> table = new ArrayList<>();
        for (int index = 0; index < rows.count(); index++) {
            Row row = byIndex.getOrDefault(index, fallback);
            if (row == null) {
                throw report.invalid(line, rows.describe(index, name) + " is missing.");
            }
            if (row.numbers.size() != states.size()) {
                throw report.invalid(
                        row.line,
                        rows.describe(index, name) + " needs " + states.size() + " numbers, but has "
                                + row.numbers.size() + "." + Numbers.commaHint(row.numbers, states.size()));
            }
            net.checkRow(row.line, row.numbers, rows, index, name);
            table.addAll(row.numbers);
        }
        return table;
    }

    private int index(Row row, Rows rows) {
        String subject = "The row (" + String.join(", ", row.given) + ") of " + name;
        if (row.given.size() != rows.parentStates().size()) {
            throw report.invalid(row.line, subject + " needs one state for each parent.");
        }
        int index = 0;
        for (int parent = 0; parent < row.given.size(); parent++) {
            List<String> states = rows.parentStates().get(parent);
            int state = states.indexOf(row.given.get(parent));
            if (state < 0) {
                throw report.invalid(
                        row.line,
                        subject + " has the unknown state " + row.given.get(parent) + " where one of " + states
                                + " belongs.");
            }
            index = index * states.size() + state;
        }
        return index;
    }
}
