package org.w3id.belfry.internal.formats.bayes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The numbering of a table's rows by the states of the parents, of which the last changes fastest. */
record Rows(List<List<String>> parentStates) {

    /** The number of rows, or {@link Integer#MAX_VALUE} if there are more. */
    int count() {
        long count = 1;
        for (List<String> states : parentStates) {
            count = Math.min(count * states.size(), Integer.MAX_VALUE);
        }
        return (int) count;
    }

    /** The state of each parent in a row. */
    List<String> given(int row) {
        List<String> given = new ArrayList<>();
        int rest = row;
        for (int parent = parentStates.size() - 1; parent >= 0; parent--) {
            List<String> states = parentStates.get(parent);
            given.add(states.get(rest % states.size()));
            rest /= states.size();
        }
        Collections.reverse(given);
        return given;
    }

    /** A row as the subject of a sentence. */
    String describe(int row, String variable) {
        return (parentStates.isEmpty() ? "The table" : "The row (" + String.join(", ", given(row)) + ")") + " of "
                + variable;
    }

    /** The rows of a table that is written with the child's own state changing slowest. */
    static List<BigDecimal> fromChildSlowest(List<BigDecimal> numbers, int states) {
        int rows = numbers.size() / states;
        List<BigDecimal> table = new ArrayList<>(numbers);
        for (int i = 0; i < rows * states; i++) {
            table.set(i, numbers.get((i % states) * rows + i / states));
        }
        return table;
    }

    /** The rows of a table that is written with the first parent changing fastest. */
    List<BigDecimal> fromFirstFastest(List<BigDecimal> numbers, int states) {
        if (numbers.size() != (long) count() * states) {
            return numbers;
        }
        List<BigDecimal> table = new ArrayList<>(numbers.size());
        for (int row = 0; row < count(); row++) {
            int written = 0;
            int rest = row;
            for (int parent = parentStates.size() - 1; parent >= 0; parent--) {
                int size = parentStates.get(parent).size();
                written = written * size + rest % size;
                rest /= size;
            }
            table.addAll(numbers.subList(written * states, (written + 1) * states));
        }
        return table;
    }
}
