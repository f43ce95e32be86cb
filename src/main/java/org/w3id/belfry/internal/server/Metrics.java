package org.w3id.belfry.internal.server;

import com.google.common.base.Suppliers;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.fuseki.metrics.MetricsProvider;
import org.apache.jena.fuseki.metrics.PrometheusMetricsProvider;
import org.apache.jena.fuseki.servlets.ActionProcessor;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.RequestLog;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.NanoTime;
import org.w3id.belfry.internal.limit.Tally;

/**
 * Fuseki's metrics for Prometheus, and Belfry's. Requests only add to plain counters. The registry that shows them is
 * made when it is first asked, which spares every start its cost.
 */
final class Metrics implements ActionProcessor, RequestLog {
    static final String PATH = "/$/metrics";

    private static final Map<String, Tally> STEPS =
            Map.of("read", Tally.READ, "revise", Tally.REVISE, "index", Tally.INDEX);
    private static final Map<String, Tally> ENGINES =
            Map.of("el", Tally.EL, "horn", Tally.HORN, "dl", Tally.DL, "prob-el", Tally.PROB_EL, "rules", Tally.RULES);
    private static final Map<String, Tally> LOOKUPS =
            Map.of("reasoner", Tally.REASONER_LOOKUP, "result", Tally.RESULT_LOOKUP);
    private static final Map<String, Tally> MISSES =
            Map.of("reasoner", Tally.REASONER_MISS, "result", Tally.RESULT_MISS);

    private final LongAdder requests = new LongAdder();
    private final LongAdder nanos = new LongAdder();
    private final Map<Integer, LongAdder> refusals = Stream.of(400, 401, 403, 422, 500, 503)
            .collect(Collectors.toUnmodifiableMap(status -> status, status -> new LongAdder()));

    private final Workload workload;
    private final Supplier<MetricsProvider> provider = Suppliers.memoize(this::provider);

    Metrics(Workload workload) {
        this.workload = workload;
    }

    @Override
    public void log(Request request, Response response) {
        requests.increment();
        nanos.add(NanoTime.since(request.getBeginNanoTime()));
        LongAdder refused = refusals.get(response.getStatus());
        if (refused != null) {
            refused.increment();
        }
    }

    @Override
    public void execGet(HttpAction action) {
        provider.get().scrape(action);
    }

    private MetricsProvider provider() {
        MetricsProvider made = new PrometheusMetricsProvider();
        MeterRegistry registry = made.getMeterRegistry();
        STEPS.forEach((step, tally) -> FunctionTimer.builder(
                        "belfry.compile", tally, Tally::count, Tally::nanos, TimeUnit.NANOSECONDS)
                .description("Making a knowledge base ready for questions")
                .tag("step", step)
                .register(registry));
        count(registry, "belfry.questions", "Consequences put to an engine", "engine", ENGINES);
        count(registry, "belfry.cache.lookups", "Lookups in a cache", "cache", LOOKUPS);
        count(registry, "belfry.cache.misses", "Lookups that had to be worked out", "cache", MISSES);
        refusals.forEach((status, count) -> FunctionCounter.builder("belfry.refusals", count, LongAdder::sum)
                .description("Requests that were refused or failed")
                .tag("status", status.toString())
                .register(registry));
        FunctionTimer.builder(
                        "belfry.requests",
                        this,
                        all -> all.requests.sum(),
                        all -> all.nanos.sum(),
                        TimeUnit.NANOSECONDS)
                .description("All HTTP requests")
                .register(registry);
        Gauge.builder("belfry.requests.active", workload, Workload::size)
                .description("Requests at work on a dataset")
                .register(registry);
        return made;
    }

    private static void count(
            MeterRegistry registry, String name, String description, String tag, Map<String, Tally> tallies) {
        tallies.forEach((value, tally) -> FunctionCounter.builder(name, tally, Tally::count)
                .description(description)
                .tag(tag, value)
                .register(registry));
    }
}
