package org.w3id.belfry.internal.logic.el;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Classical saturation on demand, for one thread: the rules of Table 1 of the BEL paper without labels, extended to ⊥
 * and role inclusions. Only the contexts that a concept reaches by links are derived.
 *
 * <pre>
 * told         (X, A)                              A ⊑ B            ⟹  (X, B)
 * conjunction  (X, A1), (X, A2)                    A1 ⊓ A2 ⊑ B      ⟹  (X, B)
 * successor    (X, A)                              A ⊑ ∃r.B         ⟹  (X, r, B)
 * premise      (X, r, Y), (Y, A), r ⊑* s           ∃s.A ⊑ B         ⟹  (X, B)
 * bottom       (X, r, Y), (Y, ⊥)                                    ⟹  (X, ⊥)
 * chain        (X, r1, Y), (Y, r2, Z), ri ⊑* si    s1 ∘ s2 ⊑ t      ⟹  (X, t, Z)
 * </pre>
 *
 * <p>No rule adds to a context because of its predecessors. So a finished context is final, and is published for all
 * threads without a lock; two threads may at worst derive the same one twice.
 */
final class ElSaturation {
    /** The finished contexts of one knowledge base. */
    static final class Store {
        private final ElNormalForm normalForm;
        private final AxiomsInForce reach;
        private final AtomicReferenceArray<SaturationContext> contexts;

        Store(ElNormalForm normalForm, AxiomsInForce reach) {
            this.normalForm = normalForm;
            this.reach = reach;
            this.contexts = new AtomicReferenceArray<>(normalForm.conceptCount());
        }

        /** The saturated context of a concept, given the finished contexts of a question's own concepts. */
        SaturationContext of(ElConcept root, Map<ElConcept, SaturationContext> unshared, Budget budget) {
            SaturationContext finished = root.id < contexts.length() ? contexts.get(root.id) : unshared.get(root);
            return finished != null ? finished : new ElSaturation(this, unshared, budget).of(root);
        }
    }

    private record BackLink(Open source, ElRole role) {}

    /** A context that may still grow. */
    private static final class Open {
        final SaturationContext context;
        final List<BackLink> predecessors = new ArrayList<>(1);

        /** Those whose links may start a chain. Under a transitive role most cannot, and trying all is cubic. */
        final List<BackLink> chainStarts = new ArrayList<>(0);

        int subsumersDone;
        int linksDone;
        boolean queued;

        Open(SaturationContext context) {
            this.context = context;
        }
    }

    private final Store store;
    private final AxiomsInForce reach;
    private final ElConcept bottom;
    private final Budget budget;
    private final Map<ElConcept, SaturationContext> unshared;
    private final Deque<Open> agenda = new ArrayDeque<>();
    private Map<ElConcept, Open> open = new HashMap<>();

    ElSaturation(Store store, Budget budget) {
        this(store, new HashMap<>(), budget);
    }

    private ElSaturation(Store store, Map<ElConcept, SaturationContext> unshared, Budget budget) {
        this.unshared = unshared;
        this.store = store;
        this.reach = store.reach;
        this.bottom = store.normalForm.bottom;
        this.budget = budget;
    }

    /** The saturated context of a concept. */
    SaturationContext of(ElConcept root) {
        SaturationContext context = contextOf(root);
        if (!open.isEmpty()) {
            while (!agenda.isEmpty()) {
                budget.checkTime();
                process(agenda.pop());
            }
            open.values().forEach(finished -> publish(finished.context));
            open = new HashMap<>();
        }
        return context;
    }

    private boolean isShared(ElConcept concept) {
        return concept.id < store.contexts.length();
    }

    private void publish(SaturationContext context) {
        if (isShared(context.root)) {
            store.contexts.set(context.root.id, context);
        } else {
            unshared.put(context.root, context);
        }
    }

