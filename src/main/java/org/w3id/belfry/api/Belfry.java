package org.w3id.belfry.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.formats.text.TableDefaults;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.question.Subject;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.storage.QuadCollector;
import org.w3id.belfry.internal.sparql.Requests;

/**
 * A knowledge base that answers questions. It is immutable, remembers its work, and is safe to share between threads.
 * Whatever is refused, here or in a {@link Question} or an {@link Answer}, throws a {@link BelfryException}.
 */
public final class Belfry {
    private final Reasoner reasoner;
    private final Map<String, String> prefixes;

    private Belfry(DatasetGraph dataset) {
        reasoner = new Reasoner(KnowledgeBaseReader.read(dataset, Budget.STANDARD));
        prefixes = dataset.prefixes().getMappingCopy();
    }

    /**
     * Reads ontologies and networks.
     *
     * @param files in any format that the commands read
     * @return the knowledge base of all the files together
     */
    public static Belfry load(Path... files) {
        return loadWithBase(TableDefaults.NAMES, files);
    }

    /**
     * Reads files, among which are tables of facts with bare names.
     *
     * @param base the namespace of those names, such as {@code http://example.org/}
     * @param files in any format that the commands read
     * @return the knowledge base of all the files together
     */
    public static Belfry loadWithBase(String base, Path... files) {
        QuadCollector quads = new QuadCollector();
        new Documents(base, Map.of(), Budget.STANDARD).read(List.of(files), file -> quads);
        return new Belfry(quads.dataset());
    }

    /**
     * Reads every graph of a Jena dataset, in the caller's transaction if there is one.
     *
     * @param dataset later changes to it are not seen
     * @return its knowledge base
     */
    public static Belfry of(DatasetGraph dataset) {
        return dataset.supportsTransactions() ? dataset.calculateRead(() -> new Belfry(dataset)) : new Belfry(dataset);
    }

    /**
     * Something wrong with the data.
     *
     * @param error whether it stops every question, or is only a warning
     * @param message the cause and the place
     */
    public record Problem(boolean error, String message) {}

    /** {@return the errors and warnings in the data} */
    public List<Problem> problems() {
        return reasoner.problems(Budget.STANDARD).stream()
                .map(problem -> new Problem(problem.isError(), problem.message()))
                .toList();
    }

    /**
     * Starts a question about an event.
     *
     * @param event such as {@code rain and {:Road SubClassOf :Icy}}, with the prefixes of the data
     * @return the question, with no options
     */
    public Question ask(String event) {
        return new Question(this, new Subject.Event(event), Options.DEFAULT, null);
    }

    /**
     * Starts a question about triples that must all be entailed.
     *
     * @param triples one or more; they may hold variables, and strings for class expressions
     * @return the question, with no options
     */
    public Question ask(Triple... triples) {
        if (triples.length == 0) {
            throw Refusals.invalid("A question needs at least one triple.");
        }
        return new Question(this, new Subject.Triples(List.of(triples)), Options.DEFAULT, null);
    }

    /** {@return a question whose {@link Question#distribution} is that of every variable but the coins} */
    public Question askAllVariables() {
        return new Question(this, Question.ALL_VARIABLES, Options.DEFAULT, null);
    }

    /**
     * Starts a question for {@link Question#descriptions} or {@link Question#rewritten}.
     *
     * @param things one or more individuals, classes or class expressions, such as {@code :ann} or {@code :child some :Man}
     * @return the question, whose least probability is 1
     */
    public Question describe(String... things) {
        if (things.length == 0) {
            throw Refusals.invalid("A description needs at least one individual or class.");
        }
        List<Node> names =
                Stream.of(things).map(NodeFactory::createLiteralString).toList();
        return new Question(this, new Subject.Things(names), Options.DEFAULT.withAtLeast(1), null);
    }

    /**
     * Starts a question about the rows of a SPARQL pattern, on the graph that each world entails.
     *
     * @param pattern what would stand between the braces of a {@code WHERE}, or a whole {@code SELECT} with no prologue.
     *     It may use the prefixes of the data, and {@code rdf}, {@code rdfs}, {@code owl} and {@code xsd}.
     * @return the question, with no options
     */
    public Question askPattern(String pattern) {
        return new Question(this, Requests.parsePattern(pattern, prefixes), Options.DEFAULT, null);
    }

    Inquiry inquiry(Options options, Budget budget) {
        return new Inquiry(reasoner, List.of(prefixes), options, budget);
    }
}
