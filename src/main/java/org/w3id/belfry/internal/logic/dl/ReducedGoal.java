package org.w3id.belfry.internal.logic.dl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.semanticweb.owlapi.model.OWLClass;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.dl.normalform.EntailmentCheck;
import org.w3id.belfry.internal.logic.search.BoundarySearch;

/** A goal, reduced to tests for the tableau. Nothing is searched until it is asked for. */
public final class ReducedGoal {
    private final DlEngine engine;
    private final List<EntailmentCheck> probes;
    private final Formula stated;

    ReducedGoal(DlEngine engine, List<EntailmentCheck> probes, Formula stated) {
        this.engine = engine;
        this.probes = probes;
        this.stated = stated;
    }

    /** Whether any of the axioms that the engine was told are hard can help to prove the goal. */
    public boolean isHard() {
        return probes.stream().anyMatch(probe -> engine.theory().module(probe).isHardFor(probe));
    }

    /** The classes that the goal's premises may give members. */
    public List<OWLClass> reach() {
        return probes.stream()
                .flatMap(probe -> engine.theory().module(probe).symbols().stream())
                .filter(OWLClass.class::isInstance)
                .map(OWLClass.class::cast)
                .toList();
    }

    /**
     * Bounds on the boundary, which are exact unless the effort is used up.
     *
     * @param known worlds that are put in the boundary unasked
     */
    public Bounds search(Boundary known, Labels labels, Effort effort, Budget budget) {
        if (!labels.areStated()) {
            return Bounds.exactly(relabelled(labels::of, known, budget));
        }
        Boundary lower = known.or(Boundary.of(stated, budget), budget);
        return lower.isAlways()
                ? Bounds.exactly(lower)
                : all(probe -> engine.search(probe, lower, effort.rounds(), model -> {}, budget), budget);
    }

    /** Whether the goal is not entailed even by all axioms together, whatever their labels. */
    public boolean failsWithAllAxioms(Budget budget) {
        return relabelled(axiom -> Formula.Constant.TRUE, Boundary.NEVER, budget)
                .isNever();
    }

    /** The boundary as it would be if the axioms had other labels. */
    private Boundary relabelled(Function<LabelledAxiom, Formula> labels, Boundary known, Budget budget) {
        return all(
                        probe -> engine.narrowSession(probe, labels, budget)
                                .search(probe, known, BoundarySearch.EXHAUSTIVE, model -> {}, budget),
                        budget)
                .lower();
    }

    private Bounds all(Function<EntailmentCheck, Bounds> search, Budget budget) {
        List<Bounds> parts = new ArrayList<>();
        for (EntailmentCheck probe : probes) {
            Bounds part = search.apply(probe);
            if (part.upper().isNever()) {
                return part;
            }
            parts.add(part);
        }
        return Bounds.all(parts, budget);
    }
}
