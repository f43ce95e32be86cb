package org.w3id.belfry.internal.server;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.text.Decoding;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.sparql.Policy;

/** The body of a request, unpacked and within a limit. It need not state its length, and may state a packed one. */
final class Body extends ProxyInputStream {
    private final Budget budget;
    private final Limit limit;
    private long size;

    Body(HttpAction action, Limit limit) throws IOException {
        super(action.getRequestInputStream());
        this.budget = Policy.budget(action.getContext());
        this.limit = limit;
    }

    /**
     * All of the body as text, or a refusal. A parser would take a connection that breaks, or a byte that does not fit
     * the encoding, for the end of the text.
     */
    static String text(HttpAction action, Limit limit) {
        try {
            InputStream body = new Body(action, limit);
            return Decoding.strictly(body.readAllBytes(), action.getRequestContentType(), Report.silent("The request"));
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    static BelfryException unreadable(IOException fault) {
        return Refusals.invalid("The request cannot be read: " + fault.getMessage(), fault);
    }

    @Override
    protected void afterRead(int count) {
        size += Math.max(count, 0);
        budget.checkTime();
        budget.check(limit, size, "The request");
    }
}
