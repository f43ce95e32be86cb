package org.w3id.belfry.internal.server;

import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.jena.atlas.RuntimeIOException;
import org.apache.jena.atlas.io.IO;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModules;
import org.apache.jena.fuseki.mod.ui.FMod_UI;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.server.pages.Pages;
import org.w3id.belfry.internal.store.StartupFiles;
import org.w3id.belfry.internal.store.Stores;

/** A running Fuseki server with Belfry's operations and the stock user interface. */
public final class Server implements AutoCloseable {
    private static final String DATASET = "/kb";

    /** How long a shutdown lets requests finish, and then lets them give up. Docker kills a process after 10 s. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    private static final Duration LAST_WORDS = Duration.ofSeconds(3);

    /** For health checks, static files and refusals, when every place for work is taken. */
    private static final int SPARE_THREADS = 32;

    private static final int IDLE_THREADS = 4;

    /** What closing does, the last acquired first. */
    private final Deque<Runnable> releases;

    private final FusekiServer fuseki;
    private final String url;
    private final String dataset;

    private Server(Settings settings, List<Path> files, @Nullable String base, Deque<Runnable> releases)
            throws IOException {
        this.releases = releases;
        // The likely faults come first, before anything is written: the port, then the files.
        ServerSocketChannel socket = Transport.listen(settings);
        releases.push(() -> IO.closeSilent(socket));
        StartupFiles data = StartupFiles.read(files, base, settings.policy().limits());
        Workload workload = new Workload(settings.policy(), settings.timeLimit());
        releases.push(workload::close);
        Metrics metrics = new Metrics(workload);
        Preparation preparation = new Preparation(workload, settings.timeLimit());
        fuseki = build(settings, workload, metrics, preparation);
        DataAccessPointRegistry registry = fuseki.getDataAccessPointRegistry();
        releases.push(() -> registry.forEach(
                (name, point) -> Stores.close(point.getDataService().getDataset())));
        dataset = mainDataset(registry);
        data.loadInto(registry.get(dataset).getDataService().getDataset());
        Transport transport = new Transport(fuseki.getJettyServer(), socket, settings, metrics);
        releases.push(fuseki::stop);
        fuseki.start();
        preparation.start(registry.accessPoints().stream()
                .map(point -> point.getDataService().getDataset())
                .toList());
        releases.push(preparation::stop);
        releases.push(() -> {
            transport.drain(GRACE);
            workload.close();
            transport.drain(LAST_WORDS);
        });
        String host = settings.host().contains(":") && !settings.host().startsWith("[")
                ? "[" + settings.host() + "]"
                : settings.host();
        url = "http://" + host + ":" + socket.socket().getLocalPort()
                + fuseki.getServletContext().getContextPath();
    }

    /** Loads the files into the main dataset, and starts to answer. */
    public static Server start(Settings settings, List<Path> files) {
        return start(settings, files, null);
    }

    /** Starts with a namespace for the bare names of tables, or null for the standard one. */
    public static Server start(Settings settings, List<Path> files, @Nullable String base) {
        Deque<Runnable> releases = new ArrayDeque<>();
        boolean started = false;
        try {
            Server server = new Server(settings, files, base, releases);
            started = true;
            return server;
        } catch (IOException | RuntimeIOException | JenaException e) {
            throw Configuration.cannotStart(settings, e);
        } finally {
            if (!started) {
                release(releases);
            }
        }
    }

    /** The address of the server, with no slash at its end. */
    public String url() {
        return url;
    }

    /** The path of the main dataset: {@code /kb}, or else the first that is configured. */
    public String dataset() {
        return dataset;
    }

    /** Waits until the server is closed. */
    public void await() throws InterruptedException {
        fuseki.getJettyServer().join();
    }

    @Override
    public synchronized void close() {
        release(releases);
    }

    private static void release(Deque<Runnable> releases) {
        while (!releases.isEmpty()) {
            releases.pop().run();
        }
    }

    private FusekiServer build(Settings settings, Workload workload, Metrics metrics, Preparation preparation)
            throws IOException {
        Configuration configuration = Configuration.of(settings);
        Access access =
                new Access(settings.access().readOnly(), configuration.hasPasswords(), new CrossSiteGuard(settings));
        Budget limits = settings.policy().limits();
        FusekiServer.Builder builder = FusekiServer.create()
                .port(settings.port())
                .numServerThreads(IDLE_THREADS, (int) limits.limit(Limit.CONCURRENT_REQUESTS) + SPARE_THREADS)
                .addFilter("/*", new RequestFilter(access, limits))
                .addFilter("/$/datasets/*", preparation)
                .addServlet(Health.PATH, new Health())
                .addProcessor(Metrics.PATH, metrics);
        Services.operations(settings.timeLimit())
                .forEach((operation, handler) -> builder.registerOperation(
                        operation,
                        Services.MEDIA_TYPES.get(operation),
                        new SupervisedOperation(handler, Services.writes(operation), access, workload)));
        configuration.applyTo(builder);
        builder.enableMetrics(false);
        Path folder = settings.folder();
        if (settings.config() == null) {
            DatasetGraph store = folder == null ? Stores.inMemory() : Stores.onDisk(folder);
            releases.push(() -> Stores.close(store));
            builder.add(DATASET, store);
        }
        Path workArea = folder == null ? temporaryFolder() : folder.resolve("fuseki");
        return builder.fusekiModules(
                        FusekiModules.create(new Administration(workArea, settings), new Pages(), FMod_UI.create()))
                .build();
    }

    private Path temporaryFolder() throws IOException {
        Path folder = Files.createTempDirectory("belfry-");
        releases.push(() -> IO.deleteAll(folder));
        return folder;
    }

    private static String mainDataset(DataAccessPointRegistry registry) {
        return registry.isRegistered(DATASET)
                ? DATASET
                : registry.accessPoints().stream()
                        .map(DataAccessPoint::getName)
                        .sorted()
                        .findFirst()
                        .orElseThrow(() -> Refusals.invalid("The configuration file describes no fuseki:Service."));
    }
}
