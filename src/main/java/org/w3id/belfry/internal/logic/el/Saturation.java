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
final class Saturation {
    /** The finished contexts of one knowledge base. */
    static final class Store {
        private final NormalForm normalForm;
        private final Reach reach;
        private final AtomicReferenceArray<Context> contexts;

        Store(NormalForm normalForm, Reach reach) {
            this.normalForm = normalForm;
            this.reach = reach;
            this.contexts = new AtomicReferenceArray<>(normalForm.conceptCount());
        }

        /** The saturated context of a concept, given the finished contexts of a question's own concepts. */
        Context of(Concept root, Map<Concept, Context> unshared, Budget budget) {
            Context finished = root.id < contexts.length() ? contexts.get(root.id) : unshared.get(root);
            return finished != null ? finished : new Saturation(this, unshared, budget).of(root);
        }
    }

    private record BackLink(Open source, Role role) {}

    /** A context that may still grow. */
    private static final class Open {
        final Context context;
        final List<BackLink> predecessors = new ArrayList<>(1);

        /** Those whose links may start a chain. Under a transitive role most cannot, and trying all is cubic. */
        final List<BackLink> chainStarts = new ArrayList<>(0);

        int subsumersDone;
        int linksDone;
        boolean queued;

        Open(Context context) {
            this.context = context;
        }
    }

    private final Store store;
    private final Reach reach;
    private final Concept bottom;
    private final Budget budget;
    private final Map<Concept, Context> unshared;
    private final Deque<Open> agenda = new ArrayDeque<>();
    private Map<Concept, Open> open = new HashMap<>();

    Saturation(Store store, Budget budget) {
        this(store, new HashMap<>(), budget);
    }

    private Saturation(Store store, Map<Concept, Context> unshared, Budget budget) {
        this.unshared = unshared;
        this.store = store;
        this.reach = store.reach;
        this.bottom = store.normalForm.bottom;
        this.budget = budget;
    }

    /** The saturated context of a concept. */
    Context of(Concept root) {
        Context context = contextOf(root);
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

    private boolean isShared(Concept concept) {
        return concept.id < store.contexts.length();
    }

    private void publish(Context context) {
        if (isShared(context.root)) {
            store.contexts.set(context.root.id, context);
        } else {
            unshared.put(context.root, context);
        }
    }

    private Context contextOf(Concept root) {
        Open started = open.get(root);
        Context context =
                started != null ? started.context : isShared(root) ? store.contexts.get(root.id) : unshared.get(root);
        if (context == null) {
            context = new Context(root);
            started = new Open(context);
            open.put(root, started);
            derive(started, root);
            derive(started, store.normalForm.top);
        }
        return context;
    }

    private void process(Open x) {
        Context context = x.context;
        while (x.subsumersDone < context.subsumers.size() || x.linksDone < context.links.size()) {
            if (x.subsumersDone < context.subsumers.size()) {
                onSubsumer(x, context.subsumers.get(x.subsumersDone++));
            } else {
                onLink(x, context.links.get(x.linksDone++));
            }
        }
        x.queued = false;
    }

    private void onSubsumer(Open x, Concept concept) {
        for (Told<Concept> told : concept.supers) {
            if (reach.includes(told)) {
                derive(x, told.sup());
            }
        }
        if (!concept.conjunctions().isEmpty()) {
            conjoin(x, concept.conjunctions());
        }
        if (concept.definition instanceof Concept.Successor successor) {
            derive(x, successor.role(), contextOf(successor.filler()));
        }
        if (!concept.premises().isEmpty() || concept == bottom) {
            x.context.fillers.add(concept);
            x.predecessors.forEach(back -> propagate(back.source(), back.role(), concept));
        }
    }

    /** Goes through the conjunctions or the subsumers, whichever are fewer. */
    private void conjoin(Open x, Int2ObjectMap<Concept> conjunctions) {
        if (conjunctions.size() < x.subsumersDone) {
            for (Int2ObjectMap.Entry<Concept> entry : Int2ObjectMaps.fastIterable(conjunctions)) {
                if (x.context.has(entry.getIntKey())) {
                    derive(x, entry.getValue());
                }
            }
            return;
        }
        for (int i = 0; i < x.subsumersDone; i++) {
            Concept conjunction = conjunctions.get(x.context.subsumers.get(i).id);
            if (conjunction != null) {
                derive(x, conjunction);
            }
        }
    }

    private void onLink(Open x, Context.Link link) {
        Role role = link.role();
        Context y = link.target();
        Open unfinished = open.get(y.root);
        if (unfinished != null) {
            BackLink back = new BackLink(x, role);
            unfinished.predecessors.add(back);
            if (!role.asLeft.isEmpty()) {
                unfinished.chainStarts.add(back);
            }
        }
        y.fillers.forEach(filler -> propagate(x, role, filler));
        for (Role.Chain chain : role.asLeft) {
            for (int i = 0, known = y.links.size(); i < known; i++) {
                compose(x, role, y.links.get(i), chain);
            }
        }
        for (Role.Chain chain : role.asRight) {
            x.chainStarts.forEach(back -> compose(back.source(), back.role(), link, chain));
        }
    }

    private void propagate(Open x, Role role, Concept filler) {
        if (filler == bottom) {
            derive(x, bottom);
        }
        for (Role above : role.ancestors()) {
            Concept premise = filler.premises().get(above.id);
            if (premise != null && role.isUnder(above, reach)) {
                derive(x, premise);
            }
        }
    }

    private void compose(Open x, Role first, Context.Link second, Role.Chain chain) {
        if (second.role().isUnder(chain.right(), reach) && chain.startsWith(first, reach)) {
            derive(x, chain.result(), second.target());
        }
    }

    private void derive(Open x, Concept concept) {
        if (x.context.add(concept)) {
            enqueue(x);
        }
    }

    private void derive(Open x, Role role, Context target) {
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
