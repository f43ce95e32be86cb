package org.w3id.belfry.internal.server;

import java.time.Duration;
import java.util.Map;
import org.apache.jena.atlas.lib.Pair;
import org.apache.jena.fuseki.Fuseki;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.SPARQL_QueryDataset;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.query.Query;
import org.apache.jena.riot.web.HttpNames;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExecResult;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.sparql.Requests;

/** SPARQL queries. The status is sent only once the whole result is known. */
class QueryOperation extends SPARQL_QueryDataset {
    private final Duration timeLimit;

    QueryOperation(Duration timeLimit) {
        this.timeLimit = timeLimit;
    }

    @Override
    protected void executeBody(HttpAction action) {
        Replies.restating(() -> execute(Body.text(action, Limit.QUERY_SIZE), action));
    }

    @Override
    protected void execute(String text, HttpAction action) {
        if (action.getRequestParameter(HttpNames.paramCallback) != null) {
            ServletOps.errorBadRequest(
                    "The parameter callback would let any site read the answer. Use --cors instead.");
        }
        Replies.restating(() -> answer(Requests.parseQuery(text, Fuseki.BaseParserSPARQL, Map.of()), action));
    }

    private void answer(Query query, HttpAction action) {
        action.beginRead();
        try {
            Pair<DatasetGraph, Query> narrowed = decideDataset(action, query, "");
            QueryExecResult result =
                    result(narrowed.getRight(), narrowed.getLeft(), action, Actions.timeLimit(action, timeLimit));
            sendResults(action, Downloads.fitting(result, action), query.getPrologue());
        } finally {
            action.endRead();
        }
    }

    QueryExecResult result(Query query, DatasetGraph dataset, HttpAction action, Duration time) {
        return Requests.query(query, dataset, action.getContext(), time);
    }
}
