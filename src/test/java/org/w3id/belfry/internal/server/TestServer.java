package org.w3id.belfry.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.jena.atlas.json.JSON;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.cli.Run;
import org.w3id.belfry.internal.sparql.Policy;

/** A real server on a free loopback port, with a client for it. */
public final class TestServer implements AutoCloseable {
    /** Put before each query, update and Turtle text. */
    public static final String PREFIXES = """
            PREFIX : <http://example.org/>
            PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
            PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
            PREFIX owl: <http://www.w3.org/2002/07/owl#>
            PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
            PREFIX bel: <https://w3id.org/belfry#>
            PREFIX belf: <https://w3id.org/belfry/function#>
            """;

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final String url;
    private final Runnable stop;

    /** The status and body of a response. */
    public record Reply(int status, String body) {
        /** The body, after asserting that the request succeeded. */
        public String ok() {
            assertThat(status).as(body).isBetween(200, 204);
            return body;
        }

        /** Asserts that the request was refused so, in a message with the given words. */
        public void refused(int expected, String... words) {
            assertThat(status).as(body).isEqualTo(expected);
            assertThat(body).contains(words);
        }
    }

    public TestServer(Settings settings, Path... files) {
        this(Server.start(settings, List.of(files)));
    }

    private TestServer(Server server) {
        this(server.url(), server::close);
    }

    /** A client for a server that the test has started in some other way. */
    TestServer(String url, Runnable stop) {
        this.url = url;
        this.stop = stop;
    }

    public static TestServer inMemory(Path... files) {
        return new TestServer(settings(null, null, false), files);
    }

    public static TestServer onDisk(Path folder, Path... files) {
        return new TestServer(settings(folder, null, false), files);
    }

    public static Settings settings(@Nullable Path folder, @Nullable Path config, boolean readOnly) {
        AccessSettings access = new AccessSettings(readOnly, null, Set.of(), Set.of());
        return new Settings("127.0.0.1", 0, folder, config, access, PATIENCE, Policy.STANDARD, null);
    }

    /** A server with the options of {@code serve}. */
    public static TestServer with(Object... options) {
        return new TestServer(Run.settings(options));
    }

    /** The address of the server, with no slash at its end. */
    public String url() {
        return url;
    }

    /** Asks {@code /kb}, for CSV where the result is rows. */
    public Reply query(String sparql) {
        return query("/kb/sparql", sparql);
    }

    public Reply query(String path, String sparql) {
        return send("POST", path, "application/sparql-query", PREFIXES + sparql);
    }

    /** The lines of a successful CSV result, without the header and the namespace of {@code :}. */
    public List<String> rows(String sparql) {
        return rows("/kb/sparql", sparql);
    }

    public List<String> rows(String path, String sparql) {
        return query(path, sparql)
                .ok()
                .replace("http://example.org/", "")
                .lines()
                .skip(1)
                .toList();
    }

    public Reply update(String sparql) {
        return update("/kb/update", sparql);
    }

    public Reply update(String path, String sparql) {
        return send("POST", path, "application/sparql-update", PREFIXES + sparql);
    }

    /** Uploads Turtle or TriG to {@code /kb}. */
    public Reply upload(String trig) {
        return upload("/kb/data", "kb.trig", (PREFIXES + trig).getBytes(StandardCharsets.UTF_8));
    }

    /** Uploads a file as the user interface does. */
    public Reply upload(String path, String fileName, byte[] content) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(("--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"" + fileName
                        + "\"\r\nContent-Type: application/octet-stream\r\n\r\n")
                .getBytes(StandardCharsets.UTF_8));
        body.writeBytes(content);
        body.writeBytes("\r\n--cut--\r\n".getBytes(StandardCharsets.UTF_8));
        return send(request(path)
                .header("Content-Type", "multipart/form-data; boundary=cut")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body.toByteArray())));
    }

    public Reply get(String path) {
        return send(request(path));
    }

    public Reply send(String method, String path, String contentType, String body) {
        return send(request(path)
                .header("Content-Type", contentType)
                .method(method, HttpRequest.BodyPublishers.ofString(body)));
    }

    /** Starts a backup or a compaction, and waits for its success. */
    void task(String path) {
        String id = JSON.parse(send("POST", path, "text/plain", "").ok()).getString("taskId");
        await(() -> get("/$/tasks/" + id).ok().contains("finished"));
        assertThat(JSON.parse(get("/$/tasks/" + id).ok()).getBoolean("success")).isTrue();
    }

    /** The value of a line of the metrics, which starts with the name and holds the label. */
    double metric(String name, String label) {
        return get("/$/metrics")
                .ok()
                .lines()
                .filter(line -> line.startsWith(name + "{") && line.contains(label))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElseThrow();
    }

    /** Opens a connection and sends some text as it is, for what a well-behaved client will not send. */
    Socket connect(String text) throws IOException {
        URI address = URI.create(url);
        Socket socket = new Socket(address.getHost(), address.getPort());
        socket.setSoTimeout((int) PATIENCE.toMillis());
        socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    /** Waits until something has come about, and fails if it never does. */
    static void await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(PATIENCE);
            LockSupport.parkNanos(10_000_000);
        }
    }

    HttpResponse<String> exchange(HttpRequest.Builder request) {
        try {
            return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    public HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url() + path))
                .header("Accept", "text/csv, text/turtle;q=0.9, */*;q=0.1")
                .timeout(PATIENCE);
    }

    public Reply send(HttpRequest.Builder request) {
        HttpResponse<String> response = exchange(request);
        return new Reply(response.statusCode(), response.body());
    }

    @Override
    public void close() {
        stop.run();
    }
}
