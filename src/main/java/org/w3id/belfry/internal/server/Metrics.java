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
import org.w3id.belfry.internal.limit.WorkCounter;

/**
 * Fuseki's metrics for Prometheus, and Belfry's. Requests only add to plain counters. The registry that shows them is
 * made when it is first asked, which spares every start its cost.
 */
final class Metrics implements ActionProcessor, RequestLog {
    static final String PATH = "/$/metrics";

    private static final Map<String, WorkCounter> STEPS =
            Map.of("read", WorkCounter.READ, "revise", WorkCounter.REVISE, "index", WorkCounter.INDEX);
    private static final Map<String, WorkCounter> ENGINES = Map.of(
            "el",
            WorkCounter.EL,
            "horn",
            WorkCounter.HORN,
            "dl",
            WorkCounter.DL,
            "prob-el",
            WorkCounter.PROB_EL,
            "rules",
            WorkCounter.RULES);
    private static final Map<String, WorkCounter> LOOKUPS =
            Map.of("reasoner", WorkCounter.REASONER_LOOKUP, "result", WorkCounter.RESULT_LOOKUP);
    private static final Map<String, WorkCounter> MISSES =
            Map.of("reasoner", WorkCounter.REASONER_MISS, "result", WorkCounter.RESULT_MISS);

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
        STEPS.forEach((step, counter) -> FunctionTimer.builder(
                        "belfry.compile", counter, WorkCounter::count, WorkCounter::nanos, TimeUnit.NANOSECONDS)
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
            MeterRegistry registry, String name, String description, String tag, Map<String, WorkCounter> counters) {
        counters.forEach((value, counter) -> FunctionCounter.builder(name, counter, WorkCounter::count)
                .description(description)
                .tag(tag, value)
                .register(registry));
    }
}
