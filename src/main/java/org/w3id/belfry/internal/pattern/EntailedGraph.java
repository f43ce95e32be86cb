package org.w3id.belfry.internal.pattern;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.vocabulary.OWL2;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.pattern.TripleReader.Reading;

/** The entailed graphs of all worlds, laid over each other: each triple with its goal. It belongs to one thread. */
public final class EntailedGraph {
    private static final Var SUBJECT = Var.alloc("subject");
    private static final Var PREDICATE = Var.alloc("predicate");
    private static final Var OBJECT = Var.alloc("object");

    /** How many triples one node is taken to have. Counting them would ask the logic about every predicate. */
    private static final long ABOUT_ONE_NODE = 1_000;

    private record Written(Triple triple, TripleSyntax dialect) {}

    /** What a written triple may be: an axiom, by its predicate, or one that states none. */
    private record Read(Map<Node, List<Reading>> axioms, Optional<Triple> metadata) {}

    private final Terms terms;
    private final TripleReader reader;
    private final CandidatePairs ends;
    private final Metadata metadata;
    private final UnaryOperator<Formula> simplifier;
    private final Map<Written, Read> read = new HashMap<>();
    private @Nullable Set<Node> describedProperties;

    /**
     * Prepares to match triples.
     *
     * @param source null if any triple between names may count, as in a world that entails everything
     * @param simplifier turns a formula that holds in all worlds, or in none, into a constant
     */
    public EntailedGraph(
            KnowledgeBase knowledgeBase,
            Manchester manchester,
            @Nullable PairSource source,
            UnaryOperator<Formula> simplifier) {
        this.simplifier = simplifier;
        terms = new Terms(knowledgeBase, manchester);
        reader = new TripleReader(terms, knowledgeBase);
        metadata = new Metadata(knowledgeBase.annotations(), this);
        ends = new CandidatePairs(knowledgeBase, terms, source);
    }

    Terms terms() {
        return terms;
    }

    Formula simplified(Formula formula) {
        return formula instanceof Formula.Constant ? formula : simplifier.apply(formula);
    }

    /** The triple of a list with an IRI for each string that names one entity, so that equal names are equal terms. */
    public Triple withIris(Triple triple) {
        if (triple.getPredicate().isVariable()
                || reader.asMetadata(triple, TripleSyntax.LIST).isPresent()) {
            return triple;
        }
        Reading reading = reader.readings(triple, TripleSyntax.LIST).get(0);
        return Triple.create(
                reading.subject() instanceof OWLEntity named ? terms.node(named) : triple.getSubject(),
                triple.getPredicate(),
                reading.object() instanceof OWLEntity named ? terms.node(named) : triple.getObject());
    }

    Solutions match(Triple triple, Binding seed) {
        return match(triple, TripleSyntax.PATTERN, seed);
    }

    /** The values for the triple's variables that are compatible with the seed. */
    Solutions match(Triple triple, TripleSyntax dialect, Binding seed) {
        Read known = read.computeIfAbsent(new Written(triple, dialect), written -> read(triple, dialect));
        Node predicate = Bindings.value(triple.getPredicate(), seed);
        List<Solutions> parts = new ArrayList<>(2);
        if (predicate == null) {
            parts.add(new Solutions(
                    () -> 1,
                    () -> Iter.flatMap(
                            known.axioms.values().iterator(),
                            readings -> match(triple, readings, dialect, seed).iterator())));
        } else if (known.axioms.containsKey(predicate)) {
            parts.add(match(triple, known.axioms.get(predicate), dialect, seed));
        }
        known.metadata.ifPresent(stored -> parts.add(metadata.match(stored, seed)));
        Solutions all = Solutions.concat(parts);
        if (predicate != null) {
            return all;
        }
        boolean anchored =
                Bindings.value(triple.getSubject(), seed) != null || Bindings.value(triple.getObject(), seed) != null;
        return new Solutions(() -> anchored ? ABOUT_ONE_NODE : Solutions.MANY, all::iterator);
    }

    private Read read(Triple triple, TripleSyntax dialect) {
        Map<Node, List<Reading>> axioms = new LinkedHashMap<>();
        for (Reading reading : reader.readings(triple, dialect)) {
            Node predicate = triple.getPredicate().isVariable() ? reading.form().predicate() : triple.getPredicate();
            axioms.computeIfAbsent(predicate, key -> new ArrayList<>(1)).add(reading);
        }
        return new Read(axioms, reader.asMetadata(triple, dialect));
    }

    /** One IRI may be both an object and a data property, and a triple about it is then one row all the same. */
    private Solutions match(Triple triple, List<Reading> readings, TripleSyntax dialect, Binding seed) {
        if (readings.size() == 1) {
            return match(triple, readings.get(0), dialect, seed);
        }
        Solutions all = Solutions.concat(readings.stream()
                .map(reading -> match(triple, reading, dialect, seed))
                .toList());
        return readings.get(0).form().subject() == Kind.INDIVIDUAL
                ? all
                : new Solutions(all::size, () -> {
                    Map<Binding, List<Solution>> equal = new LinkedHashMap<>();
                    all.forEach(row -> equal.computeIfAbsent(row.binding(), key -> new ArrayList<>(1))
                            .add(row));
                    return Iter.map(
                            equal.entrySet().iterator(),
                            row -> new Solution(row.getKey(), Solution.any(row.getValue())));
                });
    }

