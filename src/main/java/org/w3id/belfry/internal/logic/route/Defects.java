package org.w3id.belfry.internal.logic.route;

import static org.w3id.belfry.internal.logic.Goal.Entailed.unsatisfiable;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.dl.DlEngine;
import org.w3id.belfry.internal.logic.dl.ReducedGoal;

/**
 * Finds the inconsistent and the incoherent worlds part by part: a group of individuals or a class at a time. So
 * independent conflicts cost their sum, and not their product.
 */
final class Defects {
    private final Engines engines;
    private final DlEngine dl;
    private final Labels labels;
    private final Effort effort;
    private final Budget budget;

    /** What each part adds to the result. */
    private final List<Bounds> found = new ArrayList<>();

    Defects(Engines engines, Labels labels, Effort effort, Budget budget) {
        this.engines = engines;
        this.dl = engines.dl(budget);
        this.labels = labels;
        this.effort = effort;
        this.budget = budget;
    }

    Bounds inconsistent(Bounds inEl) {
        found.add(inEl);
        ReducedGoal terminology = dl.contradicts(List.of());
        Boundary empty = terminology.isHard() ? add(terminology, Boundary.NEVER) : Boundary.NEVER;
        List<OWLIndividual> suspects = dl.representatives(budget).stream()
                .filter(individual -> dl.contradicts(List.of(individual)).isHard())
                .toList();
        if (suspects.size() == 1) {
            add(dl.contradicts(suspects), inEl.lower().or(empty, budget));
        } else if (!suspects.isEmpty()) {
            split(suspects, empty);
        }
        return Bounds.any(found, budget);
    }

    /** One model clears many groups at once, and most data has one. */
    private void split(List<OWLIndividual> suspects, Boundary empty) {
        ReducedGoal together = dl.contradicts(suspects);
        if (suspects.size() == 1) {
            add(together, empty);
        } else if (!together.failsWithAllAxioms(budget)) {
            split(suspects.subList(0, suspects.size() / 2), empty);
            split(suspects.subList(suspects.size() / 2, suspects.size()), empty);
        }
    }

    Bounds incoherent(Bounds inEl) {
        found.add(inEl);
        Map<OWLClass, ReducedGoal> suspects = new LinkedHashMap<>();
        for (OWLClass type : engines.knowledgeBase.signature().classes()) {
            budget.checkTime();
            ReducedGoal claim = dl.entails(unsatisfiable(type).axiom());
            if (claim.isHard()) {
                suspects.put(type, claim);
            }
        }
        // General classes first: a world that empties one of them is settled for all the classes that lead to it.
        Map<OWLClass, Integer> sizes = new HashMap<>();
        suspects.forEach((type, claim) -> sizes.put(type, claim.reach().size()));
        List<Map.Entry<OWLClass, ReducedGoal>> ordered = new ArrayList<>(suspects.entrySet());
        ordered.sort(Comparator.comparing(entry -> sizes.getOrDefault(entry.getKey(), 0)));
        Map<OWLClass, Boundary> settled = new HashMap<>();
        for (Map.Entry<OWLClass, ReducedGoal> entry : ordered) {
            Formula empty = engines.el.lineage(unsatisfiable(entry.getKey()), labels, budget);
            List<Boundary> known = new ArrayList<>(
                    List.of(Lineages.bounds(empty, effort, budget).lower()));
            entry.getValue().reach().forEach(type -> known.add(settled.getOrDefault(type, Boundary.NEVER)));
            Boundary boundary = add(entry.getValue(), Boundary.any(known, budget));
            if (boundary.isAlways()) {
                return Bounds.exactly(boundary);
            }
            settled.put(entry.getKey(), boundary);
        }
        return Bounds.any(found, budget);
    }

    private Boundary add(ReducedGoal claim, Boundary known) {
        Bounds bounds = claim.search(known, labels, effort, budget);
        if (!bounds.upper().implies(known, budget)) {
            found.add(bounds);
        }
        return bounds.lower();
    }
}
