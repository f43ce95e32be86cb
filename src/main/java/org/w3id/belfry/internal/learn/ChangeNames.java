package org.w3id.belfry.internal.learn;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.PrefixMap;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.network.Coin;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Table;
import org.w3id.belfry.internal.rdf.scan.NumberSources;

/** Names the numbers that moved, as a user knows them. */
record ChangeNames(Network network, NumberSources sources, PrefixMap prefixes) {
    /** Of two outcomes only the first is listed, since the other is its complement. */
    Stream<Outcome.Change> changes(Unknown unknown, List<BigDecimal> after) {
        List<Double> before = unknown.stated().values();
        return IntStream.range(0, after.size() == 2 ? 1 : after.size())
                .filter(entry -> before.get(entry) != after.get(entry).doubleValue())
                .mapToObj(entry -> new Outcome.Change(
                        name(unknown, entry),
                        before.get(entry),
                        after.get(entry).doubleValue()));
    }

    private String name(Unknown unknown, int entry) {
        Node parameter = unknown.stated().parameter();
        Variable variable = unknown.variable();
        Table table = network.table(variable);
        if (parameter != null) {
            return NodeFmtLib.str(parameter, null, prefixes);
        } else if (variable instanceof Coin) {
            return sources.place(variable);
        }
        Optional<Formula> context =
                table.causes().map(or -> or.causes().get(unknown.row()).context());
        if (context.isPresent()) {
            return context.get() == Formula.Constant.TRUE
                    ? "the leak of " + variable
                    : variable + " caused by " + Formulas.print(context.get());
        }
        int state = unknown.stated().isList() ? entry : variable.trueState();
        return Formulas.print(new Formula.Is(variable, state)) + condition(table.parents(), unknown.row());
    }

    private static String condition(List<Variable> parents, int row) {
        Deque<String> states = new ArrayDeque<>();
        int rest = row;
        for (int parent = parents.size() - 1; parent >= 0; parent--) {
            states.push(Formulas.print(new Formula.Is(
                    parents.get(parent), rest % parents.get(parent).size())));
            rest /= parents.get(parent).size();
        }
        return states.isEmpty() ? "" : " given " + String.join(" and ", states);
    }
}
