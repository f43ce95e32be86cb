package org.w3id.belfry.internal.pattern;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.function.FunctionEnv;
import org.w3id.belfry.internal.limit.Budget;

/** A pattern that is ready to be evaluated. It is immutable, and knows nothing of any knowledge base. */
public final class GraphPattern {
    /** So many rows are found one by one, for a query with {@code LIMIT}. */
    private static final int STREAMED_ROWS = 10_000;

    private final Operator root;
    private final Set<Var> variables;
    private final Set<String> negations;
    private final TripleSyntax dialect;

    private final Optional<List<Triple>> triples;

    private GraphPattern(
            Operator root,
            Set<Var> variables,
            Set<String> negations,
            TripleSyntax dialect,
            Optional<List<Triple>> triples) {
        this.triples = triples;
        this.root = root;
        this.variables = variables;
        this.negations = negations;
        this.dialect = dialect;
    }

    /** A list of triples: their join. */
    public static GraphPattern of(List<Triple> triples) {
        Operator join = Join.of(
                triples.stream()
                        .<Operator>map(triple -> new TriplePattern(triple, TripleSyntax.LIST))
                        .toList(),
                List.of());
        return new GraphPattern(join, join.variables(), Set.of(), TripleSyntax.LIST, Optional.of(triples));
    }

    /** A piece of algebra as the parser gives it. Refuses what has no meaning for the worlds of a row. */
    public static GraphPattern of(Op op, Budget budget) {
        Set<Var> variables = PatternCompiler.named(OpVars.visibleVars(op));
        PatternCompiler compiler = new PatternCompiler(budget);
        Operator root = Projection.merging(compiler.compile(op, variables), variables);
        Optional<List<Triple>> plain = op instanceof OpBGP basic && variables.equals(OpVars.visibleVars(op))
                ? Optional.of(basic.getPattern().getList())
                : Optional.empty();
        return new GraphPattern(root, variables, compiler.negations(), TripleSyntax.PATTERN, plain);
    }

    /** The variables that a row may bind. */
    public Set<Var> variables() {
        return variables;
    }

    /** Variables that every row binds. */
    public Set<Var> fixed() {
        return root.fixed();
    }

    /** Its triples, if it has nothing else and no blank nodes. */
    public Optional<List<Triple>> triples() {
        return triples;
    }

    /** Some other triples, read as this pattern's are. */
    public GraphPattern with(List<Triple> others, Budget budget) {
        return dialect == TripleSyntax.LIST ? of(others) : of(new OpBGP(BasicPattern.wrap(others)), budget);
    }

    /** Names a part of the pattern by which one more triple can take a row away, if there is one. */
    public Optional<String> negation() {
        return negations.stream().findFirst();
    }

    /**
     * The distinct rows that some world may have, of those that are compatible with the seed. With no variables there
     * is always one.
     */
    public Iterator<Solution> solutions(EntailedGraph graph, Binding seed, FunctionEnv functions, Budget budget) {
        Evaluator evaluator = new Evaluator(graph, functions, budget);
        Iterator<Solution> rows =
                root.solutions(Bindings.restrict(seed, variables), evaluator).iterator();
        if (variables.isEmpty()) {
            return Iter.singletonIterator(new Solution(BindingFactory.empty(), Solution.any(Iter.toList(rows))));
        } else if (dialect == TripleSyntax.LIST) {
            return rows;
        }
        // The rest are counted before any is weighed, so that a pattern that explodes is refused soon.
        Supplier<Iterator<Solution>> first =
                () -> Iter.iter(IntStream.range(0, STREAMED_ROWS).iterator())
                        .takeWhile(count -> rows.hasNext())
                        .map(count -> rows.next());
        Supplier<Iterator<Solution>> rest = () -> evaluator.held(rows).iterator();
        return Iter.flatMap(List.of(first, rest).iterator(), Supplier::get);
    }
}
