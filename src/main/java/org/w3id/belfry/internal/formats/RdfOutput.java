package org.w3id.belfry.internal.formats;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.system.StreamRDFCountingBase;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.XSD;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/** Collects what a document says, and writes it in a syntax of RDF that can hold it all. */
final class RdfOutput extends StreamRDFBase {
    private static final Map<String, String> STANDARD_PREFIXES =
            Map.of("rdf", RDF.uri, "rdfs", RDFS.uri, "owl", OWL2.NS, "xsd", XSD.NS, "bel", Bel.NS);

    private final Report report;
    private final Set<Triple> triples = new LinkedHashSet<>();
    private final Set<Quad> quads = new LinkedHashSet<>();
    private final Map<String, String> prefixes = new LinkedHashMap<>();

    RdfOutput(Report report) {
        this.report = report;
    }

    /** The syntax that a file's extension names. */
    static Lang syntax(Path file) {
        return switch (Format.extension(file.toString())) {
            case "ttl" -> Lang.TURTLE;
            case "trig" -> Lang.TRIG;
            case "nt" -> Lang.NTRIPLES;
            case "nq" -> Lang.NQUADS;
            case "rdf", "owl" -> Lang.RDFXML;
            case "jsonld" -> Lang.JSONLD;
            case "rj" -> Lang.RDFJSON;
            case "trix" -> Lang.TRIX;
            case "trdf" -> Lang.RDFTHRIFT;
            case "rpb" -> Lang.RDFPROTO;
            default ->
                throw Refusals.invalid(
                        file
                                + ": The extension names no format that can be written. Use .ttl, .trig, .nt, .nq, .rdf, .jsonld, .bif or .xmlbif.");
        };
    }

    @Override
    public void triple(Triple triple) {
        triples.add(triple);
    }

    @Override
    public void quad(Quad quad) {
        quads.add(quad);
    }

    @Override
    public void prefix(String prefix, String iri) {
        prefixes.put(prefix, iri);
    }

    /** The triples in the order of the document, which must have no named graph. */
    Set<Triple> onlyTriples() {
        if (!quads.isEmpty()) {
            throw report.invalid(
                    0, "The file has named graphs, which the output cannot hold. Use TriG (.trig) or N-Quads (.nq).");
        }
        return triples;
    }

    void write(OutputStream bytes, Lang lang) {
        boolean graphs = RDFLanguages.isQuads(lang);
        DatasetGraph dataset = DatasetGraphFactory.create();
        (graphs ? triples : onlyTriples()).forEach(dataset.getDefaultGraph()::add);
        quads.forEach(dataset::add);

        STANDARD_PREFIXES.forEach((prefix, namespace) -> {
            if (!prefixes.containsValue(namespace) && nodes().anyMatch(node -> isIn(node, namespace))) {
                prefixes.putIfAbsent(prefix, namespace);
            }
        });
        dataset.prefixes().putAll(prefixes);
        try {
            DatasetGraph fitting = Reifications.fitting(dataset, lang);
            if (graphs) {
                RDFDataMgr.write(bytes, fitting, lang);
            } else if (lang.equals(Lang.RDFXML)) {
                RdfXml.write(fitting.getDefaultGraph(), RDFFormat.RDFXML_PRETTY, bytes);
            } else {
                RDFDataMgr.write(bytes, fitting.getDefaultGraph(), lang);
            }
        } catch (RuntimeException e) {
            throw unfit(lang, String.valueOf(e.getMessage()));
        } catch (StackOverflowError e) {
            throw unfit(lang, "it is nested too deeply");
        }
    }

    /** Reads the output back, since some writers leave out what their syntax cannot say, without a word. */
    void verify(Path written, Lang lang, Budget budget) {
        StreamRDFCountingBase counter = new StreamRDFCountingBase(StreamRDFLib.sinkNull());
        Report silent = Report.silent("output." + Format.extension(written.toString()));
        new Documents(null, Map.of(), budget).open(written, silent, document -> document.sendTo(counter));
        if (counter.count() < triples.size() + quads.size()) {
            throw unfit(
                    lang,
                    "only " + counter.count() + " of its " + (triples.size() + quads.size())
                            + " triples would be kept");
        }
    }

    private BelfryException unfit(Lang lang, String cause) {
        return report.invalid(
                0, "The data cannot be written as " + lang.getLabel() + ": " + cause + ". Use N-Quads (.nq).");
    }

    private Stream<Node> nodes() {
        return Stream.concat(triples.stream(), quads.stream().map(Quad::asTriple))
                .flatMap(triple -> Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject()));
    }

    private static boolean isIn(Node node, String namespace) {
        return node.isLiteral()
                ? node.getLiteralDatatypeURI().startsWith(namespace)
                : node.isURI() && node.getURI().startsWith(namespace);
    }
}
