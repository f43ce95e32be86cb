package org.w3id.belfry.internal.formats.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.jena.vocabulary.SKOS;
import org.w3id.belfry.internal.rdf.alignment.Cell;

/** Writes cells as an SSSOM table. */
public final class SssomWriter {
    private static final String JUSTIFICATION = "mapping_justification";
    private static final List<String> FIRST = List.of("subject_id", "predicate_id", "object_id", "confidence");
    private static final Pattern FORMULA = Pattern.compile("'*+\\s*+[=+@-]");
    private static final CSVFormat TSV =
            CSVFormat.DEFAULT.builder().setDelimiter('\t').get();

    private final Map<String, String> prefixes = new TreeMap<>();
    private final Map<String, String> byNamespace = new HashMap<>();

    private SssomWriter(Map<String, String> known) {
        new TreeMap<>(known).forEach((prefix, namespace) -> {
            if (prefix.matches("[A-Za-z][\\w.-]*+") && !SssomHeader.BUILT_IN.containsKey(prefix)) {
                prefixes.put(prefix, namespace);
                byNamespace.putIfAbsent(namespace, prefix);
            }
        });
        SssomHeader.BUILT_IN.forEach((prefix, namespace) -> byNamespace.put(namespace, prefix));
    }

    /** The text of the file. An IRI that none of the known prefixes fits gets a new one. */
    public static String text(List<Cell> cells, Map<String, String> knownPrefixes) {
        SssomWriter writer = new SssomWriter(knownPrefixes);
        Set<String> others = new TreeSet<>(List.of(JUSTIFICATION));
        List<Map<String, String>> rows = cells.stream().map(writer::columns).toList();
        rows.forEach(row -> others.addAll(row.keySet()));
        FIRST.forEach(others::remove);
        List<String> names = Stream.concat(FIRST.stream(), others.stream()).toList();
        StringBuilder table = new StringBuilder(row(names));
        rows.forEach(row -> table.append(
                row(names.stream().map(name -> row.getOrDefault(name, "")).toList())));

        StringBuilder text = new StringBuilder(writer.prefixes.isEmpty() ? "" : "#curie_map:\n");
        writer.prefixes.forEach((prefix, namespace) -> text.append("#  " + prefix + ": \"" + namespace + "\"\n"));
        text.append("#license: https://w3id.org/sssom/license/unspecified\n");
        text.append("#mapping_set_id: urn:uuid:"
                + UUID.nameUUIDFromBytes(table.toString().getBytes(UTF_8)) + "\n");
        return text.append(table).toString();
    }

    /** One line of a table. An apostrophe goes before each value that a spreadsheet would take for a formula. */
    public static String row(List<String> values) {
        return values.stream()
                        .map(value -> FORMULA.matcher(value).lookingAt() ? "'" + value : value)
                        .map(value -> value.isEmpty() ? value : TSV.format(value))
                        .collect(Collectors.joining("\t"))
                + "\n";
    }

    /** The value without the apostrophe that {@link #row} puts before it. */
    static String unguarded(String value) {
        return value.startsWith("'") && FORMULA.matcher(value).lookingAt() ? value.substring(1) : value;
    }

    private Map<String, String> columns(Cell cell) {
        Map<String, String> columns = new HashMap<>(cell.columns());
        columns.putIfAbsent(JUSTIFICATION, "semapv:UnspecifiedMatching");
        String predicate = cell.relation();
        if (!predicate.contains("://")) {
            predicate = cell.sense().map(Cell.Sense::predicate).orElse(SKOS.mappingRelation.getURI());
            if (cell.sense().isEmpty()) {
                columns.putIfAbsent("predicate_label", cell.relation());
            }
        }
        columns.put("subject_id", curie(cell.subject()));
        columns.put("predicate_id", curie(predicate));
        columns.put("object_id", curie(cell.object()));
        columns.put("confidence", cell.confidence().stripTrailingZeros().toPlainString());
        return columns;
    }

    private String curie(String iri) {
        for (int end = iri.length() - 1; end > 0; end--) {
            String prefix = byNamespace.get(iri.substring(0, end));
            if (prefix != null) {
                return prefix + ":" + iri.substring(end);
            }
        }
        int split = 1 + Math.max(Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/')), iri.indexOf(':'));
        String prefix = byNamespace.computeIfAbsent(iri.substring(0, split), namespace -> {
            int number = prefixes.size() + 1;
            while (prefixes.putIfAbsent("ns" + number, namespace) != null) {
                number++;
            }
            return "ns" + number;
        });
        return prefix + ":" + iri.substring(split);
    }
}
