package org.w3id.belfry.internal.formats.bayes;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.FormulaParser;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.NoisyOr;
import org.w3id.belfry.internal.network.PlaceholderVariables;

/** Writes out the tables of a graph's noisy ORs, for the formats that know no causes. */
final class CauseTables {
    /** Fewer digits than a double has, which hides the rounding of the products. */
    private static final MathContext DIGITS = new MathContext(15);

    private final NetBuilder net;
    private final Report report;
    private final Budget budget;
    private final PlaceholderVariables variables = new PlaceholderVariables();
    private final Map<String, String> names = new HashMap<>();

    CauseTables(NetBuilder net, Report report, Budget budget) {
        this.net = net;
        this.report = report;
        this.budget = budget;
    }

    void declare(String name, Node variable, List<String> states) {
        variables.add(name, variable.toString(), states);
        names.put(variable.toString(), name);
    }

    Formula context(Node node) {
        try {
            return node.isLiteral()
                    ? FormulaParser.context(node.getLiteralLexicalForm(), variables, budget)
                    : FormulaParser.bare(variables.withIri(node.toString()));
        } catch (BelfryException refusal) {
            throw refusal.kind() == BelfryException.Kind.INVALID
                    ? report.invalid(0, "The context of a cause cannot be read. " + refusal.getMessage(), refusal)
                    : refusal;
        }
    }

    void add(String name, NoisyOr causes) {
        List<Variable> parents = causes.parents();
        List<String> parentNames = parents.stream()
                .map(parent -> requireNonNull(names.get(parent.iri())))
                .toList();
        net.table(0, name, parentNames, (rows, states) -> {
            boolean firstIsFired = NoisyOr.firedState(Variable.independent(name, name, states)) == 0;
            List<BigDecimal> table = new ArrayList<>();
            for (int row = 0; row < rows.count(); row++) {
                budget.checkTime();
                List<String> given = rows.given(row);
                for (boolean value : List.of(firstIsFired, !firstIsFired)) {
                    double entry = causes.probability(
                            value, parent -> parent.states().indexOf(given.get(parents.indexOf(parent))));
                    table.add(new BigDecimal(entry, DIGITS).stripTrailingZeros());
                }
            }
            return table;
        });
    }
}
