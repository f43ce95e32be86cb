package org.w3id.belfry.internal.pattern;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.path.Path;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;

/** A property path between two terms. It is followed from an end that has a value. */
final class PathPattern implements Operator {
    /** How many rows a path from a given node is taken to have: joined after a short list, before a long one. */
    private static final long FROM_ONE_NODE = 100;

    private final Node subject;
    private final Node object;
    private final Walk forwards;
    private final Walk backwards;
    private final Set<Var> variables;

    PathPattern(Node subject, Path path, Node object) {
        this.subject = subject;
        this.object = object;
        forwards = Walk.of(path, true);
        backwards = Walk.of(path, false);
        variables = Bindings.variables(subject, object);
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
    public Solutions solutions(Binding seed, Evaluator evaluator) {
        Node from = Bindings.value(subject, seed);
        Node to = Bindings.value(object, seed);
        if (from == null && to == null) {
            return new Solutions(
                    () -> Solutions.MANY,
                    () -> Iter.iter(forwards.starts(evaluator)).flatMap(start -> rows(start, null, true, evaluator)));
        }
        // The walks from a constant are found once for all rows.
        boolean forward = to == null || (from != null && (subject.isConcrete() || object.isVariable()));
        return new Solutions(
                () -> from == null || to == null ? FROM_ONE_NODE : 1,
                () -> rows(requireNonNull(forward ? from : to), forward ? to : from, forward, evaluator));
    }

    private Iterator<Solution> rows(Node start, @Nullable Node wanted, boolean forward, Evaluator evaluator) {
        Walk walk = forward ? forwards : backwards;
        // Between two variables, a path of no steps leads only from a node of the graph.
        boolean constant =
                Bindings.value(subject, evaluator.outer()) != null || Bindings.value(object, evaluator.outer()) != null;
        Formula inGraph = constant || !walk.mayStay()
                ? Formula.Constant.TRUE
                : evaluator.graph().hasNode(start);
        Binding begun = Bindings.bind(BindingFactory.empty(), forward ? subject : object, start);
        return Iter.iter(wanted == null ? walk.from(start, evaluator) : walk.between(start, wanted, evaluator))
                .map(step -> {
                    Binding binding = Bindings.bind(begun, forward ? object : subject, step.node());
                    return binding == null
                            ? null
                            : new Solution(binding, step.worlds())
                                    .where(step.node().equals(start) ? inGraph : Formula.Constant.TRUE);
                })
                .filter(row -> row != null && row.isPossible());
    }
}
