package org.w3id.belfry.internal.logic.datalog;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.BiPredicate;
import org.w3id.belfry.internal.limit.Budget;

/**
 * A condition of a clause that gives one variable its values from those of others, or compares it if it has one.
 *
 * @param inputs variables, written as in a {@link Tuple}
 * @param output a variable, or the constant that must be among the results
 */
public record Computation(IntList inputs, int output, Operation operation) {
    /** A function of the values of a clause's variables. */
    @FunctionalInterface
    public interface Operation {
        /** The constants that are its results, if any. */
        IntList apply(int[] binding, Budget budget);
    }

    /** A condition that only tests its inputs. */
    public static Computation test(IntList inputs, BiPredicate<int[], Budget> test) {
        return new Computation(
                inputs, 0, (binding, budget) -> test.test(binding, budget) ? IntList.of(0) : IntList.of());
    }
}
