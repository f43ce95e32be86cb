package org.w3id.belfry.internal.logic.dl.tableau;

import java.util.Optional;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Once;
import org.w3id.belfry.internal.logic.dl.clauses.DlClauses;

/**
 * Chooses the tableau for each task. With inverse roles, a tree may grow to 100,000 nodes where a few dozen would make
 * a model if successors were shared. So a tree that grows large gives way to a tableau that tries that. For one thread
 * at a time.
 */
public final class Tableaux {
    /** A tree is small up to this part of the limit on nodes, and as much again for each unit of assertions. */
    private static final int SMALL_SHARE = 2000;

    private static final int UNIT = 50;
    private static final int STEPS_PER_UNIT = 20_000;
    private static final int MOST_DOUBLINGS = 4;

    private final Hermit tree;
    private final Once<Hermit> sharing;
    private final long smallTree;
    private final long sharingSteps;

    /** How often in a row sharing has not helped. Each time doubles what counts as a small tree. */
    private int failures;

    public Tableaux(DlClauses clauses, Budget budget) {
        tree = new Hermit(clauses, Hermit.Shape.TREE, budget);
        sharing = new Once<>(later -> new Hermit(clauses, Hermit.Shape.SHARED, later));
        long units = 1L + (clauses.assertions.size() + clauses.individuals.size()) / UNIT;
        smallTree = units * (budget.limit(Limit.TABLEAU_SIZE) / SMALL_SHARE);
        sharingSteps = units * STEPS_PER_UNIT;
    }

    public Hermit.Outcome run(Hermit.Task task) {
        return tree.attempt(task, smallTree << failures, Long.MAX_VALUE).orElseGet(() -> {
            Optional<Hermit.Outcome> model = sharedModel(task);
            failures = model.isPresent() ? 0 : Math.min(failures + 1, MOST_DOUBLINGS);
            return model.or(() -> tree.attempt(task, Long.MAX_VALUE, Long.MAX_VALUE))
                    .orElseThrow();
        });
    }

    /** A model stands by itself, but the reasons of a clash are not to be trusted here. */
    private Optional<Hermit.Outcome> sharedModel(Hermit.Task task) {
        Hermit.Task strict = new Hermit.Task(task.on(), task.subject(), task.denied(), false, task.budget());
        return sharing.get(task.budget())
                .attempt(strict, Long.MAX_VALUE, sharingSteps)
                .filter(TableauModel.class::isInstance);
    }
}
