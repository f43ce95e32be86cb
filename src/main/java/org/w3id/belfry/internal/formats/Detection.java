package org.w3id.belfry.internal.formats;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.mapping.AlignmentXml;
import org.w3id.belfry.internal.formats.mapping.SssomReader;
import org.w3id.belfry.internal.formats.table.FactTable;
import org.w3id.belfry.internal.formats.text.Cursor;
import org.w3id.belfry.internal.formats.text.Source;
import org.w3id.belfry.internal.formats.text.Xml;

/** Tells the format of a document by how it starts. A hint decides only what the content leaves open. */
final class Detection {
    private record Start(Format format, Pattern pattern) {
        Start(Format format, String pattern) {
            this(format, Pattern.compile(pattern));
        }
    }

    /** An IRI in Turtle also starts with a bracket, but has no space in it and is not the name of a root element. */
    private static final Pattern XML = Pattern.compile(
            "\\s*+<(?:[?!]|[\\w:.-]++\\s++[\\w:.-]++\\s*+=|(?i:BIF|ANALYSISNOTEBOOK|smile|TriX|Ontology|rdf:RDF)\\s*+/?>)");

    private static final Pattern WEB_PAGE = Pattern.compile("(?i)\\s*+<(?:!doctype\\s++)?html[\\s>]");
    private static final Pattern STATEMENT = Pattern.compile("<|_:");
    private static final Pattern GENIE_DSL = Pattern.compile("net[ \\t]++\\w++\\s*+\\{");
    private static final Pattern O3PRM =
            Pattern.compile("class\\s++\\w++\\s*+\\{\\s*+(?:labels|int|real|boolean)\\s*+[(\\w]");
    private static final Pattern METADATA = Pattern.compile("(?:---\\s++)?+(?:curie_map|mapping_set_id):");
    private static final String TERM = "(?:<[^\\s<>]*+>|_:\\S++)[ \\t]*+";
    private static final String LITERAL = "\"(?:[^\"\\\\\\r\\n]++|\\\\.)*+\"(?:\\^\\^<[^\\s>]*+>|@[\\w-]++)?+[ \\t]*+";
    private static final Pattern QUAD = Pattern.compile(
            "(?m)^[ \\t]*+" + TERM + TERM + "(?:" + TERM + "|" + LITERAL + "|<<\\(.*\\)>>[ \\t]*+)" + TERM + "\\.");

    /** The first token after any comments. The first line that matches wins. */
    private static final List<Start> STARTS = List.of(
            new Start(
                    Format.TRIG,
                    "@(?:prefix|base|version)\\b|(?i:PREFIX\\s++[^\\s:]*+:|BASE\\s*+<|VERSION\\s*+[\"']|GRAPH\\s*+<)"),
            new Start(Format.FUNCTIONAL, "(?:Prefix|Ontology)\\s*+\\("),
            new Start(Format.MANCHESTER, "(?:Prefix|Ontology|Class|ObjectProperty|DataProperty|Individual):(?!\\S)"),
            new Start(
                    Format.OBO,
                    "\\[(?:Term|Typedef|Instance)]|format-version:|(?:data-version|ontology|date|default-namespace|idspace|remark|import|saved-by|subsetdef): "),
            new Start(
                    Format.RDF_JSON,
                    "\\{\\s*+\"[^\"@]++\"\\s*+:\\s*+\\{\\s*+\"[^\"@]++\"\\s*+:\\s*+\\[\\s*+\\{\\s*+\"(?:type|value|datatype|lang)\""),
            new Start(Format.JSON_LD, "\\{\\s*+\"|\\[\\s*+(?:\\{|]\\s*+\\z)"),
            new Start(Format.BIF, "(?i)(?:network|variable)\\b[^{};:]{0,1000}+\\{|probability\\s*+\\("),
            new Start(
                    Format.HUGIN,
                    "net\\b(?:\\s++|%.*+)*+\\{|(?:node|class|discrete|continuous)\\s++\\w|potential\\s*+\\("),
            new Start(Format.UAI, "(?:BAYES|MARKOV)\\s"),
            new Start(Format.PROBLOG, "[\\d./eE+\\s-]++::|\\p{Ll}\\w*+\\s*+(?::-|\\.(?!\\S))"));

    private Detection() {}

    static boolean isXml(String text) {
        return XML.matcher(text).lookingAt();
    }

    static boolean isWebPage(String text) {
        return WEB_PAGE.matcher(text).lookingAt();
    }

    /** The parser of a long document, if its head shows a format that need not be held whole. */
    static Optional<Format.StreamParser> streaming(Source head, Optional<Format> hint) {
        Format format = head.text().isBlank() ? Format.TRIG : format(head, hint);
        if (format == Format.TRIG && cursor(head).sees(STATEMENT)) {
            // The first quad may come after the head.
            return hint.filter(named -> named == Format.TRIG || named == Format.N_QUADS)
                    .map(named -> (Format.StreamParser) named.parser());
        }
        return format.parser() instanceof Format.StreamParser parser ? Optional.of(parser) : Optional.empty();
    }

    private static Cursor cursor(Source source) {
        return new Cursor(source, "#", "//", "%", "!");
    }

    static Format format(Source source, Optional<Format> hint) {
        // An empty graph is valid RDF, but in any other format an empty file is what a failed export leaves.
        if (source.text().isBlank()
                && hint.filter(format -> format != Format.TRIG && format != Format.N_QUADS)
                        .isPresent()) {
            throw source.invalid(0, "The file is empty.");
        }
        if (isXml(source.text())) {
            return xmlFormat(source);
        } else if (SssomReader.recognises(source)) {
            return Format.SSSOM;
        } else if (FactTable.recognises(source.text())) {
            return Format.FACTS;
        }
        Cursor in = cursor(source);
        if (in.sees(GENIE_DSL)) {
            throw unread(source, "GeNIe's old DSL format");
        } else if (in.sees(O3PRM)) {
            throw unread(source, "aGrUM's O3PRM language");
        } else if (in.sees(METADATA)) {
            throw source.invalid(
                    0, "The file is SSSOM metadata. Keep it beside its table, or upload both in one request.");
        } else if (hint.equals(Optional.of(Format.FACTS)) && FactTable.isTable(source.text())) {
            return Format.FACTS;
        } else if (in.sees(STATEMENT)) {
            return QUAD.matcher(source.text()).find() ? Format.N_QUADS : Format.TRIG;
        }
        return STARTS.stream()
                .filter(start -> in.sees(start.pattern))
                .map(Start::format)
                .findFirst()
                .or(() -> hint)
                .orElse(Format.TRIG);
    }

    private static Format xmlFormat(Source source) {
        Xml.Root root = Xml.root(source);
        return switch (root.name().toLowerCase(Locale.ROOT)) {
            case "bif" -> Format.XMLBIF;
            case "smile" -> Format.XDSL;
            case "analysisnotebook" -> throw unread(source, "Microsoft's XBN format");
            case "trix" -> Format.TRIX;
            case "ontology" -> root.hasRdfAttribute() ? Format.RDF_XML : Format.OWL_XML;
            default -> AlignmentXml.isIn(source) ? Format.ALIGNMENT : Format.RDF_XML;
        };
    }

    private static BelfryException unread(Source source, String format) {
        return source.invalid(0, "The network is in " + format + ", which is not read. Save it as BIF.");
    }
}
