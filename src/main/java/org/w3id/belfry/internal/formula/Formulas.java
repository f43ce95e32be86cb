package org.w3id.belfry.internal.formula;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Prints formulas in the syntax that {@link FormulaParser} reads. */
public final class Formulas {
    private static final Set<String> KEYWORDS = Set.of("not", "and", "or", "true", "false", "consistent", "coherent");
    private static final Comparator<Formula.Is> BY_NAME =
            Comparator.comparing(literal -> literal.variable().toString().replace("'", ""));

    private Formulas() {}

    /** The formula, with no more parentheses than it needs. */
    public static String print(Formula formula) {
        if (formula instanceof Formula.Constant constant) {
            return String.valueOf(constant.value());
        } else if (formula instanceof Formula.Is is) {
            return literal(is.variable(), is.state(), true);
        } else if (formula instanceof Formula.Not not) {
            return not.operand() instanceof Formula.Is is
                    ? literal(is.variable(), is.state(), false)
                    : not.operand() instanceof Formula.Atom
                            ? "not " + not.operand()
                            : "not (" + print(not.operand()) + ")";
        } else if (formula instanceof Formula.And) {
            return formula.operands().stream()
                    .map(operand -> operand instanceof Formula.Or ? "(" + print(operand) + ")" : print(operand))
                    .collect(joining(" and "));
        } else if (formula instanceof Formula.Or) {
            return formula.operands().stream().map(Formulas::print).collect(joining(" or "));
        }
        return formula.toString();
    }

    /** A conjunction of literals, in order of name. */
    public static String printContext(Collection<Formula.Is> literals) {
        return print(Formula.and(literals.stream().sorted(BY_NAME).toList()));
    }

    /** A variable's name as a formula must spell it: in single quotes unless it is a plain word and no keyword. */
    public static String quote(String name) {
        return KEYWORDS.contains(name.toLowerCase(Locale.ROOT)) ? "'" + name + "'" : word(name);
    }

    static boolean isWordCharacter(int character) {
        return Character.isLetterOrDigit(character) || character == '_';
    }

    private static String word(String text) {
        boolean plain = !text.isEmpty() && text.chars().allMatch(Formulas::isWordCharacter);
        return plain ? text : "'" + text.replace("'", "''") + "'";
    }

    private static String literal(Variable variable, int state, boolean positive) {
        if (variable.trueState() >= 0) {
            return (state == variable.trueState()) == positive ? variable.toString() : "not " + variable;
        }
        return variable + (positive ? " = " : " != ") + word(variable.states().get(state));
    }

    /** The disjunction in the order of its operands' texts, so that the order in which they came does not show. */
    public static Formula sortedOr(List<Formula> operands) {
        if (operands.size() == 1) {
            return operands.get(0);
        }
        return Formula.or(operands.stream()
                .distinct()
                .map(operand -> Map.entry(print(operand), operand))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList());
    }
}
