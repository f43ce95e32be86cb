package org.w3id.belfry.internal.rdf.facts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.network.CoinSet;

/**
 * Distinct triples of numbers with their labels, sorted by predicate, subject and object. A fact has an entry for each
 * of its {@link FactSource}s, and holds where any entry's condition does and its coin comes up.
 *
 * <p>A condition may name any coin, so the table is made without them, and {@link #resolve} adds them before it is
 * shared. From then on it is immutable.
 */
public final class LabelledTriples {
    /** Gives the text from which a fact's coins have their names. */
    interface Texts {
        String of(int predicate, int subject, int object);
    }

    /** The columns, filled one fact after another. */
    static final class Builder {
        private final int[] predicateEnds;
        private final int[] subjects;
        private final int[] objects;
        private final int[] copies;
        private final int[] firstEntries;
        private final IntArrayList entries;
        private int size;

        Builder(int predicateCount, int factCount) {
            predicateEnds = new int[predicateCount];
            subjects = new int[factCount];
            objects = new int[factCount];
            copies = new int[factCount];
            firstEntries = new int[factCount + 1];
            entries = new IntArrayList(factCount);
        }

        void add(int predicate, int subject, int object, int copyCount, IntList sources) {
            subjects[size] = subject;
            objects[size] = object;
            copies[size] = copyCount;
            for (int i = 0; i < sources.size(); i++) {
                entries.add(sources.getInt(i));
            }
            predicateEnds[predicate] = ++size;
            firstEntries[size] = entries.size();
        }
    }

    private final int[] predicateEnds;
    private final int[] subjects;
    private final int[] objects;
    private final int[] copies;
    private final int[] firstEntries;
    private final IntArrayList entries;
    private final List<@Nullable CoinSpec> specs = new ArrayList<>();
    private final List<Formula> conditions = new ArrayList<>();
    private final BitSet labelled = new BitSet();

    /** The entries that have the coin of the entry before, as when two graphs have one label. */
    private final BitSet repeats = new BitSet();

    private final CoinArray coins;

    LabelledTriples(Builder columns, List<FactSource> sources, Texts texts) {
        predicateEnds = columns.predicateEnds;
        subjects = columns.subjects;
        objects = columns.objects;
        copies = columns.copies;
        firstEntries = columns.firstEntries;
        entries = columns.entries;
        for (int predicate = 1; predicate < predicateEnds.length; predicate++) {
            predicateEnds[predicate] = Math.max(predicateEnds[predicate], predicateEnds[predicate - 1]);
        }
        for (FactSource source : sources) {
            labelled.set(specs.size(), source.labelled());
            specs.add(source.spec());
        }
        for (int fact = 0; fact < size(); fact++) {
            for (int entry = firstEntries[fact] + 1; entry < firstEntries[fact + 1]; entry++) {
                repeats.set(entry, Objects.equals(spec(entry), spec(entry - 1)));
            }
        }
        coins = new CoinArray(entries.size(), new CoinArray.Descriptions() {
            @Override
            public @Nullable CoinSpec spec(int entry) {
                return repeats.get(entry) ? null : LabelledTriples.this.spec(entry);
            }

            @Override
            public String axiom(int entry) {
                int fact = first(0, size(), next -> firstEntries[next + 1] > entry);
                return texts.of(predicate(fact), subject(fact), object(fact));
            }
        });
    }

    /** Takes the condition of each source, in the order of their numbers. */
    public void resolve(List<Formula> bySource) {
        conditions.addAll(bySource);
    }

    public CoinSet coins() {
        return coins;
    }

    public int size() {
        return subjects.length;
    }

    /** The first fact of a predicate. */
    int start(int predicate) {
        return predicate == 0 ? 0 : predicateEnds[predicate - 1];
    }

    /** The fact after the last of a predicate. */
    int end(int predicate) {
        return predicateEnds[predicate];
    }

    int predicate(int fact) {
        return first(0, predicateEnds.length, predicate -> predicateEnds[predicate] > fact);
    }

    int subject(int fact) {
        return subjects[fact];
    }

    int object(int fact) {
        return objects[fact];
    }

    int copies(int fact) {
        return copies[fact];
    }

    /** The predicate's first fact that does not come before the subject and object. */
    int ceiling(int predicate, int subject, int object) {
        return first(
                start(predicate),
                end(predicate),
                fact -> subjects[fact] > subject || (subjects[fact] == subject && objects[fact] >= object));
    }

    /** The number of a fact, or -1. */
    int find(int predicate, int subject, int object) {
        int fact = ceiling(predicate, subject, object);
        return fact < end(predicate) && subjects[fact] == subject && objects[fact] == object ? fact : -1;
    }

    /** The least number in the range that passes a test which all greater ones pass too; else the range's end. */
    private static int first(int start, int end, IntPredicate test) {
        int low = start;
        int high = end;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private @Nullable CoinSpec spec(int entry) {
        return specs.get(entries.getInt(entry));
    }

    private Formula condition(int entry) {
        return conditions.get(entries.getInt(entry));
    }

    boolean isCertain(int fact) {
        // The entries without a coin come first.
        for (int entry = firstEntries[fact]; entry < firstEntries[fact + 1] && spec(entry) == null; entry++) {
            if (condition(entry) == Formula.Constant.TRUE) {
                return true;
            }
        }
        return false;
    }

    /** Whether the fact has a label in one graph, and another graph states it for certain. */
    public boolean isOverruled(int fact) {
        boolean hasLabel = false;
        boolean stated = false;
        for (int entry = firstEntries[fact]; entry < firstEntries[fact + 1]; entry++) {
            boolean certain = spec(entry) == null && condition(entry) == Formula.Constant.TRUE;
            boolean isLabel = labelled.get(entries.getInt(entry));
            hasLabel |= isLabel && !certain;
            stated |= !isLabel && certain;
        }
        return hasLabel && stated;
    }

    /** The label, for which no coin's name is worked out. */
    Formula label(int fact) {
        return label(fact, Formula::or);
    }

    /** The label as it is shown, with its alternatives in the order of their texts. */
    Formula sortedLabel(int fact) {
        return label(fact, Formulas::sortedOr);
    }

    private Formula label(int fact, Function<List<Formula>, Formula> disjunction) {
        if (firstEntries[fact + 1] - firstEntries[fact] == 1) {
            return formula(firstEntries[fact]);
        } else if (isCertain(fact)) {
            return Formula.Constant.TRUE;
        }
        Set<Formula> ways = new LinkedHashSet<>();
        for (int entry = firstEntries[fact]; entry < firstEntries[fact + 1]; entry++) {
            ways.add(formula(entry));
        }
        return disjunction.apply(List.copyOf(ways));
    }

    private Formula formula(int entry) {
        Formula condition = condition(entry);
        if (spec(entry) == null) {
            return condition;
        }
        Formula coin = new Formula.Is(coins.get(repeats.previousClearBit(entry)), 0);
        return condition == Formula.Constant.TRUE ? coin : Formula.and(List.of(condition, coin));
    }
}
