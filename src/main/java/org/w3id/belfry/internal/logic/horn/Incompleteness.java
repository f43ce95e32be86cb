package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * A situation in which the clauses do not say all that the axioms do.
 *
 * @param condition a clause without a head, whose instances show the situation
 * @param test makes a further test of those instances, which may count them; null if any instance will do
 * @param affected the predicates that may then lack atoms
 */
public record Incompleteness(Clause condition, @Nullable Supplier<Predicate<int[]>> test, IntList affected) {
    static Incompleteness of(Clause condition, int... affected) {
        return new Incompleteness(condition, null, IntList.of(affected));
    }

    static Clause when(Origin origin, Tuple... body) {
        return Clause.of(origin, List.of(), List.of(body));
    }

    public boolean occursIn(Database database, Budget budget) {
        return test == null
                ? database.fires(condition, budget)
                : !database.instances(condition, test.get().negate(), budget);
    }
}
