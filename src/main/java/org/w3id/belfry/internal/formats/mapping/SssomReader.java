package org.w3id.belfry.internal.formats.mapping;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.system.StreamRDF;
import org.w3id.belfry.internal.formats.table.Dialect;
import org.w3id.belfry.internal.formats.text.Source;
import org.w3id.belfry.internal.rdf.alignment.Cell;

/** Reads an SSSOM table as the cells of one alignment. Tabs, commas or semicolons may part its columns. */
public final class SssomReader {
    private static final String SUBJECT = "subject_id";
    private static final String PREDICATE = "predicate_id";
    private static final String OBJECT = "object_id";
    private static final String CONFIDENCE = "confidence";
    private static final int LONGEST_TITLE = 3;
    private static final Pattern HEADING =
            Pattern.compile("(?i)(?:^|[\\t,;])[ \"]*+(?:subject|predicate|object)[_ ]id[ \"]*+([\\t,;])");
    private static final Pattern LINE = Pattern.compile("[^\\r\\n]++");
    private static final Pattern NO_ROW = Pattern.compile("[\\s\",;]*+(?:#.*)?");
    private static final Pattern FULL_IRI = Pattern.compile("[A-Za-z][\\w+.-]*+://|urn:");
    private static final Pattern NOT_IN_IRI = Pattern.compile("[\\p{Cc}\\p{Z}<>\"{}|\\\\^`]");
    private static final Pattern PADDING = Pattern.compile("^[\\p{Cc}\\p{Z}]++|(?<![\\p{Cc}\\p{Z}])[\\p{Cc}\\p{Z}]++$");

    /** Where the line with the names of the columns starts, and what parts them. */
    private record Heading(int start, char delimiter) {}

    private record Row(long line, List<String> values) {}

    private final Source source;
    private final SssomHeader header;
    private final CellTriples triples;

    private SssomReader(Source source, SssomHeader header, StreamRDF out) {
        this.source = source;
        this.header = header;
        String name = header.metadata().getOrDefault("mapping_set_id", "");
        boolean named =
                FULL_IRI.matcher(name).lookingAt() && !NOT_IN_IRI.matcher(name).find();
        triples = new CellTriples(named ? NodeFactory.createURI(name) : NodeFactory.createBlankNode(), out);
        triples.describe(header.metadata());
    }

    /** Whether the document has SSSOM's columns, after any comments and a short title. */
    public static boolean recognises(Source source) {
        return heading(source).isPresent();
    }

    /** Sends the table on as RDF. */
    public static void read(Source source, StreamRDF out) {
        Heading heading = heading(source)
                .orElseThrow(() ->
                        source.invalid(0, "An SSSOM table needs the columns subject_id, predicate_id and object_id."));
        SssomHeader header = SssomHeader.read(
                source.text().substring(0, heading.start()),
                heading.delimiter(),
                source.surroundings().metadata());
        new TreeMap<>(header.prefixes()).forEach((prefix, namespace) -> {
            if (!SssomHeader.BUILT_IN.containsKey(prefix) && prefix.matches("[A-Za-z](?:[\\w.-]*\\w)?")) {
                out.prefix(prefix, namespace);
            }
        });
        new SssomReader(source, header, out).read(rows(source, heading));
    }

    private static Optional<Heading> heading(Source source) {
        Matcher lines = LINE.matcher(source.text());
        for (int title = 0; title <= LONGEST_TITLE && lines.find(); ) {
            String line = lines.group();
            if (!NO_ROW.matcher(line).matches()) {
                Matcher names = HEADING.matcher(line);
                if (names.find() && (!line.contains(":") || isHeadingWithColon(line))) {
                    return Optional.of(new Heading(lines.start(), names.group(1).charAt(0)));
                }
                title++;
            }
        }
        return Optional.empty();
    }

    /** Such as the one that pandas gives a column of row numbers. A line of Turtle or JSON has colons too. */
    private static boolean isHeadingWithColon(String line) {
        return !line.contains("{") && !line.contains("<") && line.contains(PREDICATE) && line.contains(OBJECT);
    }

    private static List<Row> rows(Source source, Heading heading) {
        CSVFormat quoted = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(heading.delimiter())
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(heading.delimiter() != '\t')
                .get();
        try {
            try {
                return rows(source, heading, quoted);
            } catch (UncheckedIOException strayQuote) {
                if (heading.delimiter() != '\t') {
                    throw strayQuote;
                }
                // Many programs write tables with tabs and no quoting, where a label may start with a quote.
                return rows(source, heading, quoted.builder().setQuote(null).get());
            }
        } catch (IOException | UncheckedIOException e) {
            throw source.report().invalid(0, "The table cannot be read: " + e.getMessage(), e);
        }
    }

