package org.w3id.belfry.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** A Boolean formula over the states of variables. A context is one; an event is one that may hold atoms. */
public sealed interface Formula {
    /** True or false in every world. */
    enum Constant implements Formula {
        FALSE,
        TRUE;

        public static Constant of(boolean value) {
            return value ? TRUE : FALSE;
        }

        public boolean value() {
            return this == TRUE;
        }
    }

    /** The literal {@code variable = state}. */
    record Is(Variable variable, int state) implements Formula {
        public String stateName() {
            return variable.states().get(state);
        }
    }

    /** Negation. */
    record Not(Formula operand) implements Formula {}

    /** Conjunction of two or more operands. */
    record And(List<Formula> operands) implements Formula {}

    /** Disjunction of two or more operands. */
    record Or(List<Formula> operands) implements Formula {}

    /** A proposition whose truth in a world is for a logic to decide. */
    non-sealed interface Atom extends Formula {}

    /** The negation, with constants and double negation folded. */
    static Formula not(Formula operand) {
        if (operand instanceof Constant constant) {
            return Constant.of(!constant.value());
        }
        return operand instanceof Not not ? not.operand() : new Not(operand);
    }

    /** The conjunction, flattened and with constants folded. */
    static Formula and(List<? extends Formula> operands) {
        List<Formula> flat = new ArrayList<>();
        operands.forEach(operand -> flat.addAll(operand instanceof And and ? and.operands() : List.of(operand)));
        flat.removeIf(Constant.TRUE::equals);
        if (flat.contains(Constant.FALSE)) {
            return Constant.FALSE;
        }
        return flat.size() > 1 ? new And(List.copyOf(flat)) : flat.isEmpty() ? Constant.TRUE : flat.get(0);
    }

    /** The disjunction, flattened and with constants folded. */
    static Formula or(List<? extends Formula> operands) {
        List<Formula> flat = new ArrayList<>();
        operands.forEach(operand -> flat.addAll(operand instanceof Or or ? or.operands() : List.of(operand)));
        flat.removeIf(Constant.FALSE::equals);
        if (flat.contains(Constant.TRUE)) {
            return Constant.TRUE;
        }
        return flat.size() > 1 ? new Or(List.copyOf(flat)) : flat.isEmpty() ? Constant.FALSE : flat.get(0);
    }

    /** The formulas directly inside this one. */
    default List<Formula> operands() {
        return this instanceof Not not ? List.of(not.operand()) : List.of();
    }

    /** Whether this formula or a part of it is of the kind. */
    default boolean mentions(Class<? extends Formula> kind) {
        if (kind.isInstance(this)) {
            return true;
        }
        for (Formula operand : operands()) {
            if (operand.mentions(kind)) {
                return true;
            }
        }
        return false;
    }

    /** This formula with each atom replaced. */
    default Formula replacing(Function<Atom, Formula> replacement) {
        if (this instanceof Atom atom) {
            return replacement.apply(atom);
        } else if (this instanceof Not not) {
            return not(not.operand().replacing(replacement));
        }
        List<Formula> operands = operands().stream()
                .map(operand -> operand.replacing(replacement))
                .toList();
        return this instanceof And ? and(operands) : this instanceof Or ? or(operands) : this;
    }

    /** Visits the constants, literals and atoms from left to right. */
    default void forEachLeaf(Consumer<Formula> visitor) {
        List<Formula> operands = operands();
        if (operands.isEmpty()) {
            visitor.accept(this);
        }
        operands.forEach(operand -> operand.forEachLeaf(visitor));
    }

    /** Visits each occurrence of a variable from left to right. */
    default void forEachVariable(Consumer<Variable> visitor) {
        forEachLeaf(leaf -> {
            if (leaf instanceof Is is) {
                visitor.accept(is.variable());
            }
        });
    }

    /** Whether a formula without atoms is true in the world that gives each variable the returned state. */
    default boolean holdsIn(ToIntFunction<Variable> world) {
        if (this instanceof Constant constant) {
            return constant.value();
        } else if (this instanceof Is is) {
            return world.applyAsInt(is.variable()) == is.state();
        } else if (this instanceof Not not) {
            return !not.operand().holdsIn(world);
        } else if (this instanceof And) {
            return operands().stream().allMatch(operand -> operand.holdsIn(world));
        } else if (this instanceof Or) {
            return operands().stream().anyMatch(operand -> operand.holdsIn(world));
        }
        throw new IllegalArgumentException("Only a logic can evaluate " + this);
    }
}
