package org.w3id.belfry.internal.kb.syntax;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Annotations;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Reads and prints Manchester syntax with the names of one knowledge base and the prefixes of one query. Immutable.
 *
 * <p>The OWL API's parser is not used, because it must be told the kind of each name before it sees its place, which
 * rules out fresh names; it takes ":r some" for a restriction to {@code owl:Thing}; and its nesting has no limit.
 */
public final class Manchester {
    private final Lexicon lexicon;
    private final Prefixes prefixes;
    private final Budget budget;

    /**
     * Creates a reader and printer, at no cost.
     *
     * @param prefixes maps from a prefix, without its colon, to its namespace, in order of precedence; {@code rdf},
     *     {@code rdfs}, {@code owl} and {@code xsd} are always known
     */
    public Manchester(Lexicon lexicon, List<Map<String, String>> prefixes, Budget budget) {
        this.lexicon = lexicon;
        this.prefixes = new Prefixes(prefixes);
        this.budget = budget;
    }

    public OWLClassExpression classExpression(String text) {
        return read(
                text, (tokens, names) -> new ClassParser(tokens, names, new DataParser(tokens, names)).expression());
    }

    /** An axiom such as {@code :A SubClassOf :r some :B}, {@code :a Type :C}, {@code :a :r :b} or {@code Transitive: :r}. */
    public OWLAxiom axiom(String text) {
        return read(text, (tokens, names) -> new AxiomParser(tokens, names).axiom());
    }

    /** A text such as {@code :doc dct:subject :bees}, if its predicate is an annotation property. */
    public Optional<Triple> annotation(String text, Annotations annotations) {
        Tokens tokens = new Tokens(text, budget);
        Names names = new Names(lexicon, prefixes, tokens);
        Optional<Node> property = tokens.peek().isName() && tokens.peek(2).kind() != Token.Kind.END
                ? names.annotationProperty(tokens.peek(1), annotations)
                : Optional.empty();
        return property.map(predicate -> {
            Node subject = NodeFactory.createURI(names.iri().toString());
            tokens.take();
            Node object = tokens.peek().isLiteral()
                    ? Owl.node(new DataParser(tokens, names).literal())
                    : NodeFactory.createURI(names.iri().toString());
            tokens.expectEnd();
            return Triple.create(subject, predicate, object);
        });
    }

    /** The entity of that name, which is fresh if the name is an unknown IRI or prefixed name. */
    public <E extends OWLEntity> E entity(String name, EntityType<E> type) {
        return read(name, (tokens, names) -> names.entity(type));
    }

    /** The IRI of a name, whatever its kind. */
    public IRI iri(String name) {
        return read(name, (tokens, names) -> names.iri());
    }

    /** A literal such as {@code "x"@en}, {@code "1"^^xsd:int}, {@code 1.5} or {@code true}. */
    public OWLLiteral literal(String text) {
        return read(text, (tokens, names) -> new DataParser(tokens, names).literal());
    }

    /** One line, with prefixed names where a prefix fits. */
    public String print(OWLObject object) {
        return new Printer(prefixes).print(object);
    }

    private <T> T read(String text, BiFunction<Tokens, Names, T> parser) {
        Tokens tokens = new Tokens(text, budget);
        T result = parser.apply(tokens, new Names(lexicon, prefixes, tokens));
        tokens.expectEnd();
        return result;
    }
}
