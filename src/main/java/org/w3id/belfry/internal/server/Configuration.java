package org.w3id.belfry.internal.server;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.jena.atlas.RuntimeIOException;
import org.apache.jena.fuseki.auth.Auth;
import org.apache.jena.fuseki.build.FusekiConfig;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.server.FusekiVocabG;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.assembler.AssemblerUtils;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.store.Stores;

/** The assembler file of a server, if it has one, and the passwords that either it or the command line gives. */
final class Configuration {
    private final Settings settings;
    private final Graph graph;
    private final @Nullable Node server;

    private Configuration(Settings settings, Graph graph) {
        this.settings = settings;
        this.graph = graph;
        server = FusekiConfig.findServer(graph);
    }

    static Configuration of(Settings settings) {
        Path file = settings.config();
        if (file == null) {
            return new Configuration(settings, Graph.emptyGraph);
        }
        if (!Files.isRegularFile(file)) {
            throw Refusals.invalid("The configuration file " + file + " does not exist.");
        }
        try {
            return new Configuration(
                    settings, AssemblerUtils.readAssemblerFile(file.toString()).getGraph());
        } catch (JenaException | RuntimeIOException e) {
            throw cannotStart(settings, e);
        }
    }

    /** A library's reason why the server cannot start, in one line. */
    static BelfryException cannotStart(Settings settings, Exception fault) {
        String place = settings.config() == null ? "" : " from " + settings.config();
        String cause = String.valueOf(fault.getMessage()).lines().findFirst().orElse("");
        return Refusals.invalid(Stores.locked(fault).orElse("The server cannot start" + place + ": " + cause), fault);
    }

    boolean hasPasswords() {
        return settings.access().passwords() != null || serverHas(FusekiVocabG.pPasswordFile);
    }

    /** Adds the file's datasets and the passwords. */
    void applyTo(FusekiServer.Builder builder) {
        Path passwords = settings.access().passwords();
        if (passwords != null && serverHas(FusekiVocabG.pPasswordFile)) {
            throw Refusals.invalid("Give either --passwd or fuseki:passwd in " + settings.config() + ", not both.");
        }
        if (passwords != null && !(Files.isRegularFile(passwords) && Files.isReadable(passwords))) {
            throw Refusals.invalid("The password file " + passwords + " cannot be read.");
        }
        if (settings.config() != null) {
            builder.parseConfig(graph);
        }
        if (passwords != null) {
            builder.passwordFile(passwords.toAbsolutePath().toString()).realm("Belfry");
            if (!serverHas(FusekiVocabG.pAllowedUsers)) {
                // Else Fuseki would ask for a password even to read.
                builder.serverAuthPolicy(Auth.ANY_ANON);
            }
        }
    }

    private boolean serverHas(Node property) {
        return server != null && graph.contains(server, property, Node.ANY);
    }
}
