package org.w3id.belfry.internal.sparql;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Prologue;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.store.Version;

/**
 * The state of one evaluation of a query, or of one WHERE clause of an update, during which the data stands still.
 * It lives in the query's context and belongs to one thread.
 */
final class Evaluation {
    /** The prologue of an update, which Jena leaves out of the query that it makes from a WHERE clause. */
    static final Symbol UPDATE_PROLOGUE = Symbol.create("https://w3id.org/belfry/context#updatePrologue");

    private static final Symbol KEY = Symbol.create("https://w3id.org/belfry/context#evaluation");

    private final Context context;
    private final Budget budget;
    private final Map<Selection, Reasoner> reasoners = new HashMap<>();
    private @Nullable Graph lastGraph;
    private @Nullable Reasoner lastReasoner;
    private @Nullable List<Map<String, String>> prefixes;
    private @Nullable BelfryException refusal;

    private Evaluation(Context context) {
        this.context = context;
        this.budget = Policy.budget(context);
    }

    /** Begins an evaluation in a context that no other uses. */
    static Evaluation begin(Context context) {
        Evaluation evaluation = new Evaluation(context);
        context.set(KEY, evaluation);
        return evaluation;
    }

    /** The evaluation under way. Under another engine than Belfry's there is none, and nothing is remembered. */
    static Evaluation in(Context context) {
        return context.get(KEY) instanceof Evaluation evaluation ? evaluation : new Evaluation(context);
    }

    Budget budget() {
        return budget;
    }

    Reasoner reasoner(DatasetGraph dataset, Graph active) {
        if (lastReasoner == null || !active.equals(lastGraph)) {
            lastReasoner = reasoners.computeIfAbsent(
                    Selection.at(dataset, active), selection -> shared(Selection.stored(dataset), selection));
            lastGraph = active;
            context.<Consumer<Reasoner>>get(Requests.REASONER_OBSERVER, unused -> {})
                    .accept(lastReasoner);
        }
        return lastReasoner;
    }

    private Reasoner shared(DatasetGraph stored, Selection selection) {
        return Version.of(stored)
                .map(version -> Reasoners.of(version, stored, selection, budget))
                .orElseGet(() -> Reasoners.read(stored, selection, budget));
    }

    List<Map<String, String>> prefixes(DatasetGraph dataset) {
        if (prefixes == null) {
            Query query = context.get(ARQConstants.sysCurrentQuery);
            Prologue prologue = context.<Prologue>get(UPDATE_PROLOGUE, query);
            prefixes = List.of(
                    prologue == null
                            ? Map.of()
                            : Map.copyOf(prologue.getPrefixMapping().getNsPrefixMap()),
                    Map.copyOf(Selection.stored(dataset).prefixes().getMapping()));
        }
        return prefixes;
    }

    /** Does the work, unless some has been refused. The first refusal is kept, and ends all later work. */
    <T> T guard(Supplier<T> work) {
        requireNoRefusal();
        try {
            T result = work.get();
            requireNoRefusal();
            return result;
        } catch (BelfryException e) {
            if (refusal == null) {
                refusal = e;
            }
            throw refusal;
        }
    }

    private void requireNoRefusal() {
        if (refusal != null) {
            throw refusal;
        }
    }
}
