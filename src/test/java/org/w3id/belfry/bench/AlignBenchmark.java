package org.w3id.belfry.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDFS;
import org.semanticweb.elk.owlapi.ElkReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.cli.Main;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.MappedKnowledgeBase;
import org.w3id.belfry.internal.rdf.alignment.Mapping;

/**
 * Measures mappings. The arguments are the folder of the alignments and any of {@code load}, {@code anatomy}, {@code
 * conference}, {@code scale}, {@code vocabularies} and {@code queries}; {@code anatomy=AML,Lily} picks matchers, as does {@code conference=}.
 */
public final class AlignBenchmark {
    private static final List<String> QUERIES = List.of(
            "(?a owl:equivalentClass ?b) belf:stated (?p belf:given 'coherent')",
            "'not coherent' belf:explanation (?rank ?p ?axiom ?context belf:top 1000000)",
            "'coherent' belf:mostLikelyWorld (?variable ?state ?p)",
            "'true' belf:mostLikelyWorld (?variable ?state ?p belf:given 'coherent')");

    private static final String PREFIXES =
            "@prefix : <http://example.org/> . @prefix owl: <" + OWL2.NS + "> . @prefix rdfs: <" + RDFS.uri + "> .\n";
    private static final String HEADINGS =
            "#curie_map:\n#  x: http://example.org/\nsubject_id\tpredicate_id\tobject_id\tconfidence\n";

    private final Path data;
    private final Path scratch;

