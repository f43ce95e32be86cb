package org.w3id.belfry.internal.server;

import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.jena.fuseki.access.DataAccessCtl;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.fuseki.server.DataService;
import org.apache.jena.fuseki.server.Endpoint;
import org.apache.jena.fuseki.server.Operation;
import org.apache.jena.fuseki.server.OperationRegistry;
import org.apache.jena.fuseki.servlets.ActionService;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.riot.WebContent;
import org.apache.jena.sparql.core.DatasetGraph;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.server.pages.Endpoints;
import org.w3id.belfry.internal.store.Stores;

/** Chooses the operations, and changes the services that Fuseki has built from its configuration. */
final class Services {
    private static final Set<Operation> READING =
            Set.of(Operation.Query, Endpoints.ENTAILED, Operation.GSP_R, Operation.PREFIXES_R, Operation.NoOp);

    /** The media types by which Fuseki chooses among the operations of one path. */
    static final Map<Operation, String> MEDIA_TYPES = Map.of(
            Operation.Query, WebContent.contentTypeSPARQLQuery,
            Operation.Update, WebContent.contentTypeSPARQLUpdate,
            Operation.Patch, WebContent.contentTypePatch);

    private Services() {}

    /** Every operation that a service may have, with the code that carries it out. */
    static Map<Operation, ActionService> operations(Duration timeLimit) {
        OperationRegistry stock = OperationRegistry.get();
        return Map.of(
                Operation.Query,
                new QueryOperation(timeLimit),
                Endpoints.ENTAILED,
                new EntailedOperation(timeLimit),
                Operation.Update,
                new UpdateOperation(timeLimit),
                Operation.GSP_RW,
                new GraphStoreOperation(),
                Operation.Upload,
                new UploadOperation(),
                Operation.GSP_R,
                new Downloads(),
                Operation.Patch,
                stock.findHandler(Operation.Patch),
                Operation.PREFIXES_R,
                stock.findHandler(Operation.PREFIXES_R),
                Operation.PREFIXES_RW,
                stock.findHandler(Operation.PREFIXES_RW));
    }

    static boolean writes(Operation operation) {
        return !READING.contains(operation);
    }

    /** Puts a service's dataset into a store, and takes away its ways of writing if so asked. */
    static void prepare(DataAccessPointRegistry registry, DataAccessPoint point, boolean readOnly) {
        if (DataAccessCtl.isAccessControlled(point.getDataService().getDataset())) {
            throw Refusals.invalid("The dataset " + point.getName()
                    + " hides graphs from some users, which Belfry cannot do: its answers draw on every graph.");
        }
        if (point.getDataService().getOperations().contains(Operation.Shacl)) {
            throw Refusals.invalid("The dataset " + point.getName()
                    + " has a fuseki:shacl endpoint, which Belfry does not serve: shapes can call other hosts.");
        }
        DataService service = readOnly ? readOnly(point.getDataService()) : point.getDataService();
        registry.put(point.getName(), new DataAccessPoint(point.getName(), over(service, Stores::adopt)));
    }

    /** Replaces the dataset of a running service. */
    static void replace(HttpAction action, DataAccessPoint point, UnaryOperator<DatasetGraph> change) {
        DataService service = over(point.getDataService(), change);
        service.setEndpointProcessors(OperationRegistry.get(action.getRequest().getServletContext()));
        service.goActive();
        action.getDataAccessPointRegistry().put(point.getName(), new DataAccessPoint(point.getName(), service));
    }

    private static DataService over(DataService service, UnaryOperator<DatasetGraph> change) {
        DataService.Builder changed = DataService.newBuilder(service).dataset(change.apply(service.getDataset()));
        entailedBeside(service).ifPresent(changed::addEndpoint);
        return changed.build();
    }

    /** A service that names no entailed endpoint gets one with the users and the limits of its query endpoint. */
    private static Optional<Endpoint> entailedBeside(DataService service) {
        if (service.hasOperation(Endpoints.ENTAILED) || service.getEndpointSet(Endpoints.ENTAILED.getName()) != null) {
            return Optional.empty();
        }
        return service.getEndpoints(Operation.Query).stream()
                .max(Comparator.comparing((Endpoint query) -> query.getName().equals("sparql"))
                        .thenComparing(Endpoint::getName))
                .map(query -> Endpoint.create()
                        .operation(Endpoints.ENTAILED)
                        .endpointName(Endpoints.ENTAILED.getName())
                        .authPolicy(query.getAuthPolicy())
                        .context(query.getContext())
                        .build());
    }

    private static DataService readOnly(DataService service) {
        DataService.Builder reading =
                DataService.newBuilder(service.getDataset()).setAuthPolicy(service.authPolicy());
        for (Endpoint endpoint : service.getEndpoints()) {
            if (READING.contains(endpoint.getOperation())) {
                reading.addEndpoint(endpoint);
            } else if (endpoint.getOperation().equals(Operation.GSP_RW)) {
                reading.addEndpoint(Operation.GSP_R, endpoint.getName(), endpoint.getAuthPolicy());
            }
        }
        return reading.build();
    }
}
