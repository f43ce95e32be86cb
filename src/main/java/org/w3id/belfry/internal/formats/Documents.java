package org.w3id.belfry.internal.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.table.CellTerms;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.formats.text.Source;
import org.w3id.belfry.internal.formats.text.TableDefaults;
import org.w3id.belfry.internal.formats.text.TextStream;
import org.w3id.belfry.internal.formats.text.Unpacking;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/**
 * Reads a file of any supported format as RDF in Belfry's vocabulary. No method here starts or finishes the stream,
 * and a refusal may come after some triples were sent, so a caller that stores them needs a transaction.
 */
public final class Documents {
    static {
        JenaSystem.init();
    }

    private static final Set<String> TABLES = Set.of("csv", "tsv", "tab");
    private static final List<String> METADATA = List.of("yml", "yaml");

    /** A part of an upload that waits for the others. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Held(String name, @Nullable String mediaType, byte[] bytes, String baseIri, StreamRDF out) {}

    private final String namespace;
    private final Map<String, String> prefixes;
    private final Budget budget;
    private final List<Held> held = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * Starts to read some documents that belong together. Tables come last, so that they may use the others' prefixes.
     *
     * @param namespace where the bare names of tables go; null for the standard one
     * @param prefixes those that are known already
     */
    public Documents(@Nullable String namespace, Map<String, String> prefixes, Budget budget) {
        this.namespace = namespace == null ? TableDefaults.NAMES : CellTerms.namespace(namespace);
        this.prefixes = new HashMap<>(prefixes);
        this.budget = budget;
    }

    /** Reads one file, whose own address is the base of its relative IRIs. */
    public static void read(Path file, StreamRDF out, Budget budget) {
        new Documents(null, Map.of(), budget).read(List.of(file), unused -> out);
    }

    /** Reads one document, whose name may be made up or misleading. */
    public static void read(String fileName, InputStream bytes, String baseIri, StreamRDF out, Budget budget) {
        read(fileName, null, bytes, baseIri, out, budget);
    }

    /** Reads one document with a media type, which like the name is only a hint, and returns what was warned of. */
    public static List<String> read(
            String fileName,
            @Nullable String mediaType,
            InputStream bytes,
            String baseIri,
            StreamRDF out,
            Budget budget) {
        Documents documents = new Documents(null, Map.of(), budget);
        documents.readPart(fileName, mediaType, bytes, baseIri, out);
        return documents.warnings;
    }

    /** Reads files, each to its stream. A file that is read as a stream may have any size, unless a limit is set. */
    public void read(List<Path> files, Function<Path, StreamRDF> out) {
        Set<String> beside = new HashSet<>();
        files.forEach(file -> beside.addAll(metadataNames(file.toString())));
        files.stream()
                .filter(file -> !beside.contains(file.toString()))
                .sorted(Comparator.comparing(file -> isTable(file.toString())))
                .forEach(file -> {
                    try (Report report = new Report(file.toString())) {
                        open(file, report, document -> send(document, out.apply(file)));
                    }
                });
    }

    /** Reads a part of an upload, now or at {@link #finish}. */
    public void add(String name, @Nullable String mediaType, InputStream bytes, String baseIri, StreamRDF out)
            throws IOException {
        if (isTable(name) || METADATA.contains(Format.extension(name))) {
            held.add(new Held(name, mediaType, bytes.readAllBytes(), baseIri, out));
        } else {
            readPart(name, mediaType, bytes, baseIri, out);
        }
    }

    /** Reads the parts that are left, and returns the warnings about all. */
    public List<String> finish() {
        Set<String> beside = new HashSet<>();
        held.forEach(part -> beside.addAll(metadataNames(part.name)));
        for (Held part : held) {
            if (!beside.contains(part.name)) {
                readPart(part.name, part.mediaType, new ByteArrayInputStream(part.bytes), part.baseIri, part.out);
            }
        }
        held.clear();
        return List.copyOf(warnings);
    }

    /** Hands the decoded text of a file on for as long as it is open. */
    public static void readText(Path file, Report report, Budget budget, Consumer<TextStream> reading) {
        try (InputStream bytes = Files.newInputStream(file)) {
            reading.accept(new TextStream(Unpacking.of(bytes, report, budget.lifting(Limit.FILE_SIZE)), null, report));
        } catch (IOException e) {
            throw unreadable(report, e);
        }
    }

    /** Hands a file on for as long as it is open. */
    void open(Path file, Report report, Consumer<Document> reading) {
        Supplier<Optional<Source>> metadata = () -> metadataNames(file.toString()).stream()
                .map(Path::of)
                .filter(Files::isRegularFile)
                .findFirst()
                .map(this::metadata);
        try (InputStream bytes = Files.newInputStream(file)) {
            Source blank = blank(file.toAbsolutePath().normalize().toUri().toString(), report, metadata);
            reading.accept(Document.open(Unpacking.of(bytes, report, budget.lifting(Limit.FILE_SIZE)), null, blank));
        } catch (IOException e) {
            throw unreadable(report, e);
        }
    }

    private void readPart(String name, @Nullable String mediaType, InputStream bytes, String baseIri, StreamRDF out) {
        Supplier<Optional<Source>> metadata = () -> held.stream()
                .filter(part -> metadataNames(name).contains(part.name))
                .findFirst()
                .map(part -> metadata(part.name, new ByteArrayInputStream(part.bytes)));
        try (Report report = new Report(name)) {
            send(Document.open(Unpacking.of(bytes, report, budget), mediaType, blank(baseIri, report, metadata)), out);
            warnings.addAll(report.warnings());
        }
    }

    private Source blank(String baseIri, Report report, Supplier<Optional<Source>> metadata) {
        return new Source("", baseIri, report, budget, new TableDefaults(namespace, Map.copyOf(prefixes), metadata));
    }

    private void send(Document document, StreamRDF out) {
        document.sendTo(new StreamRDFWrapper(out) {
            @Override
            public void prefix(String prefix, String iri) {
                prefixes.put(prefix, iri);
                super.prefix(prefix, iri);
            }
        });
    }

    private Source metadata(Path file) {
        try (InputStream bytes = Files.newInputStream(file)) {
            return metadata(file.toString(), bytes);
        } catch (IOException e) {
            throw unreadable(Report.silent(file.toString()), e);
        }
    }

    private Source metadata(String name, InputStream bytes) {
        Report report = Report.silent(name);
        String text = new TextStream(Unpacking.of(bytes, report, budget), null, report).whole(budget);
        return new Source(text, "", report, budget, TableDefaults.NONE);
    }

    private static boolean isTable(String name) {
        return TABLES.contains(Format.extension(name));
    }

    /** The names that SSSOM allows for the metadata of a table. */
    private static List<String> metadataNames(String name) {
        String stem = name.replaceFirst("(?i)\\w++(?:\\.gz)?$", "");
        return isTable(name) ? METADATA.stream().map(stem::concat).toList() : List.of();
    }

    private static BelfryException unreadable(Report report, IOException fault) {
        return report.invalid(0, "The file cannot be read: " + reason(fault), fault);
    }

    /** The messages of these two exceptions are only the path. */
    static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }
}
