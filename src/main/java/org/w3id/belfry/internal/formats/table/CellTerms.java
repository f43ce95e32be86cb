package org.w3id.belfry.internal.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;
import org.apache.jena.vocabulary.XSD;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.IRI;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/** Reads a cell as an IRI, a prefixed name, a literal as in Turtle, or a bare name. It is for one thread. */
public final class CellTerms {
    private static final Map<String, String> WELL_KNOWN = Map.of(
            "rdf",
            RDF.uri,
            "rdfs",
            RDFS.uri,
            "owl",
            OWL2.NS,
            "xsd",
            XSD.NS,
            "bel",
            Bel.NS,
            "skos",
            SKOS.uri,
            "dct",
            DCTerms.NS,
            "dcterms",
            DCTerms.NS,
            "foaf",
            FOAF.NS);

    private static final Pattern IRI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+://|(?i:urn|mailto):");
    private static final Pattern ABSOLUTE = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+:[^\\s<>\"{}|\\\\^`]*+");
    private static final Pattern PREFIX = Pattern.compile("\\p{L}[\\p{L}\\p{N}_.-]*+");
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?+(?:\\d++(?:\\.\\d++)?+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?+\\d++,\\d++");
    private static final Pattern DATE = Pattern.compile(
            "(?:\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/. ](?:\\d\\d?|\\p{L}{3,9})[-/. ]\\d{4})(?:[T ]\\d\\d?:.*)?");
    private static final String ILLEGAL = "<>\"{}|\\^`";
    private static final String ILLEGAL_IN_NAME = ILLEGAL + "#[]%";
    private static final int CACHED = 1 << 16;

    private final String namespace;
    private final Map<String, String> prefixes = new HashMap<>(WELL_KNOWN);
    private final String scope;
    private final Report report;

    /** Names recur, and so share their nodes. A name takes the place of any other with the same hash. */
    private final @Nullable String[] cells = new String[CACHED];

    private final Node[] nodes = new Node[CACHED];

    CellTerms(String namespace, Map<String, String> prefixes, String scope, Report report) {
        this.namespace = namespace;
        this.prefixes.put("", namespace);
        this.prefixes.putAll(prefixes);
        this.scope = scope;
        this.report = report;
    }

    /** The namespace that a user gives for bare names, after checking it. */
    public static String namespace(String given) {
        if (!ABSOLUTE.matcher(given).matches()) {
            throw Refusals.invalid("The base \"" + given + "\" is not an IRI, such as http://example.org/.");
        }
        return given;
    }

    /** A subject or a predicate, where digits are a name too. */
    Node name(String cell, long line) {
        int hash = cell.hashCode();
        int slot = (hash ^ (hash >>> 16)) & (CACHED - 1);
        if (!cell.equals(cells[slot])) {
            nodes[slot] = uncached(cell, line);
            cells[slot] = cell;
        }
        return nodes[slot];
    }

    /** An object, which may be a literal. */
    Node value(String cell, long line) {
        char first = cell.charAt(0);
        if (first == '"' || (first == '\'' && cell.lastIndexOf('\'') > 0 && isLiteralEnd(cell))) {
            return literal(cell, line);
        } else if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
            return truthValue(cell, line);
        } else if (first > '9') {
            return name(cell, line);
        } else if (DECIMAL_COMMA.matcher(cell).matches()) {
            throw report.invalid(
                    line,
                    "The object " + cell
                            + " has a decimal comma or one for thousands. Write it as Turtle does, as in 1234.5.");
        } else if (!NUMBER.matcher(cell).matches()) {
            warnOfDate(cell, line);
            return name(cell, line);
        }
        boolean exponent = cell.indexOf('e') >= 0 || cell.indexOf('E') >= 0;
        XSDDatatype exact = cell.indexOf('.') >= 0 ? XSDDatatype.XSDdecimal : XSDDatatype.XSDinteger;
        return NodeFactory.createLiteralDT(cell, exponent ? XSDDatatype.XSDdouble : exact);
    }

    /** Spreadsheets write TRUE, and Python True. */
    private Node truthValue(String cell, long line) {
        String lexical = cell.toLowerCase(Locale.ROOT);
        if (!lexical.equals(cell)) {
            report.warnOnce(
                    "boolean",
                    line,
                    () -> "The object " + cell + " is read as the value " + lexical + ". For a name, write <" + cell
                            + ">.");
        }
        return NodeFactory.createLiteralDT(lexical, XSDDatatype.XSDboolean);
    }

    /** Two dates that are names may be the same thing, so they would never contradict each other. */
    private void warnOfDate(String cell, long line) {
        if (DATE.matcher(cell).matches()) {
            report.warnOnce(
                    "date",
                    line,
                    () -> "The object " + cell + " is read as a name. Write a date as \"2024-01-31\"^^xsd:date.");
        }
    }

