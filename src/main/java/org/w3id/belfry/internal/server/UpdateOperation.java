package org.w3id.belfry.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.fuseki.Fuseki;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.SPARQL_Update;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.web.HttpNames;
import org.apache.jena.sparql.modify.UsingList;
import org.apache.jena.update.UpdateRequest;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.sparql.Requests;

/** SPARQL updates, under the same rules as queries. */
final class UpdateOperation extends SPARQL_Update {
    private final Duration timeLimit;

    UpdateOperation(Duration timeLimit) {
        this.timeLimit = timeLimit;
    }

    @Override
    protected void validate(HttpAction action, Collection<String> parameters) {
        super.validate(
                action,
                Stream.concat(parameters.stream(), Stream.of(HttpNames.paramTimeout))
                        .toList());
    }

    @Override
    protected void execute(HttpAction action, InputStream text) {
        UsingList using = new UsingList();
        using.addAllUsing(graphs(action, HttpNames.paramUsingGraphURI));
        using.addAllUsingNamed(graphs(action, HttpNames.paramUsingNamedGraphURI));
        Replies.restating(() -> {
            // The field of a form has been read already.
            InputStream whole = text instanceof ByteArrayInputStream
                    ? text
                    : new ByteArrayInputStream(
                            Body.text(action, Limit.UPLOAD_SIZE).getBytes(UTF_8));
            UpdateRequest request = Requests.parseUpdate(whole, Fuseki.BaseParserSPARQL, using);
            Duration limit = Actions.timeLimit(action, timeLimit);
            Actions.write(action, () -> Requests.update(request, action.getActiveDSG(), action.getContext(), limit));
        });
    }

    private static List<Node> graphs(HttpAction action, String parameter) {
        String[] names = action.getRequestParameterValues(parameter);
        return names == null
                ? List.of()
                : Arrays.stream(names).map(NodeFactory::createURI).toList();
    }
}
