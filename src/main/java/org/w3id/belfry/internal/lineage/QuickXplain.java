package org.w3id.belfry.internal.lineage;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Junker's QuickXplain (2004), which finds a minimal conflict of k among n things in about k log n tests. */
public final class QuickXplain {
    /** A test that keeps its work on the things that stay assumed. With none assumed there is no conflict. */
    interface Assumptions<T> {
        /** Assumes more things, and says whether there is a conflict now. */
        boolean push(List<T> things);

        /** Takes the last push back. */
        void pop();
    }

    private record Retested<T>(Predicate<List<T>> conflicts, Deque<List<T>> pushed) implements Assumptions<T> {
        @Override
        public boolean push(List<T> things) {
            pushed.addLast(things);
            return conflicts.test(pushed.stream().flatMap(List::stream).toList());
        }

        @Override
        public void pop() {
            pushed.removeLast();
        }
    }

    private QuickXplain() {}

    /**
     * A minimal conflict, in the order of the list. Earlier things are preferred.
     *
     * @param conflicts true of the whole list, false of the empty one, and true of every superset of a conflict
     */
    public static <T> List<T> minimal(List<T> things, Predicate<List<T>> conflicts) {
        return needed(things, new Retested<>(conflicts, new ArrayDeque<>()));
    }

    /** A minimal part of the candidates that conflicts together with what is assumed, as all of them do. */
    static <T> List<T> needed(List<T> candidates, Assumptions<T> assumed) {
        if (candidates.size() < 2) {
            return candidates;
        }
        List<T> first = candidates.subList(0, candidates.size() / 2);
        List<T> ofSecond = neededBeside(first, candidates.subList(first.size(), candidates.size()), assumed);
        List<T> ofFirst = ofSecond.isEmpty() ? needed(first, assumed) : neededBeside(ofSecond, first, assumed);
        return Stream.concat(ofFirst.stream(), ofSecond.stream()).toList();
    }

    private static <T> List<T> neededBeside(List<T> more, List<T> candidates, Assumptions<T> assumed) {
        List<T> needed = assumed.push(more) ? List.of() : needed(candidates, assumed);
        assumed.pop();
        return needed;
    }
}
