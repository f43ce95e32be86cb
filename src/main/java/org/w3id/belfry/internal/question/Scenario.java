package org.w3id.belfry.internal.question;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.FormulaParser;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Table;
import org.w3id.belfry.internal.network.VirtualEvidence;

/**
 * Interventions and soft evidence, turned into what every question understands: other tables, and hard evidence.
 *
 * @param evidence to be added to the question's own
 */
record Scenario(Network network, Formula evidence) {
    /** The worlds in which the event holds weigh so many times as much. */
    record Likelihood(Formula event, double factor) {}

    /** What a scenario is made from. */
    record Request(List<Formula.Is> settings, List<Likelihood> likelihoods) {
        boolean isEmpty() {
            return settings.isEmpty() && likelihoods.isEmpty();
        }
    }

    static Scenario of(Request request, Network network) {
        List<Table> tables = new ArrayList<>();
        List<Formula> evidence = new ArrayList<>(request.settings());
        request.settings().forEach(setting -> tables.add(Table.certain(setting)));
        for (Likelihood likelihood : request.likelihoods()) {
            VirtualEvidence report = VirtualEvidence.of(likelihood.event(), likelihood.factor(), tables.size());
            tables.add(report.table());
            evidence.add(report.observed());
        }
        return new Scenario(network.withTables(tables), Formula.and(evidence));
    }

    /** Reads an intervention, which gives each of some variables one state. */
    static List<Formula.Is> settings(String text, Network network, Budget budget) {
        String start = "belf:do \"" + text + "\" ";
        Formula formula;
        try {
            formula = FormulaParser.context(text, network, budget);
        } catch (BelfryException refusal) {
            throw refusal.kind() == BelfryException.Kind.INVALID
                    ? Refusals.invalid(start + "cannot be read. " + refusal.getMessage())
                    : refusal;
        }
        Map<Variable, Integer> states = new HashMap<>();
        List<Formula.Is> settings = new ArrayList<>();
        for (Formula part : formula instanceof Formula.And ? formula.operands() : List.of(formula)) {
            if (part == Formula.Constant.TRUE) {
                continue;
            }
            Formula literal = part instanceof Formula.Not not
                            && not.operand() instanceof Formula.Is is
                            && is.variable().size() == 2
                    ? new Formula.Is(is.variable(), 1 - is.state())
                    : part;
            if (!(literal instanceof Formula.Is is)) {
                throw Refusals.invalid(start + "must set variables, as in \"season = winter and not rain\", but \""
                        + Formulas.print(part) + "\" gives no variable one state.");
            }
            Integer earlier = states.putIfAbsent(is.variable(), is.state());
            if (earlier == null) {
                settings.add(is);
            } else if (earlier != is.state()) {
                throw Refusals.invalid(start + "sets the variable " + is.variable() + " to two states.");
            }
        }
        return settings;
    }
}
