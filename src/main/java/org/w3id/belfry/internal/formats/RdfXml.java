package org.w3id.belfry.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.net.URLEncoder;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Graph;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.riot.SysRIOT;
import org.apache.jena.riot.system.StreamRDF;
import org.w3id.belfry.internal.formats.text.Source;

/** RDF/XML, in which Jena would refuse a whole file for one IRI that in Turtle only gets a warning. */
public final class RdfXml {
    private static final Pattern REFERENCE_OR_CDATA = Pattern.compile(
            ":(?:about|resource|ID)\\s*+=\\s*+(?:\"([^\"<]*+)\"|'([^'<]*+)')|<!\\[CDATA\\[(?s:.*?)(?:]]>|\\z)");

    /** Nearly all IRIs look like this, and need no closer look. */
    private static final Pattern PLAIN =
            Pattern.compile("(?:https?://[a-z][a-z0-9]*+(?:[.-][a-z0-9]++)*+/)?+[\\w./-]*+(?:#[\\w./:-]*+)?+");

    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+:");
    private static final Pattern ILLEGAL =
            Pattern.compile("&#?+\\w++;|(%(?!\\p{XDigit}{2})|(?<!^)#|[\\p{Cc}\\p{Z}:\\[\\]{}|\\\\^`\">])");

    private RdfXml() {}

    /** Writes a graph that has no triple terms, with its odd IRIs as they are. */
    public static void write(Graph graph, RDFFormat format, OutputStream bytes) {
        RDFWriter.source(graph)
                .format(format)
                .set(SysRIOT.sysRdfWriterProperties, Map.of("allowBadURIs", "true"))
                .output(bytes);
    }

    static void read(Source source, StreamRDF out) {
        Reifications.read(new RdfSyntax(Lang.RDFXML), withOddIrisMarked(source), out);
    }

    private static Source withOddIrisMarked(Source source) {
        String text = source.text();
        IRIx base = IRIx.create("http://example.org/");
        StringBuilder marked = new StringBuilder();
        Matcher plain = PLAIN.matcher(text);
        int copied = 0;
        int line = 1;
        for (Matcher found = REFERENCE_OR_CDATA.matcher(text); found.find(); ) {
            int group = found.start(1) >= 0 ? 1 : 2;
            int start = found.start(group);
            if (start < 0
                    || plain.region(start, found.end(group)).matches()
                    || isIri(found.group(group), base)
                    || !isInTag(text, found.start())) {
                continue;
            }
            source.budget().checkTime();
            line += Source.lineBreaks(text, copied, start);
            String odd = found.group(group);
            String mended = mended(odd.strip(), base);
            String reading = mended.startsWith(LenientTerms.VERBATIM) ? "kept as it is" : "read as <" + mended + ">";
            source.report().warn(line, "<" + odd + "> is no valid IRI, and is " + reading + ".");
            marked.append(text, copied, start).append(mended);
            copied = found.end(group);
        }
        return copied == 0
                ? source
                : source.withText(marked.append(text, copied, text.length()).toString());
    }

    private static boolean isIri(String written, IRIx base) {
        try {
            return written.startsWith("_:")
                    || !base.resolve(written.replaceAll("&#?+\\w++;", "x")).isRelative();
        } catch (IRIException e) {
            return false;
        }
    }

    /** A literal may quote RDF/XML, with its brackets escaped. */
    private static boolean isInTag(String text, int index) {
        return text.lastIndexOf('<', index) > text.lastIndexOf('>', index);
    }

    /** A relative IRI must become valid, since the parser resolves it. */
    private static String mended(String odd, IRIx base) {
        if (isIri(odd, base)) {
            return odd;
        } else if (SCHEME.matcher(odd).lookingAt()) {
            return LenientTerms.VERBATIM + odd;
        }
        return ILLEGAL.matcher(odd)
                .replaceAll(found -> found.group(1) == null
                        ? found.group()
                        : URLEncoder.encode(found.group(), UTF_8).replace("+", "%20"));
    }
}