    private static List<Row> rows(Source source, Heading heading, CSVFormat format) throws IOException {
        List<Row> rows = new ArrayList<>();
        int first = source.lineAt(heading.start());
        try (CSVParser parser = CSVParser.parse(source.text().substring(heading.start()), format)) {
            long line = first;
            for (CSVRecord row : parser) {
                source.budget().checkTime();
                List<String> values = row.stream()
                        .map(value ->
                                SssomWriter.unguarded(PADDING.matcher(value).replaceAll("")))
                        .toList();
                if (!values.stream().allMatch(String::isEmpty) && !isComment(values)) {
                    rows.add(new Row(line, values));
                }
                line = first + parser.getCurrentLineNumber();
            }
        }
        return rows;
    }

    private static boolean isComment(List<String> values) {
        return values.get(0).startsWith("#") && values.stream().skip(1).allMatch(String::isEmpty);
    }

    private void read(List<Row> rows) {
        Row first = rows.get(0);
        List<String> names = first.values().stream()
                .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("\\W+", "_"))
                .toList();
        for (String name : List.of(SUBJECT, PREDICATE, OBJECT, CONFIDENCE, Cell.MODIFIER)) {
            int count = Collections.frequency(names, name);
            if (count > 1 || (count == 0 && name.endsWith("_id") && !mayBeLiteral(name, names))) {
                throw source.invalid(first.line(), "The table needs one column " + name + ", but has " + count + ".");
            }
        }
        rows.subList(1, rows.size()).forEach(row -> add(columns(names, row), row.line()));
    }

    /** A table that maps only literals has their labels, and may have no column for identifiers. */
    private boolean mayBeLiteral(String column, List<String> names) {
        String type = column.replace("_id", "_type");
        return !column.equals(PREDICATE)
                && (names.contains(type) || header.metadata().containsKey(type));
    }

    private Map<String, String> columns(List<String> names, Row row) {
        Map<String, String> columns = new LinkedHashMap<>();
        for (int i = 0; i < row.values().size(); i++) {
            String value = row.values().get(i);
            if (holdsRow(value, names.size())) {
                throw source.invalid(row.line(), "A quotation mark opens a value that takes in the next row.");
            } else if (!value.isEmpty() && i >= names.size()) {
                throw source.invalid(row.line(), "The row has more values than the table has columns.");
            } else if (!value.isEmpty() && !names.get(i).isEmpty()) {
                columns.put(names.get(i), value);
            }
        }
        return columns;
    }

    private static boolean holdsRow(String value, int columns) {
        return (value.contains("\n") || value.contains("\r"))
                && value.chars().filter(each -> each == '\t').count() >= columns - 1;
    }

    private void add(Map<String, String> columns, long line) {
        String modifier = columns.getOrDefault(Cell.MODIFIER, "Not");
        if (!modifier.equalsIgnoreCase("Not")) {
            throw source.invalid(line, "The predicate_modifier \"" + modifier + "\" is neither empty nor Not.");
        }
        for (String type : Cell.TYPES) {
            String shared = header.metadata().get(type);
            if (shared != null) {
                columns.putIfAbsent(type, shared);
            }
        }
        if (Cell.TYPES.stream().anyMatch(type -> columns.getOrDefault(type, "").matches("(?i)rdfs\\W?literal"))) {
            source.report().warn(line, "The row maps no two entities but a literal, and is left out.");
            return;
        }
        String subject = iri(columns, SUBJECT, line);
        Node relation = NodeFactory.createURI(iri(columns, PREDICATE, line));
        String object = iri(columns, OBJECT, line);
        if (Cell.isNoTerm(subject) || Cell.isNoTerm(object)) {
            source.report().warn(line, "The row maps no two entities, and is left out.");
            return;
        }
        String confidence = columns.remove(CONFIDENCE);
        triples.cell(subject, relation, object, confidence == null ? null : number(confidence, line), columns);
    }

    private String iri(Map<String, String> columns, String column, long line) {
        String name = columns.remove(column);
        if (name == null) {
            throw source.invalid(line, "The row has no " + column + ".");
        }
        int colon = name.indexOf(':');
        if (colon < 0 || NOT_IN_IRI.matcher(name).find()) {
            throw source.invalid(line, "The " + column + " \"" + name + "\" is neither a CURIE nor an IRI.");
        }
        String namespace = header.prefixes().get(name.substring(0, colon));
        if (namespace == null && !FULL_IRI.matcher(name).lookingAt()) {
            throw source.invalid(
                    line,
                    "The prefix of the " + column + " \"" + name + "\" is not in the curie_map. The map must stand"
                            + " above the table, with # before each of its lines, or in a .yml file of the same name.");
        }
        return namespace == null ? name : namespace + name.substring(colon + 1);
    }

    private BigDecimal number(String text, long line) {
        return Dialect.number(text)
                .orElseThrow(
                        () -> source.invalid(line, "The confidence \"" + text + "\" is not a number of at least 0."));
    }
}
