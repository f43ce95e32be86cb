package org.w3id.belfry.internal.pattern;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.engine.binding.Binding;

/** The solutions of an operator, of which neither the number nor any one is worked out before it is asked for. */
final class Solutions implements Iterable<Solution> {
    /** The size of what should be joined last. Sums of such sizes do not overflow. */
    static final long MANY = Long.MAX_VALUE >> 20;

    static final Solutions NONE = of(List.of());

    private final LongSupplier estimate;
    private final Supplier<Iterator<Solution>> rows;
    private long size = -1;

    Solutions(LongSupplier estimate, Supplier<Iterator<Solution>> rows) {
        this.estimate = estimate;
        this.rows = rows;
    }

    static Solutions of(List<Solution> rows) {
        return new Solutions(rows::size, rows::iterator);
    }

    static Solutions concat(List<Solutions> parts) {
        return parts.size() == 1
                ? parts.get(0)
                : new Solutions(
                        () -> parts.stream().mapToLong(Solutions::size).sum(),
                        () -> Iter.flatMap(parts.iterator(), Solutions::iterator));
    }

    /** About how many there are. It orders joins, and is 0 only if there are none. */
    long size() {
        if (size < 0) {
            size = Math.min(MANY, estimate.getAsLong());
        }
        return size;
    }

    @Override
    public Iterator<Solution> iterator() {
        return rows.get();
    }

    /** What each solution turns into, taken to be about as many. */
    Solutions flatMap(Function<Solution, Iterator<Solution>> change) {
        return new Solutions(this::size, () -> Iter.flatMap(iterator(), change));
    }

    Solutions filter(Predicate<Solution> kept) {
        return new Solutions(this::size, () -> Iter.filter(iterator(), kept));
    }

    Solutions compatibleWith(Binding seed) {
        return seed.isEmpty() ? this : filter(solution -> Algebra.compatible(solution.binding(), seed));
    }
}
