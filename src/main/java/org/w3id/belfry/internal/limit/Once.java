package org.w3id.belfry.internal.limit;

import java.util.Optional;
import java.util.function.Function;

/** A {@link SharedValue} that knows its work, which it does within the budget of the first query to need the value. */
public final class Once<T> {
    private final SharedValue<T> slot = new SharedValue<>();
    private final Function<Budget, T> work;

    public Once(Function<Budget, T> work) {
        this.work = work;
    }

    /** A value that is known already. */
    public static <T> Once<T> of(T value) {
        Once<T> known = new Once<>(budget -> value);
        known.get(Budget.STANDARD);
        return known;
    }

    /** The value, if it has been worked out. */
    public Optional<T> known() {
        return slot.known();
    }

    public T get(Budget budget) {
        return slot.get(budget, () -> work.apply(budget));
    }
}
