package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Optional;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Forward chaining through {@link Proofs} as switches are turned on, which can be undone. It tells in linear time what
 * no diagram may be small enough to tell. For one thread.
 */
public final class Chaining {
    private static final int NONE = -1;

    /** Switches that are turned on, and off again in the reverse order. */
    private final class Trial implements QuickXplain.Assumptions<Integer> {
        private final IntArrayList marks = new IntArrayList();

        @Override
        public boolean push(List<Integer> switches) {
            budget.checkTime();
            marks.push(trail.size());
            switches.forEach(number -> derive(number, NONE));
            follow();
            return goal != NONE;
        }

        @Override
        public void pop() {
            undo(marks.popInt());
        }
    }

    private final Proofs proofs;
    private final Budget budget;

    /** For each way, how many of its premises have not been followed. */
    private final int[] missing;

    /** For each derived fact, the way that first gave it. */
    private final int[] reasons;

    private final boolean[] derived;
    private final IntList trail = new IntArrayList();
    private int followed;
    private int goal = NONE;
    private long work;

    /** Starts with every switch off. */
    public Chaining(Proofs proofs, Budget budget) {
        this.proofs = proofs;
        this.budget = budget;
        missing = proofs.ways().stream().mapToInt(way -> way.premises().size()).toArray();
        reasons = new int[proofs.factCount()];
        derived = new boolean[proofs.factCount()];
        for (int way = 0; way < missing.length; way++) {
            if (missing[way] == 0) {
                derive(proofs.ways().get(way).conclusion(), way);
            }
        }
        work = missing.length;
        follow();
    }

    /** Turns the switch on, unless the lineage would then hold. In that case it gives the switches of a proof. */
    public Optional<IntList> turnOnUnlessProved(int number) {
        Trial trial = new Trial();
        if (!trial.push(IntList.of(number))) {
            return Optional.empty();
        }
        IntList support = support();
        trial.pop();
        return Optional.of(support);
    }

    /** Of some switches that make the lineage hold, a part that does so and has none to spare. The state stays. */
    public IntList minimal(IntList enough) {
        return goal == NONE ? new IntArrayList(QuickXplain.needed(enough, new Trial())) : IntList.of();
    }

    /** How often a clause has been looked at. */
    public long work() {
        return work;
    }

    private void derive(int fact, int way) {
        if (!derived[fact] && goal == NONE) {
            derived[fact] = true;
            reasons[fact] = way;
            trail.add(fact);
            goal = proofs.isGoal(fact) ? fact : NONE;
        }
    }

    private void follow() {
        while (followed < trail.size() && goal == NONE) {
            for (int way : proofs.uses(trail.getInt(followed++))) {
                work++;
                if (--missing[way] == 0) {
                    derive(proofs.ways().get(way).conclusion(), way);
                }
            }
        }
    }

    private void undo(int mark) {
        while (followed > mark) {
            for (int way : proofs.uses(trail.getInt(--followed))) {
                missing[way]++;
            }
        }
        while (trail.size() > mark) {
            int fact = trail.removeInt(trail.size() - 1);
            derived[fact] = false;
            goal = fact == goal ? NONE : goal;
        }
    }

    private IntList support() {
        IntList support = new IntArrayList();
        IntSet seen = new IntOpenHashSet();
        IntArrayList open = IntArrayList.of(goal);
        while (!open.isEmpty()) {
            int fact = open.popInt();
            if (proofs.isSwitch(fact)) {
                support.add(fact);
            } else {
                proofs.ways()
                        .get(reasons[fact])
                        .premises()
                        .intStream()
                        .filter(seen::add)
                        .forEach(open::push);
            }
        }
        return support;
    }
}
