package org.w3id.belfry.internal.network;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;

/**
 * Pearl's way to make soft evidence hard: a report is observed, which is some times as likely where an event holds as
 * elsewhere. The report is a variable that no answer shows.
 *
 * @param table the report's
 * @param observed the evidence that stands for the likelihood
 */
public record VirtualEvidence(Table table, Formula observed) {
    private static final String NAMESPACE = "urn:belfry:likelihood:";

    /** Reports come last in their groups, from this rank up. */
    private static final int FIRST_RANK = 1 << 30;

    /** An event over more joint states than this gets no table. */
    private static final int LARGEST_TABLE = 1 << 16;

    /**
     * The report is a child of the event's variables if they lie in one part of the network, since elimination takes
     * any number of observed children in its stride. Otherwise it is a coin that has come up as the event has.
     *
     * @param number one that no other report of the question has
     */
    public static VirtualEvidence of(Formula event, double factor, int number) {
        double high = factor / (1 + factor);
        double low = 1 / (1 + factor);
        Set<Variable> parents = new LinkedHashSet<>();
        event.forEachVariable(parents::add);
        boolean isChild = !event.mentions(Formula.Atom.class)
                && parents.stream().map(Variable::group).distinct().count() == 1
                && new Scope(List.copyOf(parents)).size() <= LARGEST_TABLE;
        Variable.Group group = isChild ? parents.iterator().next().group() : new Variable.Group();
        Variable report = new Variable("likelihood", NAMESPACE + number, Variable.BOOLEAN, group, FIRST_RANK + number);
        Formula made = new Formula.Is(report, 0);
        if (isChild) {
            return new VirtualEvidence(
                    Table.of(
                            report,
                            List.copyOf(parents),
                            world -> made.holdsIn(world) == event.holdsIn(world) ? high : low),
                    made);
        }
        return new VirtualEvidence(
                new Table(report, List.of(), Weights.of(high, low)),
                Formula.or(List.of(
                        Formula.and(List.of(event, made)),
                        Formula.and(List.of(Formula.not(event), Formula.not(made))))));
    }

    static boolean isReport(Variable variable) {
        return variable.rank() >= FIRST_RANK;
    }
}
