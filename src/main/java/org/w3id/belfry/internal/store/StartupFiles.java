package org.w3id.belfry.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.jena.atlas.RuntimeIOException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.thrift.ThriftRDF;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;

/**
 * The files that a server is started with. A store on disk keeps a copy of what each file gave it, so that the next
 * start changes only what has changed in the file. Otherwise an edited probability would count beside the old one.
 */
public final class StartupFiles {
    private static final String COPIES = "loaded-files";
    private static final String SUFFIX = ".trdf";

    /** By a name that stands for the file's path. */
    private final Map<String, Batch> files = new LinkedHashMap<>();

    private final Budget budget;

    private StartupFiles(Budget budget) {
        this.budget = budget;
    }

    /** Reads the files, and stores nothing yet. The base is the namespace of bare names in tables, or null. */
    public static StartupFiles read(List<Path> paths, @Nullable String base, Budget limits) {
        Budget budget = limits.lifting(Limit.UPLOAD_STATEMENTS);
        StartupFiles read = new StartupFiles(budget);
        new Documents(base, Map.of(), budget).read(paths, path -> {
            Batch batch = new Batch(budget);
            byte[] address = path.toAbsolutePath().normalize().toString().getBytes(StandardCharsets.UTF_8);
            read.files.put(UUID.nameUUIDFromBytes(address).toString(), batch);
            return batch;
        });
        return read;
    }

    /** Stores all files in one transaction. */
    public void loadInto(DatasetGraph dataset) {
        Optional<Path> copies = Stores.folder(dataset).map(folder -> folder.resolve(COPIES));
        if (copies.isEmpty()) {
            dataset.executeWrite(() -> files.values().forEach(batch -> {
                batch.quads().forEach(dataset::add);
                batch.addPrefixesTo(dataset);
            }));
        } else if (!files.isEmpty()) {
            try {
                reload(dataset, Files.createDirectories(copies.get()));
            } catch (IOException | RuntimeIOException | RiotException e) {
                throw Refusals.invalid(
                        "The copies of loaded files in " + copies.get() + " cannot be read or written.", e);
            }
        }
    }

    private void reload(DatasetGraph dataset, Path copies) throws IOException {
        Map<Path, List<Quad>> current = new LinkedHashMap<>();
        files.forEach((name, batch) -> current.put(copies.resolve(name + SUFFIX), stable(name, batch.quads())));
        Set<Quad> withdrawn = withdrawn(current, copies);
        for (Map.Entry<Path, List<Quad>> file : current.entrySet()) {
            write(file.getValue(), pending(file.getKey()));
        }
        dataset.executeWrite(() -> {
            withdrawn.forEach(dataset::delete);
            // TDB2 copies each block that it is asked to change, even if nothing changes.
            current.values().stream()
                    .flatMap(List::stream)
                    .filter(quad -> !dataset.contains(quad))
                    .forEach(dataset::add);
            files.values().forEach(batch -> batch.addPrefixesTo(dataset));
        });
        for (Path copy : current.keySet()) {
            Files.move(pending(copy), copy, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** What these files gave before, and neither they nor any other loaded file give now. */
    private Set<Quad> withdrawn(Map<Path, List<Quad>> current, Path copies) throws IOException {
        Set<Quad> withdrawn = new HashSet<>();
        List<Path> others = new ArrayList<>();
        try (Stream<Path> listing = Files.list(copies)) {
            for (Path copy :
                    listing.filter(path -> path.toString().endsWith(SUFFIX)).toList()) {
                if (current.containsKey(copy)) {
                    withdrawn.addAll(readCopy(copy));
                } else {
                    others.add(copy);
                }
            }
        }
        current.values().forEach(quads -> quads.forEach(withdrawn::remove));
        for (Path other : withdrawn.isEmpty() ? List.<Path>of() : others) {
            readCopy(other).forEach(withdrawn::remove);
        }
        return withdrawn;
    }

    /** The statements as they are stored, with blank nodes named alike at each reading. */
    private static List<Quad> stable(String file, List<Quad> quads) {
        Map<Node, Node> names = new HashMap<>();
        return quads.stream()
                .map(CanonicalTerms::canonical)
                .map(quad -> Quad.create(stable(quad.getGraph(), file, names), stable(quad.asTriple(), file, names)))
                .toList();
    }

    private static Triple stable(Triple triple, String file, Map<Node, Node> names) {
        return Triple.create(
                stable(triple.getSubject(), file, names),
                triple.getPredicate(),
                stable(triple.getObject(), file, names));
    }

    private static Node stable(Node term, String file, Map<Node, Node> names) {
        if (term.isTripleTerm()) {
            return NodeFactory.createTripleTerm(stable(term.getTriple(), file, names));
        }
        return term.isBlank()
                ? names.computeIfAbsent(term, unused -> NodeFactory.createBlankNode(file + "-" + names.size()))
                : term;
    }

    private static Path pending(Path copy) {
        return copy.resolveSibling(copy.getFileName() + ".new");
    }

    private List<Quad> readCopy(Path copy) throws IOException {
        Batch batch = new Batch(budget);
        try (InputStream in = Files.newInputStream(copy)) {
            ThriftRDF.inputStreamToStream(in, batch);
        }
        return batch.quads();
    }

    private static void write(List<Quad> quads, Path copy) throws IOException {
        try (OutputStream out = Files.newOutputStream(copy)) {
            StreamRDF writer = ThriftRDF.streamToOutputStream(out, false);
            writer.start();
            quads.forEach(writer::quad);
            writer.finish();
        }
    }
}
