package org.w3id.belfry.internal.logic.rules.solve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.Searched;
import org.w3id.belfry.internal.logic.rules.ground.GroundProgram;
import org.w3id.belfry.internal.logic.rules.ground.InAnswerSet;
import org.w3id.belfry.internal.logic.rules.island.Island;

/** What holds in the answer sets of each world, for one ground program. Safe to share between threads. */
public final class AnswerSets {
    /** A part with few kinds of world is done within this many steps, however hard it is to treat symbolically. */
    private static final int FIRST_STEPS = 16;

    private static final long GUESSING_NODES = 2_000_000;

    private final GroundProgram program;
    private final Dependencies dependencies;
    private final Splitting splitting;
    private final LabelledDatalog settled;

    public AnswerSets(GroundProgram program, List<Island> islands, Budget budget) {
        this.program = program;
        this.dependencies = new Dependencies(program, islands, budget);
        this.splitting = new Splitting(program, dependencies);
        this.settled = new LabelledDatalog(program, dependencies, Map.of());
    }

    /** The lineage of there being no answer set (Theorem 7.1). */
    public Formula inconsistent() {
        Stream<Formula> parts = splitting.doubtfulParts().map(part -> Formula.not(brave(part, Formula.Constant.TRUE)));
        return Formula.or(
                Stream.concat(Stream.of(settled.lineage(violation())), parts).toList());
    }

    private Formula violation() {
        return Formula.or(splitting.settledConstraints().stream()
                .map(rule -> rule.applies(atom -> true))
                .toList());
    }

    /** The lineage of every answer set satisfying the event. Right about the worlds that have one. */
    public Formula cautious(Formula event, Budget budget) {
        dependencies.catchUp(budget);
        IntList open = openAtoms(event);
        return open.isEmpty() ? settled.lineage(event) : Formula.not(brave(splitting.around(open), Formula.not(event)));
    }

    private IntList openAtoms(Formula event) {
        IntList open = new IntArrayList(0);
        event.forEachLeaf(leaf -> {
            if (leaf instanceof InAnswerSet holds && dependencies.isOpen(holds.atom())) {
                open.add(holds.atom());
            }
        });
        return open;
    }

    private Searched brave(Part part, Formula event) {
        return (effort, budget) -> {
            WorldSearch search = new WorldSearch(part, event, settled, effort.likelihoods(), budget);
            if (effort.isExhaustive()) {
                return Bounds.exactly(finish(search, part, event, budget));
            }
            search.advance(effort.rounds());
            return search.bounds();
        };
    }

    private Boundary finish(WorldSearch search, Part part, Formula event, Budget budget) {
        Optional<Boundary> guessed =
                search.advance(FIRST_STEPS) || !part.islands().isEmpty()
                        ? Optional.empty()
                        : guessed(part, event, budget);
        if (guessed.isPresent() && GuessAndCheck.findsAll(part, program)) {
            return guessed.get();
        }
        guessed.ifPresent(search::learn);
        search.advance(Long.MAX_VALUE);
        return search.bounds().lower();
    }

    /** The result of {@link GuessAndCheck}, unless its diagrams grow too large. */
    private Optional<Boundary> guessed(Part part, Formula event, Budget budget) {
        try {
            Budget modest = budget.atMost(Map.of(Limit.DIAGRAM_NODES, GUESSING_NODES));
            return Optional.of(GuessAndCheck.brave(part, event, program, dependencies, modest));
        } catch (BelfryException refusal) {
            if (refusal.kind() != BelfryException.Kind.LIMIT) {
                throw refusal;
            }
            return Optional.empty();
        }
    }
}
