package org.w3id.belfry.internal.logic.probel.saturation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.logic.el.ElConcept;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElTerms;

/**
 * The types Γ(t) of traces (Definition 8 of the paper). Where an element is bound to one successor in all situations,
 * each situation that the successor brings about is one for the element too:
 *
 * <pre>
 * Γ(t, α, A) = cl(Qcert(A) ∪ {∃α.B | B ∈ Γ(t)})
 * </pre>
 *
 * <p>There may be infinitely many traces, but a type is fixed by its element and the concepts ∃α.B that it starts from.
 * So the types that have been visited are kept, and no trace is.
 *
 * <p>Two traces with one type while all axioms are in force may each give only a part of it in some world. The
 * recorded steps would join those parts, so such a type is blurred: with it they give an upper bound, without it a lower.
 */
final class Traces {
    /** The last step of some traces: along an edge, from a type of the successor. */
    static final class Step {
        private final Edge edge;
        private final Type from;
        private boolean queued;
        private @Nullable Visit last;

        private Step(Edge edge, Type from) {
            this.edge = edge;
            this.from = from;
        }
    }

    private record Start(Element element, Set<ElConcept> seeds) {}

    private record Visit(Type type, ProbElFact marker) {}

    private record Seed(ProbElFact role, ProbElFact filler) {}

    private final ProbElTerms normalForm;
    private final Agenda agenda;
    private final Map<Start, Visit> visited = new HashMap<>();
    private final Deque<Step> open = new ArrayDeque<>();

    Traces(ProbElTerms normalForm, Agenda agenda) {
        this.normalForm = normalForm;
        this.agenda = agenda;
    }

    /** Passes up every side that the successor has or will have. */
    void bind(Edge bond, Element successor) {
        successor.bonds.add(bond);
        successor.sides.forEach(side -> follow(bond, side));
    }

    /** A new side of an element, which its predecessors will see. */
    Type side(Element element, Threshold mass) {
        Type side = agenda.side(element, mass);
        element.bonds.forEach(bond -> follow(bond, side));
        return side;
    }

    /** Passes up one type of the successor. */
    void follow(Edge edge, Type from) {
        Step step = new Step(edge, from);
        from.steps.add(step);
        reopen(step);
    }

    /** Has the step taken again, since the type that it starts from has grown. */
    void reopen(Step step) {
        if (!step.queued) {
            step.queued = true;
            open.add(step);
        }
    }

    /** Takes one step, and tells whether there was one. Types should be closed first, so that few are made in vain. */
    boolean advance() {
        Step step = open.poll();
        if (step == null) {
            return false;
        }
        step.queued = false;
        Map<ElConcept, Seed> seeds = seeds(step);
        if (!seeds.isEmpty()) {
            visit(step, seeds);
        }
        return true;
    }

    /** What the step gives the element, but for what it is certain to have in any case. */
    private Map<ElConcept, Seed> seeds(Step step) {
        Type sure = step.edge.source();
        Map<ElConcept, Seed> seeds = new LinkedHashMap<>();
        for (ElConcept filler : step.from.fillers) {
            for (ElConcept premise : normalForm.premises(filler)) {
                ProbElFact role = step.edge.meets(premise, normalForm);
                ProbElFact known = role == null ? null : sure.find(premise);
                if (role != null && (known == null || !known.isCertain())) {
                    seeds.put(premise, new Seed(role, step.from.fact(filler)));
                }
            }
        }
        return seeds;
    }

    private void visit(Step step, Map<ElConcept, Seed> seeds) {
        Element element = step.edge.source().element;
        Start start = new Start(element, Set.copyOf(seeds.keySet()));
        Visit visit = visited.get(start);
        if (visit == null) {
            visit = new Visit(side(element, Threshold.POSSIBLE), ProbElFact.marker());
            visited.put(start, visit);
        } else if (visit.equals(step.last)) {
            return;
        } else {
            visit.marker().blur();
        }
        step.last = visit;
        ProbElFact edge = step.edge.fact();
        boolean inOnePiece = seeds.size() == 1
                || (edge.isCertain()
                        && seeds.values().stream().allMatch(seed -> seed.role.isCertain() && seed.filler.isCertain()));
        ProbElFact marker = inOnePiece ? ProbElFact.GIVEN : visit.marker();
        Type type = visit.type();
        seeds.forEach((concept, seed) -> agenda.derive(type, concept, edge, seed.role, seed.filler, marker));
    }
}
