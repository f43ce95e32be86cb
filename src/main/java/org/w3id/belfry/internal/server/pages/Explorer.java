package org.w3id.belfry.internal.server.pages;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.atlas.json.JsonArray;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.fuseki.server.Endpoint;
import org.apache.jena.fuseki.server.Operation;

/** The explorer's files, the example queries, and the endpoints that it may use. All else it learns through SPARQL. */
final class Explorer extends HttpServlet {
    static final String PATH = "/explore/*";

    private static final long serialVersionUID = 1L;
    private static final String CYTOSCAPE = "/META-INF/resources/webjars/cytoscape/3.33.1/dist/cytoscape.esm.min.mjs";
    private static final Pattern FILE = Pattern.compile("(?:/[\\w-]+)+(?:\\.\\w+)*\\.(\\w+)");
    private static final Map<String, String> MEDIA_TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String path = request.getPathInfo();
        response.setHeader("Content-Security-Policy", Resources.POLICY);
        if (path == null) {
            // A relative address stays right behind a proxy.
            response.setHeader("Location", "explore/");
            response.setStatus(HttpServletResponse.SC_FOUND);
        } else if (path.equals("/datasets.json")) {
            Resources.send(response, "application/json", datasets(DataAccessPointRegistry.get(getServletContext())));
        } else if (path.equals("/queries.json")) {
            Resources.send(response, "application/json", EditorSettings.json());
        } else {
            sendFile(path.equals("/") ? "/index.html" : path, response);
        }
    }

    private static void sendFile(String path, HttpServletResponse response) throws IOException {
        Matcher name = FILE.matcher(path);
        Optional<String> text = name.matches() ? Resources.find(resource(path)) : Optional.empty();
        if (text.isPresent()) {
            Resources.send(response, MEDIA_TYPES.getOrDefault(name.group(1), "text/plain"), text.get());
        } else {
            response.sendError(HttpServletResponse.SC_NOT_FOUND);
        }
    }

    private static String resource(String path) {
        if (path.equals("/cytoscape.js")) {
            return CYTOSCAPE;
        }
        return (path.startsWith("/examples/") ? "/belfry" : "/belfry/explore") + path;
    }

    /** The datasets that answer queries, {@code /kb} first. Fuseki's own list is part of its administration. */
    private static String datasets(DataAccessPointRegistry registry) {
        JsonArray datasets = new JsonArray();
        registry.accessPoints().stream()
                .sorted(Comparator.comparing(
                                (DataAccessPoint point) -> !point.getName().equals("/kb"))
                        .thenComparing(DataAccessPoint::getName))
                .forEach(point -> endpoint(point, Operation.Query).ifPresent(query -> {
                    JsonObject dataset = new JsonObject();
                    dataset.put("name", point.getName());
                    dataset.put("query", query);
                    endpoint(point, Endpoints.ENTAILED).ifPresent(entailed -> dataset.put("entailed", entailed));
                    endpoint(point, Operation.GSP_RW)
                            .or(() -> endpoint(point, Operation.Upload))
                            .ifPresent(upload -> dataset.put("upload", upload));
                    datasets.add(dataset);
                }));
        JsonObject reply = new JsonObject();
        reply.put("datasets", datasets);
        return reply.toString();
    }

    /** The path of an endpoint for the operation: a named one if there is one, since the nameless one is shared. */
    private static Optional<String> endpoint(DataAccessPoint point, Operation operation) {
        return point.getDataService().getEndpoints(operation).stream()
                .map(Endpoint::getName)
                .max(Comparator.naturalOrder())
                .map(name -> name.isEmpty() ? point.getName() : point.getName() + "/" + name);
    }
}
