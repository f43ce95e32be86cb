package org.w3id.belfry.internal.rdf.variables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.FormulaParser;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.network.NoisyOr;
import org.w3id.belfry.internal.network.PlaceholderVariables;
import org.w3id.belfry.internal.rdf.scan.ExactProbabilities;
import org.w3id.belfry.internal.rdf.scan.NodePrinter;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Reads and checks the leak and the causes of noisy-OR variables. */
final class CauseReader {
    private static final Set<Term> TABLE_TERMS = Set.of(Term.PARENTS, Term.ROW, Term.PROBABILITY, Term.PROBABILITIES);

    /** A cause, all that tells it from others, and the statements of its probability in all its copies. */
    private record StatedCause(String text, NoisyOr.Cause cause, List<Statement> probabilities) {}

    private final Reading reading;
    private final StatementIndex index;
    private final Map<Node, String> iris;
    private final PlaceholderVariables variables = new PlaceholderVariables();

    /**
     * Prepares to read contexts over the variables.
     *
     * @param iris the IRI of each variable's node
     */
    CauseReader(Reading reading, Collection<StatedVariable> stated, Map<Node, String> iris) {
        this.reading = reading;
        this.index = reading.index();
        this.iris = iris;
        stated.forEach(variable -> variables.add(variable.name(), variable.iri(), variable.states()));
    }

    static boolean isNoisyOr(ResourceDescription variable) {
        return variable.has(Term.CAUSE) || variable.has(Term.LEAK);
    }

    /** The leak, if any, and then the causes in an order that does not depend on the store; empty after an error. */
    Optional<NoisyOr> read(StatedVariable variable) {
        ResourceDescription description = variable.description();
        try {
            if (variable.states().size() != 2) {
                throw new Unreadable("a noisy OR has two states");
            } else if (description.hasAny(TABLE_TERMS)) {
                throw new Unreadable("a variable with bel:cause or bel:leak has no parents, rows or probabilities too");
            }
            List<NoisyOr.Cause> causes = new ArrayList<>();
            if (description.has(Term.LEAK)) {
                causes.add(new NoisyOr.Cause(Formula.Constant.TRUE, description.only(Term.LEAK, this::probability)));
                reading.sources().addRow(variable.iri(), 0, description.statements(Set.of(Term.LEAK)));
            }
            for (StatedCause cause : causes(variable)) {
                reading.sources().addRow(variable.iri(), causes.size(), cause.probabilities());
                causes.add(cause.cause());
            }
            return Optional.of(new NoisyOr(causes));
        } catch (Unreadable fault) {
            reading.problems()
                    .error(variable.node(), "The " + variable.title() + " cannot be read: " + fault.reason() + ".");
            return Optional.empty();
        }
    }

    /** Data that was loaded twice has copies of its blank nodes, so blank causes that are read as equal are one. */
    private List<StatedCause> causes(StatedVariable variable) {
        Map<String, StatedCause> blank = new HashMap<>();
        List<StatedCause> causes = new ArrayList<>();
        for (Node node : variable.description().objects(Term.CAUSE)) {
            reading.budget().checkTime();
            NoisyOr.Cause cause = cause(index.about(node));
            String context = Formulas.print(cause.context());
            List<Statement> probabilities = index.about(node).statements(Set.of(Term.PROBABILITY));
            List<String> parameters = probabilities.stream()
                    .map(Statement::object)
                    .filter(Node::isURI)
                    .map(Node::getURI)
                    .sorted()
                    .distinct()
                    .toList();
            StatedCause stated = new StatedCause(
                    context + " " + cause.probability() + " " + parameters, cause, new ArrayList<>(probabilities));
            StatedCause copy = node.isBlank() ? blank.putIfAbsent(stated.text(), stated) : null;
            if (copy == null) {
                causes.add(stated);
            } else {
                copy.probabilities().addAll(probabilities);
                reading.problems()
                        .repeatedWarning(
                                "equal causes " + variable.iri(),
                                variable.node(),
                                "The " + variable.title() + " has the cause \"" + NodePrinter.clip(context)
                                        + "\" twice with one probability, and it counts once. Give each an IRI if they"
                                        + " are two.");
            }
        }
        causes.sort(Comparator.comparing(StatedCause::text));
        return causes;
    }

    private NoisyOr.Cause cause(ResourceDescription cause) {
        try {
            if (!cause.has(Term.CONTEXT)) {
                throw new Unreadable("it has no bel:context");
            }
            List<Formula> contexts = cause.objects(Term.CONTEXT).stream()
                    .map(this::context)
                    .distinct()
                    .sorted(Comparator.comparing(Formulas::print))
                    .toList();
            return new NoisyOr.Cause(
                    Formula.or(contexts),
                    cause.has(Term.PROBABILITY) ? cause.only(Term.PROBABILITY, this::probability) : 1);
        } catch (Unreadable fault) {
            throw new Unreadable("it has a bad cause, " + index.show(cause.subject()) + ": " + fault.reason());
        }
    }

    private double probability(Node value) {
        return ExactProbabilities.single(value, index).doubleValue();
    }

    private Formula context(Node node) {
        try {
            if (iris.containsKey(node)) {
                return FormulaParser.bare(variables.withIri(iris.get(node)));
            }
            Node text = node.isLiteral() || !index.about(node).has(Term.FORMULA)
                    ? node
                    : index.about(node).only(Term.FORMULA);
            if (!text.isLiteral()) {
                throw new Unreadable("a context is a formula in a string, a bel:Variable or a bel:Context");
            }
            return FormulaParser.context(text.getLiteralLexicalForm(), variables, reading.budget());
        } catch (BelfryException refusal) {
            if (refusal.kind() != BelfryException.Kind.INVALID) {
                throw Reading.placed(refusal, "the context " + index.show(node));
            }
            throw new Unreadable("its context " + index.show(node) + " cannot be read. "
                    + String.valueOf(refusal.getMessage()).replaceFirst("[.]$", ""));
        }
    }
}
