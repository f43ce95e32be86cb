package org.w3id.belfry.internal.rdf.facts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDFS;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLProperty;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Annotations;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Lazy;
import org.w3id.belfry.internal.rdf.storage.Buckets;

/** The annotations as they were read. What follows for a superproperty is worked out when it is asked for. */
public final class ColumnAnnotations implements Annotations {
    private final Numbering<Node> predicates;
    private final Numbering<Node> terms;
    private final LabelledTriples table;
    private final AnnotationCollector.Properties properties;
    private final AnnotationCollector.Spellings spellings;
    private final Set<OWLProperty> logicalProperties = new HashSet<>();
    private final Lazy<Buckets> byObject;
    private final Map<Node, Map<Node, Formula>> below = new ConcurrentHashMap<>();

    ColumnAnnotations(
            Numbering<Node> predicates,
            Numbering<Node> terms,
            LabelledTriples table,
            AnnotationCollector.Properties properties,
            AnnotationCollector.Spellings spellings) {
        this.predicates = predicates;
        this.terms = terms;
        this.table = table;
        this.properties = properties;
        this.spellings = spellings;
        byObject = new Lazy<>(() -> new Buckets(table.size(), terms.size(), table::object));
    }

    public LabelledTriples table() {
        return table;
    }

    /** The stored triple with a number in the table. */
    public Triple triple(int fact) {
        return triple(fact, predicates.get(table.predicate(fact)));
    }

    private Triple triple(int fact, Node predicate) {
        return Triple.create(
                spellings.shown().apply(terms.get(table.subject(fact))),
                predicate,
                spellings.shown().apply(terms.get(table.object(fact))));
    }

    @Override
    public Stream<Annotation> match(Node subject, Node predicate, Node object) {
        if (!predicate.isConcrete()) {
            return Stream.concat(predicates.values().stream(), properties.annotation().stream())
                    .distinct()
                    .flatMap(each -> match(subject, each, object));
        }
        Map<Node, Formula> included = subProperties(predicate);
        if (included.size() == 1) {
            return stored(subject, predicate, object)
                    .mapToObj(fact -> new Annotation(triple(fact, predicate), table.sortedLabel(fact)));
        }
        Map<Triple, List<Formula>> ways = new LinkedHashMap<>();
        included.forEach((property, inclusion) -> stored(subject, property, object)
                .forEach(fact -> ways.computeIfAbsent(triple(fact, predicate), unused -> new ArrayList<>(1))
                        .add(Formula.and(List.of(inclusion, table.label(fact))))));
        return ways.entrySet().stream().map(entry -> new Annotation(entry.getKey(), Formula.or(entry.getValue())));
    }

    private IntStream stored(Node subject, Node predicate, Node object) {
        int property = predicates.find(predicate);
        int from = subject.isConcrete() ? terms.find(spellings.kept().apply(subject)) : 0;
        int to = object.isConcrete() ? terms.find(spellings.kept().apply(object)) : 0;
        if (property < 0 || from < 0 || to < 0) {
            return IntStream.empty();
        } else if (subject.isConcrete()) {
            return object.isConcrete()
                    ? IntStream.of(table.find(property, from, to)).filter(fact -> fact >= 0)
                    : IntStream.range(table.ceiling(property, from, 0), table.ceiling(property, from + 1, 0));
        }
        int start = table.start(property);
        int end = table.end(property);
        return object.isConcrete()
                ? byObject.get().withKey(to).intStream().filter(fact -> fact >= start && fact < end)
                : IntStream.range(start, end);
    }

    /** The property and those below it, each with the worlds in which it is so. */
    private Map<Node, Formula> subProperties(Node property) {
        return terms.find(property) < 0
                ? Map.of(property, Formula.Constant.TRUE)
                : below.computeIfAbsent(property, this::inclusions);
    }

    /** Keeps for each property the least sets of uncertain inclusions that lead from it to the top one. */
    private Map<Node, Formula> inclusions(Node top) {
        Map<Node, List<Set<Formula>>> supports = new LinkedHashMap<>();
        Deque<Map.Entry<Node, Set<Formula>>> open = new ArrayDeque<>(List.of(Map.entry(top, Set.of())));
        while (!open.isEmpty()) {
            Map.Entry<Node, Set<Formula>> next = open.remove();
            List<Set<Formula>> known = supports.computeIfAbsent(next.getKey(), unused -> new ArrayList<>());
            if (known.stream().noneMatch(next.getValue()::containsAll)) {
                known.removeIf(larger -> larger.containsAll(next.getValue()));
                known.add(next.getValue());
                stored(Node.ANY, RDFS.Nodes.subPropertyOf, next.getKey()).forEach(fact -> {
                    Set<Formula> support = new LinkedHashSet<>(next.getValue());
                    support.add(table.label(fact));
                    support.remove(Formula.Constant.TRUE);
                    open.add(Map.entry(terms.get(table.subject(fact)), support));
                });
            }
        }
        Map<Node, Formula> worlds = new LinkedHashMap<>();
        supports.forEach((property, sets) -> worlds.put(
                property,
                Formula.or(
                        sets.stream().map(set -> Formula.and(List.copyOf(set))).toList())));
        return worlds;
    }

    @Override
    public Set<Node> properties() {
        return Collections.unmodifiableSet(properties.annotation());
    }

    @Override
    public Map<OWLProperty, Formula> logicalSubProperties(Node predicate) {
        Map<OWLProperty, Formula> logical = new LinkedHashMap<>();
        if (answersFor(predicate)) {
            subProperties(predicate)
                    .forEach((name, inclusion) ->
                            logicalProperties(name).forEach(property -> logical.put(property, inclusion)));
        }
        return logical;
    }

    private Stream<OWLProperty> logicalProperties(Node name) {
        IRI iri = Owl.iri(name.getURI());
        return Stream.<OWLProperty>of(Owl.OWL.getOWLObjectProperty(iri), Owl.OWL.getOWLDataProperty(iri))
                .filter(logicalProperties::contains);
    }

    /** Takes the object and data properties of the signature, before the annotations are shared. */
    public void resolve(Signature signature) {
        logicalProperties.addAll(signature.objectProperties());
        logicalProperties.addAll(signature.dataProperties());
    }

    @Override
    public boolean isMetadata(OWLProperty property) {
        return properties.metadata().contains(NodeFactory.createURI(property.toStringID()));
    }
}
