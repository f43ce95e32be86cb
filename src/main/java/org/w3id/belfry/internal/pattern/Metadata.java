package org.w3id.belfry.internal.pattern;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Annotations;

/** The part of the entailed graph that states no axiom: labels, declarations and their like. */
final class Metadata {
    /** How many triples a pattern is taken to match if both its ends are open. Counting them would take long. */
    private static final long WITH_OPEN_ENDS = 100_000;

    private final Annotations annotations;
    private final EntailedGraph graph;
    private @Nullable Set<Node> aboveProperties;

    Metadata(Annotations annotations, EntailedGraph graph) {
        this.annotations = annotations;
        this.graph = graph;
    }

    Solutions match(Triple triple, Binding seed) {
        Node subject = valueOrAny(triple.getSubject(), seed);
        Node predicate = valueOrAny(triple.getPredicate(), seed);
        Node object = valueOrAny(triple.getObject(), seed);
        return new Solutions(
                () -> subject.isConcrete() || object.isConcrete() || predicate.equals(RDF.Nodes.type)
                        ? annotations
                                .match(subject, predicate, object)
                                .limit(WITH_OPEN_ENDS)
                                .count()
                        : WITH_OPEN_ENDS,
                () -> Iter.iter(triples(subject, predicate, object))
                        .map(found -> solution(triple, found))
                        .removeNulls());
    }

    private static Node valueOrAny(Node term, Binding seed) {
        return Objects.requireNonNullElse(Bindings.value(term, seed), Node.ANY);
    }

    private static @Nullable Solution solution(Triple pattern, Annotations.Annotation found) {
        Binding binding = Bindings.bind(
                BindingFactory.empty(), pattern.getSubject(), found.triple().getSubject());
        binding = Bindings.bind(binding, pattern.getPredicate(), found.triple().getPredicate());
        binding = Bindings.bind(binding, pattern.getObject(), found.triple().getObject());
        return binding == null ? null : new Solution(binding, found.label());
    }

    private Iterator<Annotations.Annotation> triples(Node subject, Node predicate, Node object) {
        if (predicate.isConcrete()) {
            return annotations.logicalSubProperties(predicate).isEmpty()
                    ? stored(subject, predicate, object)
                    : withAssertions(subject, predicate, object);
        }
        return Iter.concat(
                Iter.filter(
                        stored(subject, predicate, object),
                        found -> !aboveProperties().contains(found.triple().getPredicate())),
                Iter.flatMap(aboveProperties().iterator(), above -> withAssertions(subject, above, object)));
    }

    private Iterator<Annotations.Annotation> stored(Node subject, Node predicate, Node object) {
        return annotations
                .match(subject, predicate, object)
                .map(found -> new Annotations.Annotation(found.triple(), Annotated.of(found.triple(), found.label())))
                .iterator();
    }

    /** The triples of a predicate such as {@code rdfs:label}, to which those of {@code foaf:name} add. */
    private Iterator<Annotations.Annotation> withAssertions(Node subject, Node predicate, Node object) {
        Map<Triple, List<Formula>> ways = new LinkedHashMap<>();
        stored(subject, predicate, object)
                .forEachRemaining(found -> ways.computeIfAbsent(found.triple(), key -> new ArrayList<>())
                        .add(found.label()));
        Var from = Var.alloc("subject");
        Var to = Var.alloc("object");
        Binding seed = subject.isConcrete() ? BindingFactory.binding(from, subject) : BindingFactory.empty();
        Binding ends = object.isConcrete() ? BindingFactory.binding(seed, to, object) : seed;
        annotations
                .logicalSubProperties(predicate)
                .forEach((property, below) -> graph.match(Triple.create(from, Terms.iriNode(property), to), ends)
                        .forEach(row -> ways.computeIfAbsent(
                                        Triple.create(
                                                row.binding().get(from),
                                                predicate,
                                                row.binding().get(to)),
                                        key -> new ArrayList<>())
                                .add(Solution.and(
                                        row.formula(),
                                        Annotated.of(
                                                Triple.create(
                                                        Terms.iriNode(property), RDFS.Nodes.subPropertyOf, predicate),
                                                below)))));
        return Iter.map(
                ways.entrySet().iterator(),
                found -> new Annotations.Annotation(found.getKey(), Formula.or(found.getValue())));
    }

    private Set<Node> aboveProperties() {
        if (aboveProperties == null) {
            aboveProperties = annotations
                    .match(Node.ANY, RDFS.Nodes.subPropertyOf, Node.ANY)
                    .map(found -> found.triple().getObject())
                    .filter(above -> !annotations.logicalSubProperties(above).isEmpty())
                    .collect(Collectors.toCollection(LinkedHashSet::new));
        }
        return aboveProperties;
    }
}