    /** As the other, for a triple whose ends may be class expressions. Such an end binds nothing. */
    Solutions match(Triple triple, Map<Node, OWLClassExpression> expressions, Binding seed) {
        UnaryOperator<Node> placeholder = term -> expressions.containsKey(term) ? OWL2.Thing.asNode() : term;
        Triple plain = Triple.create(
                placeholder.apply(triple.getSubject()), triple.getPredicate(), placeholder.apply(triple.getObject()));
        OWLObject subject = expressions.get(triple.getSubject());
        OWLObject object = expressions.get(triple.getObject());
        return Solutions.concat(reader.readings(plain, TripleSyntax.PATTERN).stream()
                .filter(reading -> object == null || reading.form().object() == Kind.CLASS)
                .map(reading -> new Reading(
                        reading.form(),
                        subject == null ? reading.subject() : subject,
                        object == null ? reading.object() : object))
                .map(reading -> match(plain, reading, TripleSyntax.PATTERN, seed))
                .toList());
    }

    private Solutions match(Triple triple, Reading reading, TripleSyntax dialect, Binding seed) {
        TripleForm form = reading.form();
        if (triple.isConcrete()) {
            Goal goal = goal(form, requireNonNull(reading.subject()), requireNonNull(reading.object()));
            return Solutions.of(List.of(new Solution(BindingFactory.empty(), goal)));
        }
        Node from = Bindings.value(triple.getSubject(), seed);
        Node to = Bindings.value(triple.getObject(), seed);
        OWLObject subject = end(reading.subject(), from, form.subject());
        OWLObject object = end(reading.object(), to, form.object());
        if ((from != null && subject == null) || (to != null && object == null)) {
            return Solutions.NONE;
        }
        // A logic compares literals by value, and a variable takes only the spelling that it would get unseeded.
        boolean bySpelling =
                dialect == TripleSyntax.PATTERN && reading.object() == null && object instanceof OWLLiteral;
        Pairs pairs = ends.of(form, subject, object);
        Binding begun = Bindings.bind(BindingFactory.empty(), triple.getPredicate(), form.predicate());
        return new Solutions(
                pairs::size,
                () -> Iter.iter(pairs.iterator())
                        .filter(pair -> !bySpelling || isSpelt(form, pair.subject(), requireNonNull(to)))
                        .map(pair -> {
                            Binding binding = Bindings.bind(
                                    begun, triple.getSubject(), from == null ? terms.knownNode(pair.subject()) : from);
                            binding = Bindings.bind(
                                    binding, triple.getObject(), to == null ? terms.knownNode(pair.object()) : to);
                            return binding == null
                                    ? null
                                    : new Solution(binding, goal(form, pair.subject(), pair.object()));
                        })
                        .removeNulls());
    }

    private @Nullable OWLObject end(@Nullable OWLObject constant, @Nullable Node value, Kind kind) {
        return constant != null || value == null ? constant : terms.known(value, kind);
    }

    private boolean isSpelt(TripleForm form, OWLObject subject, Node literal) {
        return Iter.anyMatch(
                ends.of(form, subject, null).iterator(),
                pair -> terms.node(pair.object()).equals(literal));
    }

    private static Goal goal(TripleForm form, OWLObject subject, OWLObject object) {
        return new Goal.Entailed(form.axiom().apply(subject, object));
    }

    /** The worlds whose graph has the node. A property that is only ever a predicate is none, as in the stored graph. */
    Formula hasNode(Node node) {
        if (terms.known(node, Kind.INDIVIDUAL) != null
                || terms.known(node, Kind.CLASS) != null
                || describedProperties().contains(node)) {
            return Formula.Constant.TRUE;
        }
        List<Solution> triples = new ArrayList<>();
        Triple any = Triple.create(SUBJECT, PREDICATE, OBJECT);
        metadata.match(any, BindingFactory.binding(SUBJECT, node)).forEach(triples::add);
        Binding asObject = BindingFactory.binding(OBJECT, node);
        (node.isLiteral() ? match(any, asObject) : metadata.match(any, asObject)).forEach(triples::add);
        return Solution.any(triples);
    }

    /** The nodes of the graphs of all worlds. */
    Set<Node> nodes() {
        Set<Node> nodes = new LinkedHashSet<>();
        Stream.of(Kind.INDIVIDUAL, Kind.CLASS)
                .flatMap(kind -> terms.names(kind).stream())
                .forEach(name -> nodes.add(terms.node(name)));
        nodes.addAll(describedProperties());
        for (OWLObject property : terms.names(Kind.DATA_PROPERTY)) {
            ends.of(TripleForm.of((OWLDataProperty) property), null, null)
                    .forEach(pair -> nodes.add(terms.node(pair.object())));
        }
        metadata.match(Triple.create(SUBJECT, PREDICATE, OBJECT), BindingFactory.empty())
                .forEach(triple ->
                        Stream.of(SUBJECT, OBJECT).map(triple.binding()::get).forEach(nodes::add));
        return nodes;
    }

    private Set<Node> describedProperties() {
        if (describedProperties == null) {
            describedProperties = ends.inSchema().stream()
                    .filter(entity ->
                            (entity.isOWLObjectProperty() || entity.isOWLDataProperty()) && !entity.isBuiltIn())
                    .map(terms::node)
                    .collect(Collectors.toCollection(LinkedHashSet::new));
        }
        return describedProperties;
    }
}
