package org.w3id.belfry.internal.formats.mapping;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;
import org.apache.jena.vocabulary.XSD;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.w3id.belfry.internal.formats.text.Source;
import org.w3id.belfry.internal.rdf.vocabulary.Align;

/**
 * The metadata of an SSSOM table, which is YAML. Spreadsheets quote, pad and split the comment lines above a table, after
 * which they may no longer be YAML, and are read a line at a time.
 *
 * @param prefixes the CURIE map, with the prefixes that SSSOM builds in
 * @param metadata the entries that have a single value
 */
record SssomHeader(Map<String, String> prefixes, Map<String, String> metadata) {
    static final Map<String, String> BUILT_IN = Map.of(
            "owl",
            OWL2.NS,
            "rdf",
            RDF.uri,
            "rdfs",
            RDFS.uri,
            "skos",
            SKOS.uri,
            "xsd",
            XSD.NS,
            "linkml",
            "https://w3id.org/linkml/",
            "sssom",
            Align.SSSOM,
            "semapv",
            "https://w3id.org/semapv/vocab/");

    private static final Pattern COMMENT = Pattern.compile("\\s*+\"?#++(\\s*+)(.*)");
    private static final Pattern ENTRY = Pattern.compile("(\\w++)\\s*+:(?:\\s++(.*))?");
    private static final Pattern PREFIX =
            Pattern.compile("(?<![\\w.-])([\\w.-]++)[\"']*+\\s*+:[\\s\"']++([A-Za-z][\\w+.-]*+:[^\\s\"',}]*+)");

    private static final String CURIE_MAP = "curie_map";

    /** Reads the lines above a table and, if they have no CURIE map, the file beside it. */
    static SssomHeader read(String above, char delimiter, Supplier<Optional<Source>> beside) {
        SssomHeader own = embedded(above, delimiter);
        Optional<Source> file = above.contains(CURIE_MAP) ? Optional.empty() : beside.get();
        if (file.isEmpty()) {
            return own;
        }
        try {
            SssomHeader external =
                    yaml(file.get().text()).orElseThrow(() -> file.get().invalid(0, "The file is no SSSOM metadata."));
            external.metadata.putAll(own.metadata);
            return external;
        } catch (YamlEngineException e) {
            throw file.get().report().invalid(0, "The YAML cannot be read: " + e.getMessage(), e);
        }
    }

    private static SssomHeader embedded(String text, char delimiter) {
        String yaml = text.lines()
                .map(line -> unpadded(line, delimiter).stripLeading())
                .filter(line -> line.startsWith("#"))
                .map(line -> line.substring(1))
                .collect(Collectors.joining("\n"))
                .stripIndent();
        try {
            return yaml(yaml)
                    .filter(header -> header.prefixes.size() > BUILT_IN.size())
                    .orElseGet(() -> byLine(text, delimiter));
        } catch (YamlEngineException e) {
            return byLine(text, delimiter);
        }
    }

    /** Every value is taken as text, so that the prefixes NO and 1 stay what they are. */
    private static Optional<SssomHeader> yaml(String text) {
        if (!(new Compose(LoadSettings.builder().build()).composeString(text).orElse(null)
                instanceof MappingNode entries)) {
            return Optional.empty();
        }
        Map<String, String> prefixes = new HashMap<>(BUILT_IN);
        for (NodeTuple entry : entries.getValue()) {
            if (entry.getKeyNode() instanceof ScalarNode key
                    && key.getValue().equals(CURIE_MAP)
                    && entry.getValueNode() instanceof MappingNode curies) {
                prefixes.putAll(texts(curies));
            }
        }
        Map<String, String> metadata = texts(entries);
        metadata.keySet().removeIf(key -> !key.matches("\\w++"));
        return Optional.of(new SssomHeader(prefixes, metadata));
    }

    private static Map<String, String> texts(MappingNode entries) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (NodeTuple entry : entries.getValue()) {
            if (entry.getKeyNode() instanceof ScalarNode key
                    && entry.getValueNode() instanceof ScalarNode value
                    && !value.getValue().isBlank()) {
                texts.put(key.getValue(), value.getValue().strip());
            }
        }
        return texts;
    }

    private static SssomHeader byLine(String text, char delimiter) {
        Map<String, String> prefixes = new HashMap<>(BUILT_IN);
        Map<String, String> metadata = new LinkedHashMap<>();
        int keyIndent = Integer.MAX_VALUE;
        boolean inMap = false;
        for (String line : text.lines().toList()) {
            Matcher comment = COMMENT.matcher(unpadded(line, delimiter));
            if (!comment.matches()
                    || comment.group(2).isEmpty()
                    || comment.group(2).startsWith("#")) {
                continue;
            }
            String body = comment.group(2);
            Matcher entry = ENTRY.matcher(body);
            if (entry.matches() && (comment.group(1).length() <= keyIndent || body.startsWith("curie_map"))) {
                keyIndent = comment.group(1).length();
                inMap = entry.group(1).equals("curie_map");
                body = Objects.requireNonNullElse(entry.group(2), "");
                if (!inMap && !body.isEmpty()) {
                    metadata.put(entry.group(1), body.replaceFirst("^([\"'])(.*)\\1$", "$2"));
                }
            }
            if (inMap) {
                PREFIX.matcher(body.replaceFirst("\\s#.*", ""))
                        .results()
                        .forEach(pair -> prefixes.put(pair.group(1), pair.group(2)));
            }
        }
        return new SssomHeader(prefixes, metadata);
    }

    private static String unpadded(String line, char delimiter) {
        String text = line.replaceFirst("(?<![ " + delimiter + "])(?: |" + delimiter + "(?:\"\")?+)++$", "");
        return text.startsWith("\"") && text.endsWith("\"") && text.length() > 1
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
                : text;
    }
}
