package org.w3id.belfry.internal.rdf;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.jena.graph.Node;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.kb.program.ChoiceVariables;
import org.w3id.belfry.internal.kb.program.Constants;
import org.w3id.belfry.internal.kb.program.ProgramCheck;
import org.w3id.belfry.internal.kb.program.ProgramParser;
import org.w3id.belfry.internal.kb.program.ProgramVocabulary;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.rdf.labels.ContextReader;
import org.w3id.belfry.internal.rdf.labels.GraphLabels;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Reifier;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Reads the {@code bel:Program} nodes. All their texts together are one program, and equal texts count once. */
final class ProgramReader {
    private final Reading reading;
    private final Map<String, Node> texts = new TreeMap<>();

    private ProgramReader(Reading reading) {
        this.reading = reading;
    }

    /** Takes the programs out of the ontology. */
    static ProgramReader claim(Reading reading) {
        ProgramReader reader = new ProgramReader(reading);
        reading.index().forEach(description -> {
            if (description.has(Term.RULES) || description.isA(Term.PROGRAM)) {
                reader.claim(description);
            }
        });
        return reader;
    }

    private void claim(ResourceDescription program) {
        Node node = program.subject();
        reading.claims().add(node);
        List<Node> values = program.objects(Term.RULES);
        if (Reifier.isLabelled(program)) {
            error(node, "A program takes no label. Write the context in brackets in the body of each rule.");
        } else if (values.isEmpty() || !values.stream().allMatch(Node::isLiteral)) {
            error(node, "A program needs its rules as a string, the value of bel:rules.");
        } else {
            values.forEach(text -> texts.putIfAbsent(text.getLiteralLexicalForm(), node));
        }
    }

    /** A graph's label is for its axioms, and must not seem to hold for rules too. */
    void refuseLabelledGraphs(GraphLabels graphs) {
        for (Node program : texts.values()) {
            if (reading.index().about(program).statements().stream()
                    .anyMatch(statement -> statement.term() == Term.RULES && graphs.hasLabel(statement.graph()))) {
                error(
                        program,
                        "A program cannot be in a graph that has a label. Write the context in brackets in the body of each rule.");
            }
        }
    }

    /** The knowledge base with the program, its names, the variables of its choices, and all problems so far. */
    KnowledgeBase addTo(KnowledgeBase ontology, ContextReader contexts) {
        Program program = read(ontology.signature(), contexts);
        if (!program.isEmpty() && !ontology.probabilistic().isEmpty()) {
            error(
                    texts.values().iterator().next(),
                    "Rules cannot be combined with the probabilistic concepts and roles of Prob-EL. Keep them in separate graphs, and choose one with GRAPH or FROM.");
        }
        Signature signature = program.isEmpty() ? ontology.signature() : ProgramVocabulary.of(program);
        Network network = program.choices().isEmpty()
                ? ontology.network()
                : ontology.network().with(new ChoiceVariables(program, Constants.of(program, signature, ontology)));
        return new KnowledgeBase(
                network,
                ontology.content(),
                ontology.probabilistic(),
                program,
                signature,
                reading.problems().list());
    }

    private Program read(Signature ontology, ContextReader contexts) {
        Map<Program.Rule, Node> rules = new LinkedHashMap<>();
        Map<Program.Choice, Node> choices = new LinkedHashMap<>();
        Set<List<?>> declared = new HashSet<>();
        texts.forEach((text, node) -> {
            Program part = parse(text, node, ontology, contexts);
            part.rules().forEach(rule -> rules.put(rule, node));
            part.choices().stream()
                    .filter(choice -> declared.add(List.of(choice.atoms(), choice.probabilities())))
                    .forEach(choice -> choices.put(choice, node));
        });
        Program program = new Program(List.copyOf(rules.keySet()), List.copyOf(choices.keySet()), ontology);
        ProgramCheck check = new ProgramCheck(program, reading.budget());
        rules.forEach((rule, node) -> check.fault(rule).ifPresent(fault -> error(node, fault)));
        choices.forEach((choice, node) -> check.fault(choice).ifPresent(fault -> error(node, fault)));
        return program;
    }

    private Program parse(String text, Node node, Signature ontology, ContextReader contexts) {
        try {
            return ProgramParser.parse(text, contexts::parse, ontology, reading.budget());
        } catch (BelfryException refusal) {
            if (refusal.kind() != BelfryException.Kind.INVALID) {
                throw refusal;
            }
            error(node, String.valueOf(refusal.getMessage()));
            return Program.NONE;
        }
    }

    private void error(Node node, String message) {
        reading.problems()
                .error(
                        node,
                        node.isURI()
                                ? message + " It is in the program "
                                        + reading.index().show(node) + "."
                                : message);
    }
}
