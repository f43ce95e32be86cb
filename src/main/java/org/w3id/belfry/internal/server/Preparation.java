package org.w3id.belfry.internal.server;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.jena.fuseki.Fuseki;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.Context;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;
import org.w3id.belfry.internal.sparql.Requests;
import org.w3id.belfry.internal.store.Store;
import org.w3id.belfry.internal.store.Stores;

/** Reads the knowledge bases after a start, so that the first question need not. Plain SPARQL answers meanwhile. */
final class Preparation implements Filter {
    /** An event needs only the knowledge base. */
    private static final String READ = "ASK { 'true' belf:probability ?p }";

    /** A consequence needs an engine too. */
    private static final String INDEX = "ASK { 'consistent' belf:probability ?p }";

    private static final Duration LAST_POLL = Duration.ofSeconds(10);

    private final Workload workload;
    private final Duration timeLimit;
    private final List<DatasetGraph> filled = new ArrayList<>();
    private final Thread thread = new Thread(() -> filled.forEach(this::prepare), "belfry-prepare");

    Preparation(Workload workload, Duration timeLimit) {
        this.workload = workload;
        this.timeLimit = timeLimit;
    }

    /** Starts on the datasets that keep their knowledge base from one query to the next. */
    void start(List<DatasetGraph> datasets) {
        datasets.stream()
                .filter(dataset -> dataset instanceof Store && !dataset.calculateRead(() -> isEmpty(dataset)))
                .forEach(filled::add);
        thread.setDaemon(true);
        thread.start();
    }

    /** Gives way to the deletion of a dataset, since Fuseki leaves the files of one that is in a transaction. */
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (((HttpServletRequest) request).getMethod().equals("DELETE")) {
            stop();
        }
        chain.doFilter(request, response);
    }

    private static boolean isEmpty(DatasetGraph dataset) {
        return !dataset.contains(Node.ANY, Node.ANY, Node.ANY, Node.ANY);
    }

    /** Reading may take longer than any one request is allowed to. Reasoning may never end, so it keeps to the limit. */
    private void prepare(DatasetGraph dataset) {
        Context context = Context.mergeCopy(ARQ.getContext(), dataset.getContext());
        try {
            workload.runInBackground(
                    context,
                    () -> dataset.executeRead(() -> {
                        ask(READ, dataset, context, Requests.UNLIMITED);
                        ask(INDEX, dataset, context, timeLimit);
                    }));
        } catch (BelfryException e) {
            Fuseki.serverLog.debug("The first question will meet this refusal too", e);
        } catch (OutOfMemoryError e) {
            Stores.forget(dataset);
        }
    }

    private static void ask(String query, DatasetGraph dataset, Context context, Duration time) {
        Requests.query(
                Requests.parseQuery(query, Fuseki.BaseParserSPARQL, Map.of("belf", Bel.FUNCTION_NS)),
                dataset,
                context,
                time);
    }

    /** Stops the work, and gives it a moment to leave its transaction. */
    void stop() {
        workload.stopBackground();
        try {
            thread.join(LAST_POLL.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
