package org.w3id.belfry.internal.logic.rules.solve;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.logic.rules.ground.GroundRule;
import org.w3id.belfry.internal.logic.rules.ground.InAnswerSet;
import org.w3id.belfry.internal.logic.rules.island.Island;

/**
 * A part and an event over propositional variables: first the open atoms, then the <i>inputs</i>, which are the
 * conditions that a world decides. Variable 1 is always true, and is the input of whatever is always in force.
 */
final class Encoding {
    static final int TRUE = 1;
    static final int FIRST_ATOM = 2;

    /** A rule over variables, which is in force if its input is true. */
    record Rule(IntList head, IntList positive, IntList negative, int input) {
        /** The literals of the body, the input among them. */
        IntStream body() {
            return IntStream.concat(
                    IntStream.concat(positive.intStream(), negative.intStream().map(atom -> -atom)),
                    IntStream.of(input));
        }
    }

    /** A variable as a leaf of the event. */
    record Proposition(int variable) implements Formula.Atom {}

    final List<Rule> rules = new ArrayList<>();
    final Formula event;
    final List<Island> islands;

    private final Int2IntOpenHashMap variables = new Int2IntOpenHashMap();
    private final Numbering<Formula> inputs = new Numbering<>();

    Encoding(Part part, Formula event) {
        part.atoms().forEach(atom -> variables.put(atom, FIRST_ATOM + variables.size()));
        for (GroundRule rule : part.rules()) {
            rules.add(new Rule(
                    open(rule.head()),
                    open(rule.positive()),
                    open(rule.negative()),
                    input(rule.applies(atom -> !variables.containsKey(atom)))));
        }
        this.event = encode(event);
        this.islands = part.islands();
        islands.stream()
                .flatMap(island -> Stream.concat(island.terminology().stream(), island.assertions().stream()))
                .forEach(axiom -> input(axiom.label()));
    }

    private IntList open(int[] atoms) {
        return IntArrayList.toList(
                Arrays.stream(atoms).filter(variables::containsKey).map(variables));
    }

    private Formula encode(Formula formula) {
        if (isInput(formula)) {
            return new Proposition(input(formula));
        } else if (formula instanceof InAnswerSet holds) {
            return new Proposition(variables.get(holds.atom()));
        }
        List<Formula> operands = formula.operands().stream().map(this::encode).toList();
        return formula instanceof Formula.Not
                ? Formula.not(operands.get(0))
                : formula instanceof Formula.And ? Formula.and(operands) : Formula.or(operands);
    }

    private boolean isInput(Formula formula) {
        return formula instanceof InAnswerSet holds
                ? !variables.containsKey(holds.atom())
                : formula.operands().stream().allMatch(this::isInput);
    }

    /** The variable of a condition without open atoms. */
    int input(Formula condition) {
        return condition == Formula.Constant.TRUE ? TRUE : firstInput() + inputs.add(condition);
    }

    /** The variable of an island's atom, which is certain unless it is open. */
    int variable(int atom) {
        return variables.getOrDefault(atom, TRUE);
    }

    int firstInput() {
        return FIRST_ATOM + variables.size();
    }

    int lastVariable() {
        return firstInput() + inputs.size() - 1;
    }

    IntStream atoms() {
        return IntStream.range(FIRST_ATOM, firstInput());
    }

    IntStream inputs() {
        return IntStream.rangeClosed(firstInput(), lastVariable());
    }

    boolean isInput(int literal) {
        return Math.abs(literal) >= firstInput();
    }

    /** The condition of each input, in order. */
    List<Formula> conditions() {
        return IntStream.range(0, inputs.size()).mapToObj(inputs::get).toList();
    }
}
