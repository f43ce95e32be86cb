package org.w3id.belfry.internal.question;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Junker's QuickXplain (2004), which finds a minimal conflict of k among n things in about k log n tests. */
final class QuickXplain {
    private QuickXplain() {}

    /**
     * A minimal conflict, in the order of the list. Earlier things are preferred.
     *
     * @param conflicts true of the whole list, false of the empty one, and true of every superset of a conflict
     */
    static <T> List<T> minimal(List<T> things, Predicate<List<T>> conflicts) {
        return minimal(List.of(), things, false, conflicts);
    }

    /** A minimal part of the candidates that conflicts together with the kept things, as all of them do. */
    private static <T> List<T> minimal(List<T> kept, List<T> candidates, boolean grown, Predicate<List<T>> conflicts) {
        if (grown && conflicts.test(kept)) {
            return List.of();
        } else if (candidates.size() < 2) {
            return candidates;
        }
        List<T> first = candidates.subList(0, candidates.size() / 2);
        List<T> second = candidates.subList(first.size(), candidates.size());
        List<T> ofSecond = minimal(both(kept, first), second, true, conflicts);
        return both(minimal(both(kept, ofSecond), first, !ofSecond.isEmpty(), conflicts), ofSecond);
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
