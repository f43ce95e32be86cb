package org.w3id.belfry.internal.server;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExecResult;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.sparql.Requests;

/** SPARQL queries with no {@code belf:} term, answered on the entailed graph. */
final class EntailedOperation extends QueryOperation {
    private static final String GIVEN = "given";
    private static final String AT_LEAST = "atLeast";

    EntailedOperation(Duration timeLimit) {
        super(timeLimit);
    }

    @Override
    protected Collection<String> customParams() {
        return List.of(GIVEN, AT_LEAST);
    }

    @Override
    QueryExecResult result(Query query, DatasetGraph dataset, HttpAction action, Duration time) {
        Options options = Requests.options(single(action, GIVEN), single(action, AT_LEAST));
        return Requests.entailed(query, options, dataset, action.getContext(), time);
    }

    /** Evidence that was dropped in silence would give wrong numbers. */
    private static @Nullable String single(HttpAction action, String name) {
        String[] values = action.getRequestParameterValues(name);
        if (values != null && values.length > 1) {
            throw Refusals.invalid("The parameter " + name + " is given twice."
                    + (name.equals(GIVEN) ? " Join the events with \"and\"." : ""));
        }
        return action.getRequestParameter(name);
    }
}
