package org.w3id.belfry.internal.server;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.json.JsonValue;
import org.apache.jena.fuseki.Fuseki;
import org.apache.jena.fuseki.build.FusekiConfig;
import org.apache.jena.fuseki.ctl.ActionCompact;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModule;
import org.apache.jena.fuseki.mgt.ActionBackup;
import org.apache.jena.fuseki.mgt.ActionBackupList;
import org.apache.jena.fuseki.mgt.ActionDatasets;
import org.apache.jena.fuseki.mgt.Backup;
import org.apache.jena.fuseki.mgt.FusekiServerCtl;
import org.apache.jena.fuseki.mod.admin.ActionServerStatus;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.fuseki.servlets.ActionErrorException;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.web.HttpSC;
import org.w3id.belfry.internal.store.Stores;

/**
 * The routes under {@code /$/} that the user interface needs. It stands in for Fuseki's own module, which takes its
 * folder from the environment and would leave the datasets that it makes outside a store.
 */
final class Administration implements FusekiModule {
    private static final String NOT_KEPT = "This server keeps nothing after it stops. Start it with --db DIR to ";

    private final Path folder;
    private final Settings settings;

    Administration(Path folder, Settings settings) {
        this.folder = folder;
        this.settings = settings;
    }

    @Override
    public String name() {
        return "Belfry";
    }

    @Override
    public void prepare(FusekiServer.Builder builder, Set<String> datasetNames, Model config) {
        FusekiServerCtl control = new FusekiServerCtl(folder.toAbsolutePath());
        control.setup();
        FusekiConfig.readConfigurationDirectory(FusekiServerCtl.dirConfiguration.toString())
                .forEach(point -> builder.add(point.getName(), point.getDataService()));
        boolean kept = settings.folder() != null;
        Backups backups = new Backups(kept);
        builder.addServletAttribute(Fuseki.attrFusekiServerCtl, control)
                .addServlet("/$/datasets/*", new Datasets(kept))
                .addServlet("/$/server", new ActionServerStatus())
                .addServlet("/$/backup/*", backups)
                .addServlet("/$/backups/*", backups)
                .addServlet("/$/backups-list", new ActionBackupList())
                .addServlet("/$/compact/*", new Compactions())
                .enableCompact(false)
                .enableTasks(true)
                .enablePing(true);
    }

    @Override
    public void configured(FusekiServer.Builder builder, DataAccessPointRegistry registry, Model config) {
        List.copyOf(registry.accessPoints())
                .forEach(point ->
                        Services.prepare(registry, point, settings.access().readOnly()));
    }

    private static final class Datasets extends ActionDatasets {
        private static final long serialVersionUID = 1L;
        private final boolean kept;

        Datasets(boolean kept) {
            this.kept = kept;
        }

        @Override
        protected synchronized JsonValue execPostContainer(HttpAction action) {
            String type = action.getRequestParameter("dbType");
            if (!kept && type != null && !type.equalsIgnoreCase("mem")) {
                ServletOps.errorBadRequest(NOT_KEPT + "make a persistent dataset.");
            }
            DataAccessPointRegistry registry = action.getDataAccessPointRegistry();
            Set<String> before = Set.copyOf(registry.keys());
            JsonValue reply = super.execPostContainer(action);
            registry.accessPoints().stream()
                    .filter(point -> !before.contains(point.getName()))
                    .toList()
                    .forEach(point -> Services.replace(action, point, Stores::adopt));
            return reply;
        }

        /** Fuseki removes the files of a database only if it sees the database itself. */
        @Override
        protected synchronized void execDeleteItem(HttpAction action) {
            DataAccessPoint point = getItemName(action) == null ? null : getItemDataAccessPoint(action);
            if (point != null) {
                Services.replace(action, point, Stores::storage);
            }
            super.execDeleteItem(action);
        }
    }

    private static final class Compactions extends ActionCompact {
        private static final long serialVersionUID = 1L;

        @Override
        protected Runnable createRunnable(HttpAction action) {
            Runnable compaction = super.createRunnable(action);
            DatasetGraph dataset = getItemDataset(action);
            return () -> Stores.compact(dataset, compaction);
        }
    }

    /** Fuseki's own backups leave out the prefixes, on which the names in strings depend. */
    private static final class Backups extends ActionBackup {
        private static final long serialVersionUID = 1L;
        private final boolean kept;

        Backups(boolean kept) {
            this.kept = kept;
        }

        @Override
        protected Runnable createRunnable(HttpAction action) {
            if (!kept) {
                ServletOps.errorBadRequest(NOT_KEPT + "make backups.");
            }
            DatasetGraph dataset = getItemName(action) == null ? null : getItemDataset(action);
            if (dataset == null) {
                throw new ActionErrorException(HttpSC.BAD_REQUEST_400, "There is no such dataset.", null);
            }
            Path file = Path.of(Backup.chooseFileName(getItemDatasetName(action)) + ".trig.gz");
            return () -> {
                try {
                    Stores.backUp(dataset, file);
                } catch (RuntimeException e) {
                    // The task keeps only the fact that it has failed.
                    Fuseki.backupLog.error("The backup {} has failed: {}", file, e.getMessage());
                    throw e;
                }
            };
        }
    }
}
