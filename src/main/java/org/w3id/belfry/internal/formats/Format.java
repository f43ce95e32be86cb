package org.w3id.belfry.internal.formats;

import java.io.Reader;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.system.StreamRDF;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formats.bayes.BayesNet;
import org.w3id.belfry.internal.formats.bayes.BifReader;
import org.w3id.belfry.internal.formats.bayes.HuginReader;
import org.w3id.belfry.internal.formats.bayes.NetTriples;
import org.w3id.belfry.internal.formats.bayes.ProbLogReader;
import org.w3id.belfry.internal.formats.bayes.UaiReader;
import org.w3id.belfry.internal.formats.bayes.XdslReader;
import org.w3id.belfry.internal.formats.bayes.XmlBifReader;
import org.w3id.belfry.internal.formats.mapping.AlignmentXml;
import org.w3id.belfry.internal.formats.mapping.SssomReader;
import org.w3id.belfry.internal.formats.owl.OwlSyntaxes;
import org.w3id.belfry.internal.formats.table.FactTableReader;
import org.w3id.belfry.internal.formats.text.Source;

/** The text formats that are read. A new one needs a line here, and one in {@link Detection} for how it starts. */
@SuppressWarnings("ImmutableEnumChecker") // The parsers hold no state, and the lists are immutable.
enum Format {
    /** Turtle and N-Triples too, which are subsets of it. */
    TRIG(
            new RdfSyntax(Lang.TRIG),
            "ttl",
            "trig",
            "nt",
            "n3",
            "text/turtle",
            "application/trig",
            "application/n-triples"),
    N_QUADS(new RdfSyntax(Lang.NQUADS), "nq", "application/n-quads"),
    RDF_XML(RdfXml::read, "rdf", "application/rdf+xml"),
    TRIX(new RdfSyntax(Lang.TRIX), "trix", "application/trix+xml"),
    JSON_LD(JsonLdReader::read, "jsonld", "application/ld+json"),
    RDF_JSON(
            (source, out) -> Reifications.read(new RdfSyntax(Lang.RDFJSON), source, out), "rj", "application/rdf+json"),
    FUNCTIONAL(OwlSyntaxes::functional, "ofn", "text/owl-functional"),
    MANCHESTER(OwlSyntaxes::manchester, "omn", "text/owl-manchester"),
    OWL_XML(OwlSyntaxes::owlXml, "owx", "application/owl+xml"),
    OBO(OwlSyntaxes::obo, "obo", "text/obo"),
    ALIGNMENT((source, out) -> RdfXml.read(AlignmentXml.repaired(source), AlignmentXml.sparingEmptyPrefix(out))),
    SSSOM(SssomReader::read),
    FACTS((StreamParser) FactTableReader::read, "tsv", "csv", "tab", "text/tab-separated-values", "text/csv"),
    BIF(new NetworkParser(BifReader::read), "bif"),
    XMLBIF(new NetworkParser(XmlBifReader::read), "xmlbif", "bifxml"),
    HUGIN(new NetworkParser(HuginReader::read), "net", "hugin"),
    XDSL(new NetworkParser(XdslReader::read), "xdsl"),
    UAI(new NetworkParser(UaiReader::read), "uai"),
    PROBLOG(new NetworkParser(ProbLogReader::read), "pl", "problog");

    /** Sends a document on as RDF. */
    @FunctionalInterface
    interface Parser {
        void parse(Source source, StreamRDF out);
    }

    /** The parser of a format whose files may be too long to be held. */
    interface StreamParser extends Parser {
        /** Reads all of a text, of which the source holds at least the start. */
        void parse(Source head, Reader text, StreamRDF out);

        @Override
        default void parse(Source source, StreamRDF out) {
            parse(source, source.reader(), out);
        }
    }

    /** The parser of a format that holds a network and nothing else. */
    record NetworkParser(Function<Source, BayesNet> reader) implements Parser {
        @Override
        public void parse(Source source, StreamRDF out) {
            NetTriples.write(reader.apply(source), out);
        }
    }

    private final Parser parser;
    private final List<String> hints;

    Format(Parser parser, String... extensionsAndMediaTypes) {
        this.parser = parser;
        this.hints = List.of(extensionsAndMediaTypes);
    }

    Parser parser() {
        return parser;
    }

    /** The format that an extension stands for, or else the one that a media type does. */
    static Optional<Format> hinted(String fileName, @Nullable String mediaType) {
        return Stream.of(extension(fileName), essence(mediaType))
                .flatMap(hint -> Stream.of(values()).filter(format -> format.hints.contains(hint)))
                .findFirst();
    }

    /** What follows the last dot, in lower case and without a final {@code .gz}. */
    static String extension(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** A media type in lower case and without its parameters. */
    static String essence(@Nullable String mediaType) {
        return mediaType == null
                ? ""
                : mediaType.replaceFirst(";.*", "").strip().toLowerCase(Locale.ROOT);
    }
}
