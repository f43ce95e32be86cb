package org.w3id.belfry.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Map;
import org.apache.jena.riot.Lang;
import org.w3id.belfry.internal.formats.bayes.BayesNet;
import org.w3id.belfry.internal.formats.bayes.GraphNet;
import org.w3id.belfry.internal.formats.bayes.NetWriter;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.limit.Budget;

/** Writes a file again in another format, or refuses if that would lose something. */
public final class Conversion {
    private Conversion() {}

    /** Converts to the format that the output's extension names. On a refusal the output is left as it was. */
    public static void convert(Path in, Path out, Budget budget) {
        convert(in, out, new Documents(null, Map.of(), budget), budget);
    }

    /** Converts a file that the given documents read, as they do a table with a namespace of its own. */
    public static void convert(Path in, Path out, Documents documents, Budget budget) {
        try (Report report = new Report(in.toString())) {
            OutputFile target = new OutputFile(out, in);
            Format format = Format.hinted(out.toString(), null).orElse(null);
            if (format == Format.BIF
                    || format == Format.XMLBIF
                    || Format.extension(out.toString()).equals("xml")) {
                documents.open(in, report, document -> {
                    BayesNet net = network(document);
                    String text = format == Format.BIF ? NetWriter.bif(net) : NetWriter.xmlBif(net, report);
                    target.replace(bytes -> bytes.write(text.getBytes(UTF_8)), written -> {});
                });
            } else {
                Lang lang = RdfOutput.syntax(out);
                RdfOutput rdf = new RdfOutput(report);
                documents.open(in, report, document -> document.sendTo(rdf));
                target.replace(bytes -> rdf.write(bytes, lang), written -> rdf.verify(written, lang, budget));
            }
        }
    }

    private static BayesNet network(Document document) {
        if (document.parser() instanceof Format.NetworkParser parser) {
            return parser.reader().apply(document.source());
        }
        Report report = document.source().report();
        RdfOutput rdf = new RdfOutput(report);
        document.sendTo(rdf);
        return GraphNet.read(rdf.onlyTriples(), report, document.source().budget());
    }
}
