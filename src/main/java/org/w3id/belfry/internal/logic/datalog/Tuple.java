package org.w3id.belfry.internal.logic.datalog;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Formula;

/** A predicate and its arguments, as numbers. A constant is 0 or more; variable k is {@code ~k}. Immutable. */
public final class Tuple implements Formula.Atom {
    /** Stands for any argument in a pattern, and for the value of a variable that has none. */
    public static final int ANY = -1;

    private final int predicate;
    private final int[] terms;
    private final int hash;

    /** Takes the array over. */
    public Tuple(int predicate, int... terms) {
        this.predicate = predicate;
        this.terms = terms;
        int mixed = 0;
        for (int term : terms) {
            mixed = term == ANY ? mixed : HashCommon.murmurHash3(mixed + term + 1);
        }
        // All that is filed under the same constants lies together, since it is needed together.
        this.hash = mixed + predicate;
    }

    /** The pattern that every atom of the predicate matches. */
    public static Tuple open(int predicate, int arity) {
        int[] terms = new int[arity];
        Arrays.fill(terms, ANY);
        return new Tuple(predicate, terms);
    }

    /** The atom whose arguments are the variables 0, 1 and so on. */
    public static Tuple general(int predicate, int arity) {
        return new Tuple(predicate, IntStream.range(0, arity).map(k -> ~k).toArray());
    }

    public int predicate() {
        return predicate;
    }

    public int arity() {
        return terms.length;
    }

    public int term(int index) {
        return terms[index];
    }

    public IntStream terms() {
        return Arrays.stream(terms);
    }

    /** The place of the first constant, or {@link #ANY} if there is none. */
    int firstConstant() {
        for (int place = 0; place < terms.length; place++) {
            if (terms[place] >= 0) {
                return place;
            }
        }
        return ANY;
    }

    public boolean isGround() {
        for (int term : terms) {
            if (term < 0) {
                return false;
            }
        }
        return true;
    }

    /** This tuple with another argument in one place. */
    public Tuple with(int index, int term) {
        int[] changed = terms.clone();
        changed[index] = term;
        return new Tuple(predicate, changed);
    }

    /** The same arguments under another predicate. */
    public Tuple withPredicate(int other) {
        return other == predicate ? this : new Tuple(other, terms);
    }

    /** This tuple with each variable replaced by its value, which is {@link #ANY} if it has none. */
    public Tuple under(int[] binding) {
        if (isGround()) {
            return this;
        }
        int[] values = new int[terms.length];
        fill(values, binding);
        return new Tuple(predicate, values);
    }

    /** As {@link #under}, into the start of an array. Returns how many arguments have no value. */
    int fill(int[] values, int[] binding) {
        int open = 0;
        for (int i = 0; i < terms.length; i++) {
            values[i] = terms[i] >= 0 ? terms[i] : binding[~terms[i]];
            open += values[i] >>> (Integer.SIZE - 1);
        }
        return open;
    }

    /** The arguments themselves, for reading only. */
    int[] values() {
        return terms;
    }

    @Override
    public boolean equals(Object object) {
        return object instanceof Tuple other
                && hash == other.hash
                && predicate == other.predicate
                && Arrays.equals(terms, other.terms);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return predicate + Arrays.toString(terms);
    }
}
