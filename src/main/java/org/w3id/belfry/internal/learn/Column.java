package org.w3id.belfry.internal.learn;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.table.Dialect;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.FormulaParser;
import org.w3id.belfry.internal.formula.Spelling;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.question.Evidence;

/** One column of observations, which turns each cell into an event. It is for one thread. */
final class Column {
    private static final Set<String> UNKNOWN = Set.of("", "?", "na", "n/a", "#n/a", "<na>", "nan", "null");
    private static final Set<String> TRUE = Set.of("true", "yes", "t", "y", "1", "1.0", "1,0");
    private static final Set<String> FALSE = Set.of("false", "no", "f", "n", "0", "0.0", "0,0");

    private final Function<String, Formula> reader;
    private final Map<String, Formula> known = new HashMap<>();

    private Column(Function<String, Formula> reader) {
        this.reader = reader;
    }

    /** A column whose cells are events. */
    static Column ofEvents(Evidence evidence) {
        return new Column(cell -> {
            try {
                return evidence.event(cell);
            } catch (BelfryException refusal) {
                if (isUnknown(cell)) {
                    return Formula.Constant.TRUE;
                }
                throw refusal;
            }
        });
    }

    /** A column whose cells say whether one event holds. */
    static Column ofTruth(String heading, Formula event) {
        return new Column(cell -> truth(event, cell)
                .orElseThrow(() -> Refusals.invalid("The column " + heading + " takes true, false, or an empty cell for"
                        + " unknown, and not \"" + cell + "\"." + Spelling.nearest(cell, Variable.BOOLEAN))));
    }

    /** A column whose cells are states. */
    static Column ofStates(Variable variable) {
        return new Column(cell -> state(variable, cell)
                .or(() -> variable.trueState() < 0 ? unknown(cell) : truth(FormulaParser.bare(variable), cell))
                .orElseThrow(() -> Refusals.invalid("The variable " + variable + " has no state \"" + cell + "\"."
                        + Spelling.nearest(cell, variable.states()))));
    }

    /** The event that a cell observes, which is {@code true} if the cell says that nothing is known. */
    Formula event(String cell) {
        return known.computeIfAbsent(cell, this::read);
    }

    /** Some systems save an accent apart from its letter. */
    private Formula read(String cell) {
        try {
            return reader.apply(cell);
        } catch (BelfryException refusal) {
            if (Normalizer.isNormalized(cell, Normalizer.Form.NFC)) {
                throw refusal;
            }
            return reader.apply(Normalizer.normalize(cell, Normalizer.Form.NFC));
        }
    }

    /** A spreadsheet may change the case of a state, or the way in which a number is written. */
    private static Optional<Formula> state(Variable variable, String cell) {
        Optional<BigDecimal> number = Dialect.number(cell);
        return Stream.<Predicate<String>>of(
                        cell::equals,
                        cell::equalsIgnoreCase,
                        state -> number.flatMap(value -> Dialect.number(state).map(value::compareTo))
                                .equals(Optional.of(0)))
                .map(alike -> variable.states().stream().filter(alike).toList())
                .filter(states -> states.size() == 1)
                .findFirst()
                .map(states -> new Formula.Is(variable, variable.states().indexOf(states.get(0))));
    }

    private static Optional<Formula> truth(Formula event, String cell) {
        String word = cell.toLowerCase(Locale.ROOT);
        if (TRUE.contains(word)) {
            return Optional.of(event);
        }
        return FALSE.contains(word) ? Optional.of(Formula.not(event)) : unknown(cell);
    }

    private static Optional<Formula> unknown(String cell) {
        return isUnknown(cell) ? Optional.of(Formula.Constant.TRUE) : Optional.empty();
    }

    private static boolean isUnknown(String cell) {
        return UNKNOWN.contains(cell.toLowerCase(Locale.ROOT));
    }
}
