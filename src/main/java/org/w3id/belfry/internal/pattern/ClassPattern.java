package org.w3id.belfry.internal.pattern;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.vocabulary.OWL2;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.w3id.belfry.internal.formula.Formula;

/** A triple with a class expression at an end. The variables inside take each name in turn: concept matching. */
final class ClassPattern implements Operator {
    private final Triple triple;
    private final Map<Node, ClassTemplate> ends = new LinkedHashMap<>();

    /** Those that can be weakened come last. */
    private final List<Var> inside = new ArrayList<>();

    /** With {@code owl:Thing} for one of these, the triple holds wherever it does with any class. */
    private final Set<Var> weakenable = new HashSet<>();

    private final Map<Var, List<Kind>> kinds = new LinkedHashMap<>();
    private final Set<Var> variables = new LinkedHashSet<>();

    ClassPattern(Triple triple, Map<Node, ClassTemplate> templates) {
        this.triple = triple;
        boolean monotone = !triple.predicateMatches(OWL2.equivalentClass.asNode())
                && !triple.predicateMatches(OWL2.disjointWith.asNode());
        Set<Var> fixed = new HashSet<>();
        for (Node end : List.of(triple.getSubject(), triple.getObject())) {
            ClassTemplate template = templates.get(end);
            if (template == null) {
                variables.addAll(Bindings.variables(end));
                fixed.addAll(Bindings.variables(end));
                continue;
            }
            ends.put(end, template);
            for (ClassTemplate.Place place : template.places()) {
                kinds.putIfAbsent(place.variable(), place.kinds());
                boolean weakens = monotone && place.positive() && !end.equals(triple.getSubject());
                (weakens ? weakenable : fixed).add(place.variable());
            }
        }
        weakenable.removeAll(fixed);
        inside.addAll(kinds.keySet());
        inside.sort(Comparator.comparing(weakenable::contains));
        variables.addAll(inside);
    }

    @Override
    public Set<Var> variables() {
        return variables;
    }

    @Override
    public Set<Var> fixed() {
        return variables;
    }

    @Override
    public boolean isDistinct() {
        return true;
    }

    @Override
    public Solutions solutions(Binding seed, Evaluator evaluator) {
        Binding given = Bindings.restrict(seed, inside);
        List<Var> open =
                inside.stream().filter(variable -> !given.contains(variable)).toList();
        if (open.isEmpty()) {
            return matches(given, Set.of(), seed, evaluator);
        }
        return new Solutions(() -> Solutions.MANY, () -> choose(given, open, seed, evaluator));
    }

    /** The names are tried one variable at a time, and given up as soon as the rest cannot help. */
    private Iterator<Solution> choose(Binding chosen, List<Var> open, Binding seed, Evaluator evaluator) {
        evaluator.hold(1);
        if (open.isEmpty()) {
            return Iter.filter(
                    matches(chosen, Set.of(), seed, evaluator).iterator(), row -> isPossible(row, evaluator));
        } else if (weakenable.containsAll(open)
                && Iter.noneMatch(
                        matches(chosen, Set.copyOf(open), seed, evaluator).iterator(),
                        row -> isPossible(row, evaluator))) {
            return Iter.nullIterator();
        }
        Var variable = open.get(0);
        Terms terms = evaluator.graph().terms();
        return Iter.iter(requireNonNull(kinds.get(variable)))
                .flatMap(kind -> Iter.map(terms.names(kind).iterator(), terms::node))
                .distinct()
                .flatMap(name -> choose(
                        BindingFactory.binding(chosen, variable, name), open.subList(1, open.size()), seed, evaluator));
    }

    private static boolean isPossible(Solution row, Evaluator evaluator) {
        return evaluator.graph().simplified(row.formula()) != Formula.Constant.FALSE;
    }

    private Solutions matches(Binding chosen, Set<Var> weakened, Binding seed, Evaluator evaluator) {
        Map<Node, OWLClassExpression> expressions = new HashMap<>();
        for (Map.Entry<Node, ClassTemplate> end : ends.entrySet()) {
            Optional<OWLClassExpression> expression =
                    end.getValue().instance(chosen, weakened, evaluator.graph().terms());
            if (expression.isEmpty()) {
                return Solutions.NONE;
            }
            expressions.put(end.getKey(), expression.get());
        }
        Solution inner = new Solution(chosen, Formula.Constant.TRUE);
        return evaluator
                .graph()
                .match(triple, expressions, Bindings.merge(seed, chosen))
                .flatMap(row -> Iter.singletonIterator(inner.join(row)));
    }
}