    private SaturationContext contextOf(ElConcept root) {
        Open started = open.get(root);
        SaturationContext context =
                started != null ? started.context : isShared(root) ? store.contexts.get(root.id) : unshared.get(root);
        if (context == null) {
            context = new SaturationContext(root);
            started = new Open(context);
            open.put(root, started);
            derive(started, root);
            derive(started, store.normalForm.top);
        }
        return context;
    }

    private void process(Open x) {
        SaturationContext context = x.context;
        while (x.subsumersDone < context.subsumers.size() || x.linksDone < context.links.size()) {
            if (x.subsumersDone < context.subsumers.size()) {
                onSubsumer(x, context.subsumers.get(x.subsumersDone++));
            } else {
                onLink(x, context.links.get(x.linksDone++));
            }
        }
        x.queued = false;
    }

    private void onSubsumer(Open x, ElConcept concept) {
        for (ToldInclusion<ElConcept> told : concept.supers) {
            if (reach.includes(told)) {
                derive(x, told.sup());
            }
        }
        if (!concept.conjunctions().isEmpty()) {
            conjoin(x, concept.conjunctions());
        }
        if (concept.definition instanceof ElConcept.Successor successor) {
            derive(x, successor.role(), contextOf(successor.filler()));
        }
        if (!concept.premises().isEmpty() || concept == bottom) {
            x.context.fillers.add(concept);
            x.predecessors.forEach(back -> propagate(back.source(), back.role(), concept));
        }
    }

    /** Goes through the conjunctions or the subsumers, whichever are fewer. */
    private void conjoin(Open x, Int2ObjectMap<ElConcept> conjunctions) {
        if (conjunctions.size() < x.subsumersDone) {
            for (Int2ObjectMap.Entry<ElConcept> entry : Int2ObjectMaps.fastIterable(conjunctions)) {
                if (x.context.has(entry.getIntKey())) {
                    derive(x, entry.getValue());
                }
            }
            return;
        }
        for (int i = 0; i < x.subsumersDone; i++) {
            ElConcept conjunction = conjunctions.get(x.context.subsumers.get(i).id);
            if (conjunction != null) {
                derive(x, conjunction);
            }
        }
    }

    private void onLink(Open x, SaturationContext.Link link) {
        ElRole role = link.role();
        SaturationContext y = link.target();
        Open unfinished = open.get(y.root);
        if (unfinished != null) {
            BackLink back = new BackLink(x, role);
            unfinished.predecessors.add(back);
            if (!role.asLeft.isEmpty()) {
                unfinished.chainStarts.add(back);
            }
        }
        y.fillers.forEach(filler -> propagate(x, role, filler));
        for (ElRole.Chain chain : role.asLeft) {
            for (int i = 0, known = y.links.size(); i < known; i++) {
                compose(x, role, y.links.get(i), chain);
            }
        }
        for (ElRole.Chain chain : role.asRight) {
            x.chainStarts.forEach(back -> compose(back.source(), back.role(), link, chain));
        }
    }

    private void propagate(Open x, ElRole role, ElConcept filler) {
        if (filler == bottom) {
            derive(x, bottom);
        }
        for (ElRole above : role.ancestors()) {
            ElConcept premise = filler.premises().get(above.id);
            if (premise != null && role.isUnder(above, reach)) {
                derive(x, premise);
            }
        }
    }

    private void compose(Open x, ElRole first, SaturationContext.Link second, ElRole.Chain chain) {
        if (second.role().isUnder(chain.right(), reach) && chain.startsWith(first, reach)) {
            derive(x, chain.result(), second.target());
        }
    }

    private void derive(Open x, ElConcept concept) {
        if (x.context.add(concept)) {
            enqueue(x);
        }
    }

    private void derive(Open x, ElRole role, SaturationContext target) {
        if (x.context.add(role, target)) {
            enqueue(x);
        }
    }

    private void enqueue(Open x) {
        if (!x.queued) {
            x.queued = true;
            agenda.push(x);
        }
    }
}
