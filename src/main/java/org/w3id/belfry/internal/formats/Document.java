package org.w3id.belfry.internal.formats;

import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.system.StreamRDF;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.formats.text.Source;
import org.w3id.belfry.internal.formats.text.TextStream;
import org.w3id.belfry.internal.formats.text.XmlProlog;

/** A document whose format is known, ready to be parsed once. */
record Document(Source source, Format.Parser parser) {
    private static final String W3C =
            "://www\\.w3\\.org/(?:2002/07/owl#|1999/02/22-rdf-syntax-ns#|2000/01/rdf-schema#|2001/XMLSchema#|XML/1998/namespace)";
    private static final Pattern HTTPS_IN_BRACKETS = Pattern.compile("(<http)s(?=" + W3C + ")");
    private static final Pattern HTTPS_IN_QUOTES = Pattern.compile("([\"']http)s(?=" + W3C + ")");

    /**
     * Tells the format. A long document in a format that streams is left in its bytes, which must stay open.
     *
     * @param blank the document without its text
     */
    static Document open(InputStream unpacked, @Nullable String mediaType, Source blank) {
        Report report = blank.report();
        Optional<Lang> binary = binarySyntax(report.fileName(), mediaType);
        if (binary.isPresent()) {
            return new Document(blank, (unused, out) -> new RdfSyntax(binary.get()).parseBinary(unpacked, report, out));
        }
        TextStream text = new TextStream(unpacked, mediaType, report);
        if (Detection.isWebPage(text.head())) {
            throw report.invalid(0, "The file is a web page, and no ontology or network.");
        }
        boolean xml = Detection.isXml(text.head());
        text.rewrite(piece -> withStandardNamespaces(piece, xml ? HTTPS_IN_QUOTES : HTTPS_IN_BRACKETS));
        Optional<Format> hint = Format.hinted(report.fileName(), mediaType);
        if (!xml && !text.isShort()) {
            Source head = blank.withText(text.head());
            Optional<Format.StreamParser> streaming = Detection.streaming(head, hint);
            if (streaming.isPresent()) {
                return new Document(head, (source, out) -> streaming.get().parse(source, text, out));
            }
        }
        Source source = blank.withText(text.whole(blank.budget()));
        source = xml ? XmlProlog.selfContained(source) : source;
        return new Document(source, Detection.format(source, hint).parser());
    }

    /** Sends the document on as RDF. However a library's parser fails, the result is a refusal that names the file. */
    void sendTo(StreamRDF out) {
        GuardedStream guarded = new GuardedStream(out, source.budget());
        try {
            parser.parse(source, guarded);
        } catch (RuntimeException e) {
            guarded.rethrow();
            source.budget().checkTime();
            throw e instanceof BelfryException ? e : source.report().invalid(0, e.getMessage(), e);
        } catch (StackOverflowError e) {
            // The libraries' parsers recurse on brackets and have no limit of their own.
            throw source.report().invalid(0, "The file is nested too deeply to be read.", e);
        }
    }

    /** These have no mark at their start, so only the name or the media type tells them. */
    private static Optional<Lang> binarySyntax(String fileName, @Nullable String mediaType) {
        return Stream.of(Lang.RDFTHRIFT, Lang.RDFPROTO)
                .filter(lang -> lang.getFileExtensions().contains(Format.extension(fileName))
                        || lang.getHeaderString().equals(Format.essence(mediaType)))
                .findFirst();
    }

    /** BORN writes the W3C's namespaces with https, which makes owl:Thing and xsd:string unknown names to a parser. */
    private static String withStandardNamespaces(String text, Pattern https) {
        return text.contains("https://www.w3.org/") ? https.matcher(text).replaceAll("$1") : text;
    }
}
