package org.w3id.belfry.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formats.OutputFile;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.question.Consequence;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Probabilities;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "materialize", description = "Write every subclass and type consequence of positive probability.")
final class MaterializeCommand extends Subcommand {
    enum Format {
        TSV,
        TURTLE;

        String head() {
            return this == TSV
                    ? "?subject\t?predicate\t?object\t?probability\n"
                    : "@prefix rdf: <" + RDF.uri + "> .\n@prefix bel: <" + Bel.NS + "> .\n\n";
        }

        /** An {@code rdf:Statement}, unlike an {@code owl:Axiom}, asserts nothing in any tool. */
        String row(Consequence row) {
            return this == TSV
                    ? row.tabSeparated() + "\n"
                    : "[] a rdf:Statement ; rdf:subject " + row.subject() + " ; rdf:predicate " + row.predicate()
                            + " ; rdf:object " + row.object() + " ; bel:entailedWith "
                            + Probabilities.print(row.probability()) + " .\n";
        }
    }

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "The files that together make the knowledge base.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "tsv (the default), or turtle for reifications with bel:entailedWith.")
    Format format = Format.TSV;

    @Option(
            names = "--given",
            paramLabel = "EVENT",
            description = "Evidence, such as 'consistent' or 'season = winter'.")
    String given = Options.DEFAULT.given();

    @Option(names = "--properties", description = "Also write the property assertions.")
    boolean properties;

    @Option(names = "--at-least", paramLabel = "P", description = "Only rows with at least this probability.")
    double atLeast;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Write this file, whole or not at all, and gzipped if its name ends in .gz.")
    @Nullable
    Path output;

    @Override
    public Integer call() throws IOException {
        if (!(atLeast >= 0 && atLeast <= 1)) {
            throw misuse("--at-least takes a probability from 0 to 1.");
        }
        OutputFile file = output == null ? null : new OutputFile(output, files);
        Map<String, String> prefixes = new HashMap<>();
        Reasoner reasoner = new Reasoner(read(prefixes));
        Options options = Options.DEFAULT.withGiven(given).withAtLeast(atLeast);
        Inquiry inquiry = new Inquiry(reasoner, List.of(prefixes), options, budget());
        Signature signature = reasoner.knowledgeBase().signature();
        if (file == null) {
            write(inquiry, signature, out());
        } else {
            file.replace(bytes -> write(inquiry, signature, bytes), written -> {});
        }
        return ExitCode.OK;
    }

    private KnowledgeBase read(Map<String, String> prefixes) {
        DatasetGraph dataset = load(files);
        prefixes.putAll(dataset.prefixes().getMapping());
        return KnowledgeBaseReader.read(dataset, budget());
    }

    private void write(Inquiry inquiry, Signature signature, OutputStream bytes) throws IOException {
        List<Node> roles = Stream.concat(signature.objectProperties().stream(), signature.dataProperties().stream())
                .filter(property -> properties)
                .map(property -> NodeFactory.createURI(property.toStringID()))
                .distinct()
                .toList();
        // A refusal of the evidence comes before any output.
        Iterator<Consequence> subsumptions = Consequence.all(inquiry, RDFS.Nodes.subClassOf);
        bytes.write(format.head().getBytes(StandardCharsets.UTF_8));
        long steps = (long) signature.classes().size() + signature.individuals().size() + roles.size();
        try (ProgressBar progress = new ProgressBar(err(), steps)) {
            write(subsumptions, bytes, progress::step);
            write(Consequence.all(inquiry, RDF.Nodes.type), bytes, progress::step);
            for (Node role : roles) {
                write(Consequence.all(inquiry, role), bytes, () -> {});
                progress.step();
            }
        }
    }

    /** The rows of one class, and the classes of one individual, come together. */
    private void write(Iterator<Consequence> rows, OutputStream bytes, Runnable nextSubject) throws IOException {
        String previous = "";
        while (rows.hasNext()) {
            Consequence row = rows.next();
            if (!row.subject().equals(previous)) {
                previous = row.subject();
                nextSubject.run();
            }
            bytes.write(format.row(row).getBytes(StandardCharsets.UTF_8));
        }
    }
}