    /** A context: the IRI of a named one, or else the text of a formula. */
    Node context(String cell, long line) {
        int colon = cell.indexOf(':');
        boolean named = cell.indexOf(' ') < 0
                && cell.indexOf('=') < 0
                && (cell.endsWith(">")
                        || IRI.matcher(cell).lookingAt()
                        || (colon >= 0 && prefixes.containsKey(cell.substring(0, colon))));
        if (named) {
            return name(cell, line);
        }
        return cell.startsWith("\"") && cell.endsWith("\"")
                ? literal(cell, line)
                : NodeFactory.createLiteralString(cell);
    }

    private static boolean isLiteralEnd(String cell) {
        return cell.endsWith("'") || cell.contains("'@") || cell.contains("'^^");
    }

    private Node uncached(String cell, long line) {
        if (cell.charAt(0) == '"') {
            throw report.invalid(line, "The literal " + cell + " can only be an object.");
        } else if (cell.charAt(0) == '<' && cell.endsWith(">")) {
            String iri = cell.substring(1, cell.length() - 1);
            return NodeFactory.createURI(
                    iri.indexOf(':') > 0 ? encoded(iri, ILLEGAL) : namespace + encoded(iri, ILLEGAL_IN_NAME));
        }
        int colon = cell.indexOf(':');
        if (colon >= 0) {
            String prefix = cell.substring(0, colon);
            String known = prefixes.get(prefix);
            if (prefix.equals("_")) {
                return NodeFactory.createBlankNode(scope + cell.substring(1));
            } else if (known != null && !cell.startsWith("//", colon + 1)) {
                return NodeFactory.createURI(known + encoded(cell.substring(colon + 1), ILLEGAL));
            } else if (IRI.matcher(cell).lookingAt()) {
                return NodeFactory.createURI(encoded(cell, ILLEGAL));
            } else if (PREFIX.matcher(prefix).matches()) {
                report.warnOnce(
                        prefix + ":",
                        line,
                        () -> "The prefix " + prefix + ": is not declared, so " + cell
                                + " is a bare name. To declare it, put a line PREFIX " + prefix
                                + ": <...> above the table.");
            }
        }
        // Systems differ in how they store an accented letter.
        return NodeFactory.createURI(
                namespace + encoded(Normalizer.normalize(cell, Normalizer.Form.NFC), ILLEGAL_IN_NAME));
    }

    private static String encoded(String text, String illegal) {
        StringBuilder result = null;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean odd =
                    c <= ' ' || illegal.indexOf(c) >= 0 || (c > '~' && (c < '\u00a0' || Character.isSpaceChar(c)));
            if (odd && !(c == '%' && isEscape(text, i))) {
                result = result == null ? new StringBuilder(text.substring(0, i)) : result;
                result.append(URLEncoder.encode(String.valueOf(c), UTF_8).replace("+", "%20"));
            } else if (result != null) {
                result.append(c);
            }
        }
        return result == null ? text : result.toString();
    }

    private static boolean isEscape(String text, int percent) {
        return percent + 2 < text.length()
                && HexFormat.isHexDigit(text.charAt(percent + 1))
                && HexFormat.isHexDigit(text.charAt(percent + 2));
    }

    private Node literal(String cell, long line) {
        if (cell.length() > 1
                && cell.indexOf('"', 1) == cell.length() - 1
                && cell.indexOf('\\') < 0
                && cell.charAt(0) == '"') {
            return NodeFactory.createLiteralString(cell.substring(1, cell.length() - 1));
        }
        try {
            Tokenizer tokens = TokenizerText.create()
                    .fromString(cell)
                    .errorHandler(ErrorHandlerFactory.errorHandlerStrictNoLogging)
                    .build();
            Token token = tokens.next();
            if (tokens.hasNext()) {
                throw new RiotException("something follows it");
            }
            return switch (token.getType()) {
                case LITERAL_DT ->
                    NodeFactory.createLiteralDT(token.getImage(), NodeFactory.getType(datatype(token.getSubToken2())));
                case LITERAL_LANG -> NodeFactory.createLiteralLang(token.getImage(), token.getImage2());
                default -> NodeFactory.createLiteralString(token.getImage());
            };
        } catch (RiotException e) {
            throw report.invalid(
                    line,
                    "The cell " + cell + " is no literal as in Turtle: "
                            + String.valueOf(e.getMessage()).replaceFirst("^\\[line.*?] ", ""),
                    e);
        }
    }

    private String datatype(Token name) {
        if (name.isIRI() && name.getImage2() == null) {
            return name.getImage();
        }
        String known = prefixes.get(name.getImage());
        if (known == null) {
            throw new RiotException("the prefix " + name.getImage() + ": is not declared");
        }
        return known + name.getImage2();
    }
}
