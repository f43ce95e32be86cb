package org.w3id.belfry.internal.network;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/** A table of weights over some variables. It is not changed once made. */
record Factor(Scope scope, Weights weights) {
    static Factor of(Scope scope, ToDoubleFunction<ToIntFunction<Variable>> entries) {
        double[] values = new double[(int) scope.size()];
        Arrays.setAll(values, entry -> entries.applyAsDouble(scope.world(entry)));
        return new Factor(scope, Weights.of(values));
    }

    Weight at(ToIntFunction<Variable> world) {
        return weights.get(scope.index(world));
    }

    /** Refuses a table of too many entries, and any table once the time is up. */
    static int checkedSize(double entries, Budget budget) {
        budget.checkTime();
        budget.check(Limit.TABLE_SIZE, (long) entries, "Exact inference in the network");
        return (int) entries;
    }
}
