package org.w3id.belfry.internal.formats.mapping;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.vocabulary.XSD;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formats.text.Source;
import org.w3id.belfry.internal.formats.text.Xml;
import org.w3id.belfry.internal.rdf.vocabulary.Align;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Turns the XML that matchers write into sound RDF/XML, line for line. Inside an alignment it drops stray text and
 * attributes of no namespace, such as {@code cid}, and keeps all that is RDF.
 */
public final class AlignmentXml extends DefaultHandler {
    private static final Pattern BARE_LESS_THAN = Pattern.compile("(<(?:\\w++:)?relation>\\s*+)<(?==?\\s*+</)");
    private static final Pattern ABSOLUTE = Pattern.compile("[A-Za-z][\\w+.-]*+:");
    private static final Set<String> RDF_ATTRIBUTES = Set.of("about", "resource", "datatype", "ID", "parseType");

    /**
     * An element that has not ended.
     *
     * @param map whether it is a {@code map}. These get misplaced, so they are left out and each cell gets a new one.
     */
    private record Open(boolean map, String endTags) {}

    private final Deque<Open> open = new ArrayDeque<>();
    private final StringBuilder out = new StringBuilder();
    private final StringBuilder declarations = new StringBuilder();
    private final StringBuilder text = new StringBuilder();
    private final boolean hasBase;
    private @Nullable Locator locator;
    private int line = 1;
    private int depthInAlignment;
    private boolean childless;

    private AlignmentXml(boolean hasBase) {
        this.hasBase = hasBase;
    }

    /** Whether an RDF/XML document may hold an alignment. */
    public static boolean isIn(Source source) {
        return source.text().contains(Align.STEM);
    }

    /** The document as RDF/XML. */
    public static Source repaired(Source source) {
        AlignmentXml repair = new AlignmentXml(source.text().contains("xml:base"));
        Xml.visit(source.withText(BARE_LESS_THAN.matcher(source.text()).replaceAll("$1&lt;")), repair);
        return source.withText(repair.out.toString());
    }

    /** Keeps the default namespace of an alignment from displacing the user's empty prefix. */
    public static StreamRDF sparingEmptyPrefix(StreamRDF out) {
        return new StreamRDFWrapper(out) {
            @Override
            public void prefix(String prefix, String iri) {
                super.prefix(prefix.isEmpty() && isAlign(iri) ? "align" : prefix, iri);
            }
        };
    }

    /** The text as it must stand in an element or between double quotes, on one line. */
    static String escape(String raw) {
        return raw.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("\n", "&#10;")
                .replace("\r", "&#13;")
                .replace("\t", "&#9;");
    }

    @Override
    public void setDocumentLocator(Locator given) {
        locator = given;
    }

    @Override
    public void startPrefixMapping(String prefix, String namespace) {
        declarations.append(prefix.isEmpty() ? " xmlns" : " xmlns:" + prefix).append("=\"");
        declarations.append(isAlign(namespace) ? Align.NS : escape(namespace)).append('"');
    }

    @Override
    public void startElement(String namespace, String name, String qualified, Attributes attributes) {
        flush(depthInAlignment == 0);
        String own = isAlign(namespace) ? name : "";
        if (depthInAlignment > 0 || own.equals("Alignment")) {
            depthInAlignment++;
        }
        childless = false;
        if (depthInAlignment > 0 && own.equals("map") && attributes.getLength() == 0 && declarations.isEmpty()) {
            open.push(new Open(true, ""));
            return;
        }
        boolean inMap = !open.isEmpty() && open.element().map();
        boolean wrapped = own.equals("Cell") ? inMap || depthInAlignment == 2 : inMap && own.isEmpty();
        open.push(new Open(false, "</" + qualified + ">" + (wrapped ? "</align:map>" : "")));
        out.append(wrapped ? "<align:map xmlns:align=\"" + Align.NS + "\">" : "");
        startTag(own, qualified, attributes);
        childless = true;
    }

    private void startTag(String own, String qualified, Attributes attributes) {
        out.append('<').append(qualified).append(declarations);
        declarations.setLength(0);
        for (int i = 0; i < attributes.getLength(); i++) {
            String key = attributes.getLocalName(i);
            String value = attributes.getValue(i);
            boolean stray = attributes.getURI(i).isEmpty() && !RDF_ATTRIBUTES.contains(key);
            if (depthInAlignment == 0 || !(stray || isLocalName(own, key, value))) {
                // A float would round the confidence to seven digits, and matchers leave xsd:float unexpanded.
                String kept = own.equals("measure") && key.equals("datatype") ? XSD.xdouble.getURI() : value;
                out.append(' ').append(attributes.getQName(i)).append("=\"");
                out.append(escape(own.startsWith("entity") ? kept.strip() : kept))
                        .append('"');
            }
        }
        for (; locator != null && line < locator.getLineNumber(); line++) {
            out.append('\n');
        }
        out.append('>');
    }

    /** A name such as {@code #1} would depend on where the file lies, and merge the cells of two uploads. */
    private boolean isLocalName(String element, String key, String value) {
        return (element.equals("Cell") || element.equals("Alignment"))
                && !hasBase
                && (key.equals("ID")
                        || (key.equals("about") && !ABSOLUTE.matcher(value).lookingAt()));
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        text.append(characters, start, length);
    }

    @Override
    public void endElement(String namespace, String name, String qualified) {
        if (isAlign(namespace)) {
            String value = text.toString().strip();
            // Matchers print numbers in the locale of their machine.
            text.replace(0, text.length(), name.equals("measure") ? value.replace(',', '.') : value);
        }
        flush(depthInAlignment == 0 || childless);
        out.append(open.pop().endTags());
        depthInAlignment = Math.max(0, depthInAlignment - 1);
        childless = false;
    }

    private void flush(boolean keep) {
        if (keep) {
            out.append(escape(text.toString()));
        }
        text.setLength(0);
    }

    private static boolean isAlign(String namespace) {
        return namespace.equals(Align.STEM) || namespace.equals(Align.NS);
    }
}
