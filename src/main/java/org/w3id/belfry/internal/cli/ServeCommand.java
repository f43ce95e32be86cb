package org.w3id.belfry.internal.cli;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.server.AccessSettings;
import org.w3id.belfry.internal.server.Server;
import org.w3id.belfry.internal.server.Settings;
import org.w3id.belfry.internal.server.pages.Pages;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "serve", description = "Start the SPARQL endpoint /kb and its web interface.")
final class ServeCommand extends Subcommand {
    private static final int LAST_PORT = 65_535;

    @Parameters(paramLabel = "FILE", description = "Ontologies, networks or other data to load, gzipped or not.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--port", paramLabel = "PORT", description = "The port; 0 takes a free one. Default: 3030.")
    int port = 3030;

    @Option(names = "--db", paramLabel = "DIR", description = "The folder of the database. Default: belfry-data.")
    @Nullable
    Path folder;

    @Option(names = "--mem", description = "Keep the data in memory only.")
    boolean inMemory;

    @Option(
            names = "--host",
            paramLabel = "HOST",
            description =
                    "The address to listen on. Any but loopback needs --read-only or --passwd. Default: 127.0.0.1.")
    String host = "127.0.0.1";

    @Option(names = "--config", paramLabel = "FILE", description = "Serve the datasets of a Fuseki assembler file.")
    @Nullable
    Path config;

    @Option(names = "--read-only", description = "Accept no updates, uploads or administration.")
    boolean readOnly;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "The time limit of a query, update or upload; 0 for none. Default: 300.")
    double seconds = 300;

    @Option(
            names = "--passwd",
            paramLabel = "FILE",
            description =
                    "Fuseki's password file, of lines 'user: password'. Only its users may change and administer.")
    @Nullable
    Path passwords;

    @Option(
            names = "--cors",
            paramLabel = "ORIGIN",
            description = "Let the pages of this origin use the server; '*' lets all read. May be repeated.")
    Set<String> origins = new LinkedHashSet<>();

    @Option(
            names = "--server-name",
            paramLabel = "NAME",
            description = "A host name by which the server is reached, as through a proxy. May be repeated.")
    Set<String> names = new LinkedHashSet<>();

    @Option(names = "--request-log", paramLabel = "FILE", description = "Log each request; '-' for standard error.")
    @Nullable
    String requestLog;

    @Mixin
    ServiceOption services = new ServiceOption();

    @Override
    public Integer call() {
        try (Server server = Server.start(settings(), files, base)) {
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            announce(server);
            server.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return ExitCode.OK;
    }

    Settings settings() {
        if (inMemory && folder != null) {
            throw misuse("Give either --db or --mem, not both.");
        }
        if (inMemory && config != null) {
            throw misuse("Give either --config or --mem: the configuration file says where its data is kept.");
        }
        if (port < 0 || port > LAST_PORT) {
            throw misuse("--port must lie between 0 and " + LAST_PORT + ".");
        }
        if (seconds < 0 || !Double.isFinite(seconds)) {
            throw misuse("--timeout must be a number of seconds, or 0 for no limit.");
        }
        Path kept = folder == null && !inMemory && config == null ? Path.of("belfry-data") : folder;
        AccessSettings access = usage(() -> new AccessSettings(readOnly, passwords, origins, names));
        Duration timeLimit = Duration.ofMillis((long) Math.ceil(seconds * 1000));
        return closed(new Settings(host, port, kept, config, access, timeLimit, services.policy(this), requestLog));
    }

    private Settings closed(Settings settings) {
        boolean local = settings.isLoopback();
        if ((!local || !names.isEmpty()) && settings.isOpen()) {
            throw misuse("Anyone who can reach the server could change the data, so "
                    + (local ? "--server-name" : "--host " + host) + " needs --read-only or --passwd FILE.");
        }
        return settings;
    }

    private void announce(Server server) {
        String query =
                URLEncoder.encode(Pages.firstQuery(), StandardCharsets.UTF_8).replace("+", "%20");
        err().println("Belfry is running at " + server.url() + "/ (Ctrl-C stops it).");
        err().println("Explorer: " + server.url() + "/explore/");
        err().println("SPARQL endpoint: " + server.url() + server.dataset() + "/sparql");
        err().println("Open this link to ask which subsumptions and types are uncertain:");
        err().println(server.url() + "/#/dataset" + server.dataset() + "/query?query=" + query);
    }
}