    private record Timing(double seconds, double cpu, String out, String err) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.1f s (%.1f s of this thread's CPU)", seconds, cpu);
        }
    }

    private AlignBenchmark(Path data, Path scratch) {
        this.data = data;
        this.scratch = scratch;
    }

    public static void main(String[] arguments) throws IOException, OWLOntologyCreationException {
        AlignBenchmark benchmark =
                new AlignBenchmark(Path.of(arguments[0]), Files.createDirectories(Path.of("target/align")));
        for (String argument : List.of(arguments).subList(1, arguments.length)) {
            List<String> words = List.of(argument.split("[=,]", -1));
            List<String> matchers =
                    words.size() > 1 ? words.subList(1, words.size()) : List.of("AML", "LogMap", "Lily");
            switch (words.get(0)) {
                case "load" -> benchmark.load();
                case "anatomy" -> benchmark.anatomy(matchers);
                case "conference" -> benchmark.conference(matchers);
                case "scale" -> benchmark.scale(benchmark::generate);
                case "vocabularies" -> benchmark.scale(size -> benchmark.vocabularies(size, words.contains("tree")));
                default -> benchmark.queries();
            }
        }
    }

    private static Timing run(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        long start = System.nanoTime();
        long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        Main.run(out, err, Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpu;
        return new Timing((System.nanoTime() - start) / 1e9, cpu / 1e9, out.toString(UTF_8), err.toString(UTF_8));
    }

    private static String ending(Timing timing) {
        return timing.err()
                .lines()
                .filter(line -> !line.matches("warning.*|Conflict.*|  .*|There are.*"))
                .collect(Collectors.joining(" "));
    }

    private static MappedKnowledgeBase read(Path... files) {
        DatasetGraph dataset = DatasetGraphFactory.create();
        Stream.of(files).forEach(file -> Documents.read(file, StreamRDFLib.dataset(dataset), Budget.STANDARD));
        return KnowledgeBaseReader.readApart(dataset, Budget.STANDARD);
    }

    private void load() throws IOException {
        int loaded = 0;
        try (Stream<Path> files = Files.walk(data)) {
            for (Path file : files.filter(path -> path.toString().matches("(?!.*(boomer|ptable)).*\\.(rdf|tsv)"))
                    .sorted()
                    .toList()) {
                try {
                    read(file).ontologies().requireNoErrors();
                    loaded++;
                } catch (BelfryException refusal) {
                    System.out.println(refusal.getMessage());
                }
            }
        }
        System.out.println(loaded + " files load.");
    }

    private void anatomy(List<String> matchers) throws OWLOntologyCreationException {
        Path mouse = data.resolve("anatomy/mouse.owl.gz");
        Path human = data.resolve("anatomy/human.owl.gz");
        Set<String> reference = pairs(data.resolve("anatomy/reference.rdf"));
        for (String matcher : matchers) {
            Path before = data.resolve("anatomy/matchers/" + matcher + ".rdf");
            Path after = scratch.resolve(matcher + ".rdf");
            Timing timing = run("align", mouse, human, "--mappings", before, "--output", after);
            System.out.println(matcher + ": " + timing + ". " + ending(timing));
            for (Path file : List.of(before, after)) {
                Set<String> found = pairs(file);
                double right = found.stream().filter(reference::contains).count();
                System.out.printf(
                        Locale.ROOT,
                        "  %d cells, precision %.3f, recall %.3f, %d classes unsatisfiable by ELK%n",
                        found.size(),
                        right / found.size(),
                        right / reference.size(),
                        unsatisfiable(read(mouse, human, file)));
            }
        }
    }

    private static Set<String> pairs(Path file) {
        return read(file).mappings().stream()
                .map(mapping -> mapping.cell().toString())
                .collect(Collectors.toSet());
    }

    private static int unsatisfiable(MappedKnowledgeBase merged) throws OWLOntologyCreationException {
        Stream<OWLAxiom> axioms = Stream.concat(
                merged.ontologies().axioms().stream().map(LabelledAxiom::axiom),
                merged.mappings().stream().map(Mapping::axiom).filter(Objects::nonNull));
        OWLReasoner elk = new ElkReasonerFactory()
                .createReasoner(OWLManager.createOWLOntologyManager().createOntology(axioms));
        try {
            return elk.getUnsatisfiableClasses().getSize() - 1;
        } finally {
            elk.dispose();
        }
    }

    private void conference(List<String> matchers) throws IOException {
        Map<String, Path> ontologies = new HashMap<>();
        try (Stream<Path> files = Files.list(data.resolve("conference/ontologies"))) {
            files.forEach(file -> ontologies.put(file.getFileName().toString().toLowerCase(Locale.ROOT), file));
        }
        try (Stream<Path> pairs = Files.list(data.resolve("conference/matchers"))) {
            for (Path pair : pairs.sorted().toList()) {
                String[] names = pair.getFileName().toString().split("-", -1);
                for (String matcher : matchers) {
                    Timing timing = run(
                            "align",
                            ontologies.get(names[0] + ".owl"),
                            ontologies.get(names[1] + ".owl"),
                            "--mappings",
                            pair.resolve(matcher + ".rdf"));
                    System.out.println(pair.getFileName() + " " + matcher + ": " + timing + ". " + ending(timing));
                }
            }
        }
    }

    private interface Generator {
        List<Path> files(int size) throws IOException;
    }

    private void scale(Generator generator) throws IOException {
        for (int size : List.of(5_000, 50_000, 5_000, 50_000)) {
            List<Path> files = generator.files(size);
            Timing timing =
                    run("align", files.get(0), "--mappings", files.get(1), "--output", scratch.resolve("out.tsv"));
            System.out.println(timing + ". " + ending(timing));
        }
    }

    private void queries() throws IOException {
        for (int size : List.of(2_000, 20_000)) {
            List<Path> files = generate(size);
            for (String pattern : QUERIES) {
                String query = "PREFIX owl: <" + OWL2.NS
                        + "> PREFIX belf: <https://w3id.org/belfry/function#> SELECT * { " + pattern + " }";
                Timing timing = run("query", "--format", "csv", query, "--data", files.get(0), files.get(1));
                System.out.println(size + " " + pattern + ": " + timing + ", "
                        + timing.out().lines().count() + " lines " + timing.err());
            }
        }
    }

    /**
     * Ten vocabularies with the same concepts, matched in all 45 pairs. Each concept is disjoint from a sibling in one
     * vocabulary, and one such pair in five is joined by a wrong mapping. With {@code vocabularies=tree} the concepts
     * also form a hierarchy in every vocabulary, which ties all conflicts into one group.
     */
    private List<Path> vocabularies(int size, boolean tree) throws IOException {
        Random random = new Random(size);
        StringBuilder ontology = new StringBuilder(PREFIXES);
        StringBuilder table = new StringBuilder(HEADINGS);
        String row = "x:c%d_%d\tskos:exactMatch\tx:c%d_%d\t0.%d\n";
        for (int concept = 0; concept * 45 < size; concept++) {
            for (int first = 0; first < 10; first++) {
                ontology.append(":c%d_%d a owl:Class .\n".formatted(concept, first));
                if (tree && concept >= 8) {
                    ontology.append(
                            ":c%d_%d rdfs:subClassOf :c%d_%d .\n".formatted(concept, first, concept / 8 - 1, first));
                }
                for (int second = first + 1; second < 10; second++) {
                    table.append(row.formatted(concept, first, concept, second, 60 + random.nextInt(40)));
                }
            }
            if (concept % 2 == 1) {
                ontology.append(":c%d_0 owl:disjointWith :c%d_0 .\n".formatted(concept - 1, concept));
            }
            if (concept % 10 == 1) {
                table.append(row.formatted(
                        concept - 1, 1 + random.nextInt(9), concept, 1 + random.nextInt(9), 55 + random.nextInt(40)));
            }
        }
        String name = (tree ? "tree" : "flat") + size;
        return List.of(
                Files.writeString(scratch.resolve(name + ".ttl"), ontology),
                Files.writeString(scratch.resolve(name + ".tsv"), table));
    }

    /** Groups of five mappings: a chain of three classes, and two below it, mapped across a disjointness. */
    private List<Path> generate(int size) throws IOException {
        Random random = new Random(size);
        StringBuilder ontology = new StringBuilder(PREFIXES);
        StringBuilder table = new StringBuilder(HEADINGS);
        for (int group = 0; group < size / 5; group++) {
            ontology.append((":a1_# rdfs:subClassOf :a0_# . :a2_# rdfs:subClassOf :a1_# . :a3_# rdfs:subClassOf :a2_# ."
                            + " :a4_# rdfs:subClassOf :a2_# . :b0_# owl:disjointWith :b2_# . :b1_# rdfs:subClassOf :b0_# ."
                            + " :b3_# rdfs:subClassOf :b2_# . :b4_# rdfs:subClassOf :b0_# .\n")
                    .replace("#", "" + group));
            for (int i = 0; i < 5; i++) {
                table.append("x:a%d_%d\tskos:exactMatch\tx:b%d_%d\t0.%d\n"
                        .formatted(i, group, i, group, 30 + random.nextInt(70)));
            }
        }
        return List.of(
                Files.writeString(scratch.resolve(size + ".ttl"), ontology),
                Files.writeString(scratch.resolve(size + ".tsv"), table));
    }
}
