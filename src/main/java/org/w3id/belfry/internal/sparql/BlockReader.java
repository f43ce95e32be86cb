package org.w3id.belfry.internal.sparql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.Transform;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.Rename;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.pattern.Algebras;
import org.w3id.belfry.internal.pattern.GraphPattern;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/** Splits the inside of {@code SERVICE belf:entailed} into its pattern, its questions, and what reads their answers. */
final class BlockReader {
    static final Node ENTAILED = NodeFactory.createURI(Bel.FUNCTION_NS + "entailed");
    static final Node ROW = NodeFactory.createURI(Bel.FUNCTION_NS + "row");

    private final List<EntailedBlock.RowQuestion> questions = new ArrayList<>();

    /** The outputs of the questions, and the variables that {@code BIND} works out from them. */
    private final Set<Var> answers = new HashSet<>();

    private final List<UnaryOperator<Op>> afterwards = new ArrayList<>();

    private BlockReader() {}

    static boolean isBlock(Op op) {
        return op instanceof OpService service && ENTAILED.equals(service.getService());
    }

    /** The algebra with each block ready to run. A block inside any other {@code SERVICE} is left as it is. */
    static Op readAll(Op op, Budget budget) {
        Set<Op> outermost = Collections.newSetFromMap(new IdentityHashMap<>());
        outermost.addAll(Mentions.in(op).blocks());
        Transform blocks = new TransformCopy() {
            @Override
            public Op transform(OpService service, Op inside) {
                return outermost.contains(service) ? read(service, budget) : service;
            }
        };
        return outermost.isEmpty() ? op : Transformer.transform(blocks, op);
    }

    static Op read(OpService block, Budget budget) {
        BlockReader reader = new BlockReader();
        Op asked = reader.withoutQuestions(block.getSubOp());
        reader.questions.forEach(question -> reader.answers.addAll(question.outputs()));
        Op pattern = reader.withoutAfterwards(asked);
        Mentions.in(pattern).requirePlainPattern();
        for (Var variable : Algebras.mentioned(pattern)) {
            if (reader.answers.contains(variable)) {
                throw Refusals.invalid("The pattern uses " + Rename.reverseVarRename(variable)
                        + ", which is known only once its rows have been found. Use it in a FILTER or a last BIND"
                        + " at the top level of the block, or outside the block.");
            }
        }
        Op op = new EntailedBlock(GraphPattern.of(pattern, budget), reader.questions, block);
        for (UnaryOperator<Op> step : reader.afterwards) {
            op = step.apply(op);
        }
        return op;
    }

    /** The top level of a group is the left edge of its algebra, with what is joined to that. */
    private Op withoutQuestions(Op op) {
        if (op instanceof OpBGP triples) {
            return withoutQuestions(triples.getPattern().getList());
        } else if (op instanceof OpFilter || op instanceof OpExtend) {
            return ((Op1) op).copy(withoutQuestions(((Op1) op).getSubOp()));
        } else if (op instanceof OpJoin join) {
            return join.copy(withoutQuestions(join.getLeft()), withoutQuestions(join.getRight()));
        } else if (op instanceof OpSequence sequence) {
            return sequence.copy(
                    sequence.getElements().stream().map(this::withoutQuestions).toList());
        } else if (op instanceof OpLeftJoin || op instanceof OpMinus) {
            return ((Op2) op).copy(withoutQuestions(((Op2) op).getLeft()), ((Op2) op).getRight());
        }
        return op;
    }

    private Op withoutQuestions(List<Triple> triples) {
        List<Triple> rest = new ArrayList<>(triples);
        for (Triple triple : triples) {
            if (triple.getSubject().equals(ROW) && Mentions.isFunction(triple.getPredicate())) {
                rest.remove(triple);
                questions.add(question(triple, rest));
            }
        }
        return new OpBGP(BasicPattern.wrap(rest));
    }

    /** The question that a triple asks. The triples of its list are taken out of the others. */
    static EntailedBlock.RowQuestion question(Triple asking, List<Triple> others) {
        return new EntailedBlock.RowQuestion(asking.getPredicate(), argument(asking.getObject(), others));
    }

    private static PropFuncArg argument(Node object, List<Triple> triples) {
        List<Node> members = new ArrayList<>();
        Node cell = object;
        while (!cell.equals(RDF.Nodes.nil)) {
            Optional<Node> first = take(cell, RDF.Nodes.first, triples);
            if (first.isEmpty()) {
                break;
            }
            members.add(first.get());
            cell = take(cell, RDF.Nodes.rest, triples).orElse(RDF.Nodes.nil);
        }
        return cell.equals(object) && !cell.equals(RDF.Nodes.nil) ? new PropFuncArg(object) : new PropFuncArg(members);
    }

    private static Optional<Node> take(Node subject, Node predicate, List<Triple> triples) {
        Optional<Triple> found = triples.stream()
                .filter(triple -> triple.getSubject().equals(subject)
                        && triple.getPredicate().equals(predicate))
                .findFirst();
        found.ifPresent(triples::remove);
        return found.map(Triple::getObject);
    }

    /** Left in the pattern, {@code FILTER(?p > 0.5)} would find its variable unbound, and drop every row. */
    private Op withoutAfterwards(Op op) {
        if (op instanceof OpFilter filter) {
            Op input = withoutAfterwards(filter.getSubOp());
            Map<Boolean, List<Expr>> late = ExprList.splitConjunction(filter.getExprs()).getList().stream()
                    .collect(Collectors.partitioningBy(this::readsAnswers));
            afterwards.add(rows -> OpFilter.filterBy(new ExprList(late.get(true)), rows));
            return OpFilter.filterBy(new ExprList(late.get(false)), input);
        } else if (op instanceof OpExtend bind) {
            Op input = withoutAfterwards(bind.getSubOp());
            if (Algebras.expressions(bind).stream().noneMatch(this::readsAnswers)) {
                return bind.copy(input);
            }
            answers.addAll(bind.getVarExprList().getVars());
            afterwards.add(bind::copy);
            return input;
        }
        return op;
    }

    /** Outside the pattern, an {@code EXISTS} would read the stored triples. */
    private boolean readsAnswers(Expr expression) {
        return Algebras.patterns(expression).isEmpty()
                && !Collections.disjoint(Algebras.mentioned(expression), answers);
    }
}
