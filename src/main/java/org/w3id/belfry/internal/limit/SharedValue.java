package org.w3id.belfry.internal.limit;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that the first query to need it works out. Others wait within their own time, and take over if it fails. */
public final class SharedValue<T> {
    private final BudgetedLock lock = new BudgetedLock();
    private volatile @Nullable T value;

    /** The value, if it has been worked out. */
    public Optional<T> known() {
        return Optional.ofNullable(value);
    }

    /** The value, from the work of this caller or of another. */
    public T get(Budget budget, Supplier<T> work) {
        T known = value;
        return known != null ? known : lock.holding(budget, () -> fill(work));
    }

    private T fill(Supplier<T> work) {
        T known = value;
        if (known == null) {
            known = work.get();
            value = known;
        }
        return known;
    }
}
