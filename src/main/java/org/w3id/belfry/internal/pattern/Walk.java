package org.w3id.belfry.internal.pattern;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Refusals;

/** A property path, read in one direction. As in SPARQL, only {@code ?}, {@code *} and {@code +} merge equal ends. */
sealed interface Walk {
    /** A node, and the worlds in which a walk leads there. */
    record Step(Node node, Formula worlds) {}

    List<Step> from(Node start, Evaluator evaluator);

    default List<Step> between(Node start, Node end, Evaluator evaluator) {
        return evaluator
                .remembered(
                        List.of(this, "by end"),
                        start,
                        () -> from(start, evaluator).stream().collect(Collectors.groupingBy(Step::node)))
                .getOrDefault(end, List.of());
    }

    /** At least the nodes from which it leads anywhere. */
    Set<Node> starts(Evaluator evaluator);

    /** Whether it may take no step. */
    boolean mayStay();

    static Walk of(Path path, boolean forward) {
        if (path instanceof P_Path0 link) {
            return new Link(link.getNode(), Set.of(), link.isForward() == forward);
        } else if (path instanceof P_Inverse inverse) {
            return of(inverse.getSubPath(), !forward);
        } else if (path instanceof P_NegPropSet negated) {
            List<Walk> ways = new ArrayList<>();
            if (!negated.getFwdNodes().isEmpty() || negated.getBwdNodes().isEmpty()) {
                ways.add(new Link(Link.ANY, Set.copyOf(negated.getFwdNodes()), forward));
            }
            if (!negated.getBwdNodes().isEmpty()) {
                ways.add(new Link(Link.ANY, Set.copyOf(negated.getBwdNodes()), !forward));
            }
            return new Alternative(ways);
        } else if (path instanceof P_Alt either) {
            return new Alternative(List.of(of(either.getLeft(), forward), of(either.getRight(), forward)));
        } else if (path instanceof P_Seq both) {
            Walk left = of(both.getLeft(), forward);
            Walk right = of(both.getRight(), forward);
            return forward ? new Sequence(left, right) : new Sequence(right, left);
        } else if (path instanceof P_ZeroOrOne || path instanceof P_ZeroOrMore1 || path instanceof P_OneOrMore1) {
            return new Repetition(
                    of(((P_Path1) path).getSubPath(), forward),
                    !(path instanceof P_OneOrMore1),
                    !(path instanceof P_ZeroOrOne));
        }
        throw Refusals.invalid("The path " + path + " is ARQ's own, and cannot be part of a pattern."
                + " Write it with SPARQL's /, |, ^, !, ?, * and +.");
    }

    /** One triple, whose predicate is the given one, or any but those excluded. */
    record Link(Node predicate, Set<Node> excluded, boolean forward) implements Walk {
        private static final Var ANY = Var.alloc("predicate");
        private static final Var START = Var.alloc("start");
        private static final Var END = Var.alloc("end");

        @Override
        public List<Step> from(Node start, Evaluator evaluator) {
            return evaluator.remembered(this, start, () -> steps(BindingFactory.binding(START, start), evaluator));
        }

        @Override
        public List<Step> between(Node start, Node end, Evaluator evaluator) {
            return steps(BindingFactory.binding(START, start, END, end), evaluator);
        }

        private List<Step> steps(Binding seed, Evaluator evaluator) {
            return evaluator.held(triples(seed, evaluator)).stream()
                    .map(triple -> new Step(triple.binding().get(END), triple.formula()))
                    .toList();
        }

        private Iter<Solution> triples(Binding seed, Evaluator evaluator) {
            Triple triple = forward ? Triple.create(START, predicate, END) : Triple.create(END, predicate, START);
            return Iter.iter(evaluator.graph().match(triple, seed).iterator())
                    .filter(found -> excluded.isEmpty()
                            || !excluded.contains(found.binding().get(ANY)));
        }

        @Override
        public Set<Node> starts(Evaluator evaluator) {
            Set<Node> starts = new LinkedHashSet<>();
            triples(BindingFactory.empty(), evaluator)
                    .forEach(found -> starts.add(found.binding().get(START)));
            return starts;
        }

        @Override
        public boolean mayStay() {
            return false;
        }
    }

    /** {@code a|b}. */
    record Alternative(List<Walk> ways) implements Walk {
        @Override
        public List<Step> from(Node start, Evaluator evaluator) {
            return ways.stream()
                    .flatMap(way -> way.from(start, evaluator).stream())
                    .toList();
        }

        @Override
        public Set<Node> starts(Evaluator evaluator) {
            Set<Node> starts = new LinkedHashSet<>();
            ways.forEach(way -> starts.addAll(way.starts(evaluator)));
            return starts;
        }

        @Override
        public boolean mayStay() {
            return ways.stream().anyMatch(Walk::mayStay);
        }
    }

    /** {@code a/b}. */
    record Sequence(Walk first, Walk second) implements Walk {
        @Override
        public List<Step> from(Node start, Evaluator evaluator) {
            return then(start, middle -> second.from(middle, evaluator), evaluator);
        }

        private List<Step> then(Node start, Function<Node, List<Step>> rest, Evaluator evaluator) {
            List<Step> steps = new ArrayList<>();
            for (Step middle : first.from(start, evaluator)) {
                List<Step> ends = rest.apply(middle.node);
                evaluator.hold(ends.size());
                ends.forEach(end -> steps.add(new Step(end.node, Solution.and(middle.worlds, end.worlds))));
            }
            return steps;
        }

        @Override
        public Set<Node> starts(Evaluator evaluator) {
            return first.starts(evaluator);
        }

        @Override
        public boolean mayStay() {
            return first.mayStay() && second.mayStay();
        }
    }

    /** {@code a?}, {@code a*} or {@code a+}. */
    record Repetition(Walk step, boolean optional, boolean repeated) implements Walk {
        @Override
        public List<Step> from(Node start, Evaluator evaluator) {
            return evaluator.remembered(this, start, () -> Reached.from(start, this, evaluator));
        }

        @Override
        public Set<Node> starts(Evaluator evaluator) {
            return optional ? evaluator.graph().nodes() : step.starts(evaluator);
        }

        @Override
        public boolean mayStay() {
            return optional || step.mayStay();
        }
    }
}
