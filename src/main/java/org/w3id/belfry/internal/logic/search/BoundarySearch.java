package org.w3id.belfry.internal.logic.search;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/**
 * Finds the worlds that entail a goal. It asks about the fullest world that is not yet decided. A yes gives a
 * justification, which decides all worlds above it; a no gives a maximal failing set, which decides all below. So the
 * number of questions follows the number of those sets, and not that of the worlds.
 */
public final class BoundarySearch {
    /** No limit on the number of questions. */
    public static final int EXHAUSTIVE = Integer.MAX_VALUE;

    /** An oracle's own proofs are mostly minimal, so they are only checked once there are this many. */
    private static final int TRUSTED_PROOFS = 16;

    private final Switches switches;
    private final Oracle oracle;
    private final Budget budget;
    private final Diagram diagram;
    private final SwitchSelector explorer;
    private int entailing = Diagram.FALSE;
    private int undecided = Diagram.TRUE;
    private int proofs;

    private BoundarySearch(Switches switches, Oracle oracle, Budget budget) {
        this.switches = switches;
        this.oracle = oracle;
        this.budget = budget;
        diagram = new Diagram(budget);
        explorer = new SwitchSelector(switches, diagram);
    }

    /**
     * Searches until all is decided, when the bounds are exact, or until the rounds are used up.
     *
     * @param known worlds that are put in the boundary without a question
     */
    public static Bounds run(Switches switches, Oracle oracle, Boundary known, int rounds, Budget budget) {
        return known.isAlways()
                ? Bounds.exactly(known)
                : new BoundarySearch(switches, oracle, budget).run(known, rounds);
    }

    private Bounds run(Boundary known, int rounds) {
        // A ceiling has all the variables that matter, in the order of their use: it comes first to set the order.
        oracle.ceiling(explorer.next(undecided)).ifPresent(this::exclude);
        include(diagram.of(known));
        for (int round = 0; round < rounds && undecided != Diagram.FALSE; round++) {
            budget.checkTime();
            budget.check(Limit.SEARCH_STATES, round, "The search for justifications");
            BitSet on = explorer.next(undecided);
            oracle.ceiling(on).ifPresentOrElse(this::exclude, () -> ask(on));
        }
        Boundary lower = diagram.export(entailing);
        return undecided == Diagram.FALSE
                ? Bounds.exactly(lower)
                : new Bounds(lower, diagram.export(diagram.or(entailing, undecided)));
    }

    private void ask(BitSet on) {
        Optional<BitSet> answer = oracle.proof(on);
        if (answer.isEmpty()) {
            exclude(new Oracle.Ceiling(on, Boundary.NEVER));
            return;
        }
        BitSet proof = answer.get();
        if (proof.equals(on) || ++proofs > TRUSTED_PROOFS) {
            proof = minimal(proof);
        }
        explorer.notice(proof);
        include(diagram.all(labels(proof.stream())));
    }

    /** Drops ever smaller runs of switches for as long as the goal stays entailed. */
    private BitSet minimal(BitSet proof) {
        BitSet kept = proof;
        for (int length = Math.max(1, proof.cardinality() / 4); length > 0; length /= 2) {
            int[] members = kept.stream().toArray();
            for (int start = 0; start < members.length; start += length) {
                budget.checkTime();
                BitSet fewer = (BitSet) kept.clone();
                fewer.clear(members[start], members[Math.min(start + length, members.length) - 1] + 1);
                kept = fewer.equals(kept) ? kept : oracle.proof(fewer).orElse(kept);
            }
        }
        return kept;
    }

    private void include(int worlds) {
        entailing = diagram.or(entailing, worlds);
        undecided = diagram.and(undecided, diagram.not(worlds));
    }

    private void exclude(Oracle.Ceiling ceiling) {
        int possible = diagram.of(ceiling.possible());
        int beyond = diagram.any(labels(IntStream.range(0, switches.size())
                .filter(i -> !ceiling.within().get(i))));
        undecided = diagram.and(undecided, diagram.or(possible, beyond));
    }

    private int[] labels(IntStream numbers) {
        return numbers.map(number -> diagram.of(switches.label(number))).toArray();
    }
}
