package org.w3id.belfry.internal.network;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Variable;

/**
 * One variable of a network as a reader found it, already checked.
 *
 * @param name its name in formulas
 * @param iri unique in the network
 * @param parents their IRIs
 * @param probabilities the rows one after another, each summing to 1; the last parent changes fastest
 * @param printAsIri whether formulas know it by its IRI alone, as they do the coin of a named reifier
 * @param causes what stands for the rows, if anything does, over {@link PlaceholderVariables}
 */
@SuppressWarnings("ArrayRecordComponent") // Tables run to millions of entries, and a definition is never compared.
public record Definition(
        String name,
        String iri,
        List<String> states,
        List<String> parents,
        double[] probabilities,
        boolean printAsIri,
        @Nullable NoisyOr causes) {
    /** A variable whose rows are written out. */
    public Definition(
            String name,
            String iri,
            List<String> states,
            List<String> parents,
            double[] probabilities,
            boolean printAsIri) {
        this(name, iri, states, parents, probabilities, printAsIri, null);
    }

    /** A noisy OR. */
    public Definition(String name, String iri, List<String> states, NoisyOr causes) {
        this(name, iri, states, causes.parents().stream().map(Variable::iri).toList(), new double[0], false, causes);
    }

    /** Its table, given the variable for each IRI. */
    Table table(Function<String, Variable> variables) {
        return causes == null
                ? new Table(
                        variables.apply(iri), parents.stream().map(variables).toList(), Weights.of(probabilities))
                : new Table(variables.apply(iri), causes.over(standIn -> variables.apply(standIn.iri())));
    }
}
