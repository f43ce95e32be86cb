package org.w3id.belfry.internal.formats;

import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Stands between a parser and the caller's stream. It sends the default graph as triples, polls the budget, and keeps
 * what the stream throws, so that this is not mistaken for a fault in the file.
 */
final class GuardedStream implements StreamRDF {
    private static final int POLL_MASK = 0x3ff;

    private final StreamRDF out;
    private final Budget budget;
    private int count;
    private @Nullable RuntimeException failure;

    GuardedStream(StreamRDF out, Budget budget) {
        this.out = out;
        this.budget = budget;
    }

    /** Throws what the caller's stream has thrown, if anything. */
    void rethrow() {
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public void start() {
        // The caller starts and finishes its stream, which may take several files.
    }

    @Override
    public void triple(Triple triple) {
        send(() -> out.triple(triple));
    }

    @Override
    public void quad(Quad quad) {
        if (quad.isTriple() || quad.isDefaultGraph()) {
            triple(quad.asTriple());
        } else {
            send(() -> out.quad(quad));
        }
    }

    @Override
    public void base(String base) {
        // Every IRI is sent resolved.
    }

    @Override
    public void prefix(String prefix, String iri) {
        send(() -> out.prefix(prefix, iri));
    }

    @Override
    public void version(String version) {
        send(() -> out.version(version));
    }

    @Override
    public void finish() {
        // See start.
    }

    private void send(Runnable call) {
        try {
            if ((count++ & POLL_MASK) == 0) {
                budget.checkTime();
            }
            call.run();
        } catch (RuntimeException e) {
            failure = e;
            throw e;
        }
    }
}
