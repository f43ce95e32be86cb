package org.w3id.belfry.internal.sparql;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.jena.sparql.core.DatasetGraph;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.SharedValue;
import org.w3id.belfry.internal.limit.WorkCounter;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.rdf.revision.Changes;
import org.w3id.belfry.internal.rdf.revision.Revision;
import org.w3id.belfry.internal.store.Version;

/** The reasoners of one version of a dataset: one for each of the selections of graphs that were used last. */
final class Reasoners {
    static final int CAPACITY = 16;

    private static final Selection ALL = new Selection.All();

    private final Map<Selection, SharedValue<Reasoner>> slots = new LinkedHashMap<>(CAPACITY, 0.75f, true);

    /** The reasoner for some graphs of the version of a dataset that this thread's transaction sees. */
    static Reasoner of(Version version, DatasetGraph stored, Selection selection, Budget budget) {
        WorkCounter.REASONER_LOOKUP.add(1);
        return version.attachment(Reasoners.class, Reasoners::new).get(selection, budget, () -> {
            WorkCounter.REASONER_MISS.add(1);
            Optional<Reasoner> revised = selection.equals(ALL) ? revised(version, stored, budget) : Optional.empty();
            return revised.orElseGet(() -> read(stored, selection, budget));
        });
    }

    /** A new reasoner for some graphs of a dataset. */
    static Reasoner read(DatasetGraph stored, Selection selection, Budget budget) {
        return new Reasoner(WorkCounter.READ.timing(() -> selection.read(stored, budget)));
    }

    /** Of the callers that race for a reasoner, one builds it and the others wait. */
    Reasoner get(Selection selection, Budget budget, Supplier<Reasoner> build) {
        return slot(selection).get(budget, build);
    }

    private static Optional<Reasoner> revised(Version version, DatasetGraph stored, Budget budget) {
        return version.inherit(Reasoners.class)
                .flatMap(earlier -> earlier.attachment().revised(stored, earlier.changes(), budget));
    }

    private Optional<Reasoner> revised(DatasetGraph stored, Changes changes, Budget budget) {
        return known().flatMap(old -> WorkCounter.REVISE
                .timing(() -> Revision.of(old.knowledgeBase(), stored, changes, budget))
                .map(old::revised));
    }

    private synchronized Optional<Reasoner> known() {
        return Optional.ofNullable(slots.get(ALL)).flatMap(SharedValue::known);
    }

    private synchronized SharedValue<Reasoner> slot(Selection selection) {
        SharedValue<Reasoner> slot = slots.computeIfAbsent(selection, unused -> new SharedValue<>());
        if (slots.size() > CAPACITY) {
            slots.remove(slots.keySet().iterator().next());
        }
        return slot;
    }
}
