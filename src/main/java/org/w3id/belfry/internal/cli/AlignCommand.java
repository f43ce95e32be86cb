package org.w3id.belfry.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.align.Aligner;
import org.w3id.belfry.internal.align.Alignment;
import org.w3id.belfry.internal.align.Matcher;
import org.w3id.belfry.internal.formats.AlignmentOutput;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.MappedKnowledgeBase;
import org.w3id.belfry.internal.rdf.alignment.Mapping;
import org.w3id.belfry.internal.rdf.storage.QuadCollector;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "align", description = "Report the conflicts and posteriors of mappings, and repair them.")
final class AlignCommand extends Subcommand {
    private static final Pattern WITH_TRUST = Pattern.compile("(.+)=([^=/]*)");

    private record Input(Path file, OptionalDouble trust) {}

    @Parameters(paramLabel = "ONTOLOGY", arity = "1..*", description = "The ontologies that are mapped.")
    List<Path> ontologies = new ArrayList<>();

    @Option(
            names = "--mappings",
            paramLabel = "FILE[=TRUST]",
            arity = "1..*",
            required = true,
            description = "Alignment API or SSSOM files. Trust values settle the conflicts between them.")
    List<String> mappings = new ArrayList<>();

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Where to write the repaired alignment: .tsv (SSSOM), .rdf (Alignment API) or .ttl.")
    @Nullable
    Path output;

    @Override
    public Integer call() {
        List<Input> inputs = mappings.stream().map(this::input).distinct().toList();
        if (inputs.stream().map(input -> input.trust().isPresent()).distinct().count() > 1) {
            throw misuse("Give a trust value for every mapping file, or for none.");
        } else if (inputs.stream().map(Input::file).distinct().count() < inputs.size()) {
            throw misuse("A mapping file is given twice, with different trust values.");
        }
        List<Path> files = Stream.concat(ontologies.stream(), inputs.stream().map(Input::file))
                .toList();
        AlignmentOutput target = output == null ? null : new AlignmentOutput(output, files);

        QuadCollector quads = new QuadCollector();
        Map<String, Path> namespaces = new LinkedHashMap<>();
        documents().read(ontologies, file -> new StreamRDFWrapper(quads) {
            @Override
            public void prefix(String prefix, String iri) {
                namespaces.putIfAbsent(iri, file);
                super.prefix(prefix, iri);
            }
        });
        List<Set<Node>> subjects =
                inputs.stream().map(input -> add(input.file(), quads)).toList();
        DatasetGraph dataset = quads.dataset();
        MappedKnowledgeBase read = KnowledgeBaseReader.readApart(dataset, budget());
        List<Matcher> matchers = matchers(inputs, subjects, read.mappings());
        Alignment alignment = Aligner.align(read.ontologies(), matchers, budget());

        if (target != null) {
            target.write(
                    alignment.repaired(), alignment.merged(), dataset.prefixes().getMapping());
        }
        AlignReport report = new AlignReport(alignment, matchers, read.ontologies(), prefixes(dataset, namespaces));
        report.table(out());
        out().flush();
        report.summary(err());
        return ExitCode.OK;
    }

    /** A namespace whose prefix a later file has taken goes by the name of its own file. */
    private static PrefixMap prefixes(DatasetGraph dataset, Map<String, Path> namespaces) {
        Map<String, String> prefixes = new HashMap<>(dataset.prefixes().getMapping());
        namespaces.forEach((namespace, file) -> {
            if (!prefixes.containsValue(namespace)) {
                prefixes.putIfAbsent(String.valueOf(file.getFileName()).replaceAll("\\..*", ""), namespace);
            }
        });
        return PrefixMapFactory.create(prefixes);
    }

    private Input input(String argument) {
        MatchResult parts = WITH_TRUST.matcher(argument).results().findFirst().orElse(null);
        if (parts == null || parts.end() < argument.length() || Files.exists(Path.of(argument))) {
            return new Input(Path.of(argument).normalize(), OptionalDouble.empty());
        }
        double trust = parts.group(2).matches("\\d*\\.?\\d+") ? Double.parseDouble(parts.group(2)) : 0;
        if (trust <= 0 || trust > 1) {
            throw misuse("The trust in " + argument + " must be a number above 0 and at most 1.");
        }
        return new Input(Path.of(parts.group(1)).normalize(), OptionalDouble.of(trust));
    }

    /** Loads a file, and returns the nodes that it speaks of. */
    private Set<Node> add(Path file, StreamRDF out) {
        Set<Node> subjects = new HashSet<>();
        StreamRDF noting = new StreamRDFWrapper(out) {
            @Override
            public void triple(Triple triple) {
                subjects.add(triple.getSubject());
                super.triple(triple);
            }

            @Override
            public void quad(Quad quad) {
                subjects.add(quad.getSubject());
                super.quad(quad);
            }
        };
        documents().read(List.of(file), unused -> noting);
        return subjects;
    }

    private List<Matcher> matchers(List<Input> inputs, List<Set<Node>> subjects, List<Mapping> all) {
        for (Mapping mapping : all) {
            if (subjects.stream().noneMatch(nodes -> nodes.contains(mapping.node()))) {
                throw misuse(
                        "The mapping " + mapping.cell() + " is among the ontologies. Give its file after --mappings.");
            }
        }
        boolean brief = inputs.stream()
                        .map(input -> input.file().getFileName())
                        .distinct()
                        .count()
                == inputs.size();
        List<Matcher> matchers = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            Input input = inputs.get(i);
            Set<Node> own = subjects.get(i);
            matchers.add(new Matcher(
                    String.valueOf(brief ? input.file().getFileName() : input.file()),
                    all.stream().filter(mapping -> own.contains(mapping.node())).toList(),
                    input.trust()));
        }
        return matchers;
    }
}
