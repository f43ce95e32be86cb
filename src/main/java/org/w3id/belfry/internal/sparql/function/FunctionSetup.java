package org.w3id.belfry.internal.sparql.function;

import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sys.JenaSubsystemLifecycle;

/** Registers the functions when Jena starts, in any program that has Belfry on its class path. */
public final class FunctionSetup implements JenaSubsystemLifecycle {
    @Override
    public void start() {
        for (QuestionKind question : QuestionKind.values()) {
            PropertyFunctionRegistry.get().put(Belf.iri(question), iri -> new QuestionFunction(question));
        }
        FunctionRegistry.get().put(Belf.iri(QuestionKind.PROBABILITY), iri -> new ProbabilityExpression());
    }

    @Override
    public void stop() {}
}
