package org.w3id.belfry.internal.limit;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made when it is first needed, by work that is linear in the data and so needs no budget. */
public final class Lazy<T> {
    private volatile @Nullable T value;

    /** Dropped once it has run, with all that it refers to. */
    private @Nullable Supplier<T> source;

    public Lazy(Supplier<T> source) {
        this.source = source;
    }

    public T get() {
        T known = value;
        return known != null ? known : make();
    }

    private synchronized T make() {
        if (source != null) {
            value = source.get();
            source = null;
        }
        return requireNonNull(value);
    }
}
