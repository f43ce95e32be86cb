package org.w3id.belfry.internal.sparql;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.io.IndentedWriter;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.Transform;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExt;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.iterator.QueryIterRepeatApply;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.apache.jena.sparql.pfunction.PropertyFunction;
import org.apache.jena.sparql.pfunction.PropertyFunctionBase;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.apache.jena.sparql.util.NodeIsomorphismMap;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.pattern.Bindings;
import org.w3id.belfry.internal.pattern.GraphPattern;
import org.w3id.belfry.internal.question.PatternRows;
import org.w3id.belfry.internal.question.Subject;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * {@code SERVICE belf:entailed}, ready to run. ARQ cannot look inside, so it cannot put values in the place of
 * variables, which would change the rows. It belongs to one evaluation of a query.
 */
final class EntailedBlock extends OpExt {
    /** A question about {@code belf:row}. */
    record RowQuestion(Node function, PropFuncArg object) {
        /** The variables that stand before the first option. */
        List<Var> outputs() {
            return nodes().stream()
                    .takeWhile(node -> !Mentions.isFunction(node))
                    .filter(Node::isVariable)
                    .map(Var::alloc)
                    .toList();
        }

        List<Node> nodes() {
            return object.isList() ? object.getArgList() : List.of(object.getArg());
        }
    }

    private static final RowQuestion POSSIBLE = new RowQuestion(
            NodeFactory.createURI(Bel.FUNCTION_NS + "holds"),
            new PropFuncArg(NodeFactory.createURI(Bel.FUNCTION_NS + "positively")));

    private record Input(Graph active, Binding values) {}

    private final GraphPattern pattern;
    private final List<RowQuestion> questions;
    private final Op written;
    private final Set<Var> read = new LinkedHashSet<>();

    /** Rows from outside often bring the same values, or none. The answers are kept from the second such row on. */
    private @Nullable Input last;

    private @Nullable List<Binding> lastAnswers;

    EntailedBlock(GraphPattern pattern, List<RowQuestion> questions, Op written) {
        super("entailed");
        this.pattern = pattern;
        this.questions = questions.isEmpty() ? List.of(POSSIBLE) : List.copyOf(questions);
        this.written = written;
        read.addAll(pattern.variables());
        for (RowQuestion question : questions) {
            question.nodes().stream().filter(Node::isVariable).map(Var::alloc).forEach(read::add);
        }
    }

    /** All that ARQ's optimiser needs to know: which variables every row binds, and which only some. */
    @Override
    public Op effectiveOp() {
        Set<Var> always = new LinkedHashSet<>(pattern.fixed());
        questions.forEach(question -> always.addAll(question.outputs()));
        List<Var> sometimes = pattern.variables().stream()
                .filter(name -> !always.contains(name))
                .toList();
        return sometimes.isEmpty()
                ? binding(always)
                : OpLeftJoin.create(binding(always), binding(sometimes), (ExprList) null);
    }

    private static Op binding(Collection<Var> variables) {
        return new OpBGP(BasicPattern.wrap(variables.stream()
                .map(variable -> Triple.create(BlockReader.ROW, RDF.Nodes.value, variable))
                .toList()));
    }

    @Override
    public QueryIterator eval(QueryIterator input, ExecutionContext execution) {
        // A call of the wrong shape is refused even if no row ever reaches it.
        List<PropertyFunction> functions =
                questions.stream().map(question -> built(question, execution)).toList();
        QueryScope scope = QueryScope.of(execution);
        return new QueryIterRepeatApply(input, execution) {
            @Override
            protected QueryIterator nextStage(Binding outside) {
                Iterator<Binding> answers =
                        scope.guard(() -> remembered(Bindings.restrict(outside, read), functions, execution));
                return QueryIterPlainWrapper.create(
                        Iter.iter(answers)
                                .map(row -> Algebra.merge(outside, row))
                                .removeNulls(),
                        execution);
            }
        };
    }

    private static PropertyFunction built(RowQuestion question, ExecutionContext execution) {
        String iri = question.function.getURI();
        PropertyFunction function = PropertyFunctionRegistry.get().get(iri).create(iri);
        function.build(new PropFuncArg(BlockReader.ROW), question.function, question.object, execution);
        return function;
    }

    private Iterator<Binding> remembered(Binding values, List<PropertyFunction> functions, ExecutionContext execution) {
        Input input = new Input(execution.getActiveGraph(), values);
        if (!input.equals(last)) {
            last = input;
            lastAnswers = null;
            return answers(values, functions, execution);
        }
        if (lastAnswers == null) {
            lastAnswers = Iter.toList(answers(values, functions, execution));
        }
        return lastAnswers.iterator();
    }

    /** The first question finds the rows. Each further one is about those, as it would be for a list of triples. */
    private Iterator<Binding> answers(Binding values, List<PropertyFunction> functions, ExecutionContext execution) {
        Set<Var> variables = pattern.variables();
        PatternRows rows = new PatternRows(pattern, values, execution);
        Binding options = Bindings.restrict(
                values, read.stream().filter(name -> !variables.contains(name)).toList());
        Iterator<Binding> answers = ask(functions, 0, new Subject.Rows(rows), options, execution);
        for (int i = 1; i < questions.size(); i++) {
            int question = i;
            answers = Iter.flatMap(
                    answers, row -> ask(functions, question, new Subject.OneRow(rows, row), row, execution));
        }
        return answers;
    }

    private Iterator<Binding> ask(
            List<PropertyFunction> functions, int number, Subject subject, Binding input, ExecutionContext execution) {
        RowQuestion question = questions.get(number);
        return ((PropertyFunctionBase) functions.get(number))
                .exec(input, new PropFuncArg(new RowSubject(subject)), question.function, question.object, execution);
    }

    @Override
    public Op apply(Transform transform) {
        return this;
    }

    @Override
    public void outputArgs(IndentedWriter out, SerializationContext context) {
        written.output(out, context);
    }

    @Override
    public int hashCode() {
        return written.hashCode();
    }

    @Override
    public boolean equalTo(Op other, NodeIsomorphismMap labels) {
        return other instanceof EntailedBlock block && written.equalTo(block.written, labels);
    }
}
