package org.w3id.belfry.internal.sparql.function;

import java.util.Iterator;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.apache.jena.sparql.pfunction.PropertyFunctionBase;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.sparql.QueryScope;

/** A {@link QuestionKind} as an ARQ property function. */
final class QuestionFunction extends PropertyFunctionBase {
    private final QuestionKind question;

    QuestionFunction(QuestionKind question) {
        this.question = question;
    }

    /** A call of the wrong shape is refused even if no solution ever reaches it. */
    @Override
    public void build(PropFuncArg subject, Node predicate, PropFuncArg object, ExecutionContext context) {
        QueryScope.of(context).guard(() -> arguments(subject, object));
    }

    private Arguments arguments(PropFuncArg subject, PropFuncArg object) {
        if (subject.isList() && question.isAboutNode()) {
            throw Arguments.fault(question, "takes one node as its subject, not a list");
        } else if (question == QuestionKind.DESCRIPTION) {
            if (subject.isList() ? subject.getArgListSize() == 0 : RDF.Nodes.nil.equals(subject.getArg())) {
                throw Arguments.fault(question, "needs at least one individual or class as its subject");
            }
        } else if (subject.isList() && (subject.getArgListSize() == 0 || subject.getArgListSize() % 3 != 0)) {
            throw Arguments.fault(
                    question,
                    "takes an event or a list of whole triples as its subject, but the list has "
                            + subject.getArgListSize() + " terms");
        }
        return Arguments.of(question, object);
    }

    @Override
    public QueryIterator exec(
            Binding binding, PropFuncArg subject, Node predicate, PropFuncArg object, ExecutionContext context) {
        QueryScope scope = QueryScope.of(context);
        Call call = scope.guard(() -> new Call(question, subject, arguments(subject, object), binding, scope));
        Iterator<Binding> solutions = guard(
                call,
                () -> Iter.iter(Answers.rows(call))
                        .map(row -> row.extend(binding, call.arguments().places()))
                        .filter(Objects::nonNull));
        return QueryIterPlainWrapper.create(guarded(solutions, call), context);
    }

    private static <T> T guard(Call call, Supplier<T> work) {
        return call.scope().guard(() -> Alternative.offeredBy(call, work));
    }

    /** Rows are worked out as they are drawn, so a refusal may come with any of them. */
    private static Iterator<Binding> guarded(Iterator<Binding> solutions, Call call) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return guard(call, solutions::hasNext);
            }

            @Override
            public Binding next() {
                return guard(call, solutions::next);
            }
        };
    }
}
