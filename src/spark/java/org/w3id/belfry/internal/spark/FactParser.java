package org.w3id.belfry.internal.spark;

import com.google.common.collect.Iterators;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.hadoop.mapred.FileSplit;
import org.apache.hadoop.mapred.InputSplit;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.table.FactTable;
import org.w3id.belfry.internal.formats.table.TableFact;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.formats.text.TableDefaults;
import org.w3id.belfry.internal.limit.Refusals;
import scala.Tuple2;

/**
 * Reads a file of facts, or a piece of one, in a task. A blank node gets a label that follows from its file, so a task
 * that is run again sends the same packets.
 */
final class FactParser implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int HEAD_LINES = 100;
    private static final int LINES_AT_ONCE = 4_096;
    private static final int PACKING = 10;
    private static final Pattern NAME = Pattern.compile("(?s).*\\.(\\w++)(?<!\\.gz|\\.bz2)(?:\\.gz|\\.bz2)?");

    /** How a file is read. */
    enum Kind {
        TURTLE,
        LINES,
        TABLE,
        PARQUET;

        static Kind of(String path) {
            Matcher name = NAME.matcher(path.toLowerCase(Locale.ROOT));
            return switch (name.matches() ? name.group(1) : "") {
                case "ttl", "trig" -> TURTLE;
                case "nt", "nq" -> LINES;
                case "csv", "tsv", "tab" -> TABLE;
                case "parquet" -> PARQUET;
                default ->
                    throw Refusals.invalid(
                            path
                                    + ": The name of a file of facts must end in .ttl, .trig, .nt, .nq, .csv, .tsv or .parquet.");
            };
        }

        /** About how much longer the file's text is than the file. */
        static int unpacking(String path) {
            return path.matches("(?si).*\\.(gz|bz2|parquet)") ? PACKING : 1;
        }
    }

    private final Broadcast<SharedOntology> ontology;
    private final SerializableConfiguration hadoop;
    private final @Nullable String base;
    private final int parts;

    FactParser(Broadcast<SharedOntology> ontology, SerializableConfiguration hadoop, @Nullable String base, int parts) {
        this.ontology = ontology;
        this.hadoop = hadoop;
        this.base = base;
        this.parts = parts;
    }

    Iterator<Tuple2<Integer, byte[]>> turtle(String file) throws IOException {
        Outbox outbox = new Outbox(parts);
        try (BufferedReader text = open(file)) {
            parser(file, Lang.TRIG)
                    .source(ReaderInputStream.builder()
                            .setReader(text)
                            .setCharset(StandardCharsets.UTF_8)
                            .get())
                    .base(file)
                    .parse(FactRouting.bySubject(outbox));
        } catch (RiotParseException fault) {
            try (BufferedReader text = open(file)) {
                throw broken(
                        file,
                        fault.getOriginalMessage(),
                        text.lines()
                                .skip(Math.max(0, fault.getLine() - 1))
                                .findFirst()
                                .orElse(""));
            }
        } catch (RiotException | AtlasException | UncheckedIOException fault) {
            throw Refusals.invalid(file + ": The file cannot be read as Turtle in UTF-8: " + fault.getMessage(), fault);
        }
        return outbox.packets();
    }

    Iterator<Tuple2<Integer, byte[]>> lines(InputSplit split, Iterator<Tuple2<LongWritable, Text>> lines)
            throws IOException {
        FileSplit piece = (FileSplit) split;
        String file = piece.getPath().toString();
        Outbox outbox = new Outbox(parts);
        Iterator<String> texts = Iter.map(lines, line -> decoded(file, line._2()));
        if (Kind.of(file) == Kind.LINES) {
            Iterators.partition(texts, LINES_AT_ONCE).forEachRemaining(some -> quads(file, some, outbox));
            return outbox.packets();
        }
        FactTable table;
        try (BufferedReader text = open(file)) {
            table = table(file, text.lines().limit(HEAD_LINES).collect(Collectors.joining("\n", "", "\n")));
        }
        Iterators.advance(texts, piece.getStart() == 0 ? table.headLines() : 0);
        Supplier<Node> reifiers = reifiers(file, piece.getStart());
        texts.forEachRemaining(line -> row(line, () -> table.fact(line, 0), table, reifiers, outbox));
        return outbox.packets();
    }

    Iterator<Tuple2<Integer, byte[]>> parquet(String file, String head, int split, Iterator<Row> rows) {
        Outbox outbox = new Outbox(parts);
        FactTable table = table(file, head);
        Supplier<Node> reifiers = reifiers(file, split);
        rows.forEachRemaining(row -> {
            List<String> cells = IntStream.range(0, row.size())
                    .mapToObj(column -> Objects.toString(row.get(column), "").strip())
                    .toList();
            row(String.join("\t", cells), () -> table.fact(cells, 0), table, reifiers, outbox);
        });
        return outbox.packets();
    }

    private BufferedReader open(String file) throws IOException {
        Path path = new Path(file);
        InputStream bytes = path.getFileSystem(hadoop.value()).open(path);
        CompressionCodec codec = new CompressionCodecFactory(hadoop.value()).getCodec(path);
        InputStream plain = BOMInputStream.builder()
                .setInputStream(codec == null ? bytes : codec.createInputStream(bytes))
                .get();
        return new BufferedReader(new InputStreamReader(plain, StandardCharsets.UTF_8.newDecoder()));
    }

    private static String decoded(String file, Text line) {
        try {
            return Text.decode(line.getBytes(), 0, line.getLength(), false);
        } catch (CharacterCodingException fault) {
            throw broken(file, "The text is not UTF-8", line.toString());
        }
    }

    private static RDFParserBuilder parser(String file, Lang syntax) {
        JenaSetup.start();
        return RDFParser.create()
                .forceLang(syntax)
                .errorHandler(ErrorHandlerFactory.errorHandlerExceptionOnError())
                .labelToNode(LabelToNode.createScopeByDocumentHash(
                        UUID.nameUUIDFromBytes(file.getBytes(StandardCharsets.UTF_8))));
    }

    /** A statement may not go on in the next line, which another task may have, so a fault is sought line by line. */
    private static void quads(String file, List<String> lines, Outbox outbox) {
        try {
            parser(file, Lang.NQUADS).fromString(String.join("\n", lines)).parse(FactRouting.bySubject(outbox));
        } catch (RiotException fault) {
            if (lines.size() > 1) {
                lines.forEach(line -> quads(file, List.of(line), outbox));
            }
            throw broken(
                    file,
                    fault instanceof RiotParseException placed ? placed.getOriginalMessage() : fault.getMessage(),
                    lines.get(0));
        }
    }

    private FactTable table(String file, String start) {
        JenaSetup.start();
        TableDefaults surroundings = new TableDefaults(
                base == null ? TableDefaults.NAMES : base, ontology.value().prefixes(), Optional::empty);
        return new FactTable(start, surroundings, Long.toHexString(Outbox.hash(file)), Report.silent(file));
    }

    private static Supplier<Node> reifiers(String file, long piece) {
        String scope = Long.toHexString(Outbox.hash(file)) + "-row-" + piece + "-";
        AtomicLong count = new AtomicLong();
        return () -> NodeFactory.createBlankNode(scope + count.incrementAndGet());
    }

    private static void row(
            String text,
            Supplier<@Nullable TableFact> reading,
            FactTable table,
            Supplier<Node> reifiers,
            Outbox outbox) {
        TableFact fact;
        try {
            fact = reading.get();
        } catch (BelfryException fault) {
            throw Refusals.invalid(fault.getMessage() + " The line is: " + text, fault);
        }
        if (fact != null) {
            // Another row's label for the same fact would otherwise take hold of this certain one.
            TableFact labelled = fact.isCertain() && table.hasLabels()
                    ? new TableFact(fact.triple(), null, NodeFactory.createLiteralString("true"))
                    : fact;
            labelled.sendTo(FactRouting.with(fact.triple(), outbox), reifiers);
        }
    }

    private static BelfryException broken(String file, @Nullable String cause, String line) {
        return Refusals.invalid(Report.silent(file).invalid(0, cause).getMessage() + " The line is: " + line);
    }
}
