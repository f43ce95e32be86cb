package org.w3id.belfry.internal.logic.rules.ground;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.AtomTracer;
import org.w3id.belfry.internal.logic.horn.FactTables;
import org.w3id.belfry.internal.logic.horn.Symbols;
import org.w3id.belfry.internal.network.Network;

/** The worlds in which an atom holds, as far as they are known without ground rules. Safe to share between threads. */
final class AtomLineage {
    private final GroundingPlan plan;
    private final FactTables facts;
    private final Database database;
    private final Network network;
    private final AtomTracer tracer;

    AtomLineage(GroundingPlan plan, FactTables facts, Database database, Network network) {
        this.plan = plan;
        this.facts = facts;
        this.database = database;
        this.network = network;
        this.tracer = new AtomTracer(database, facts, plan.program());
    }

    /** The worlds whose answer sets hold the atom, or null if only its ground rules can tell. */
    @Nullable
    Formula withoutRules(Tuple atom, Budget budget) {
        if (plan.choices().isOnDemand(atom.predicate())) {
            return ways(atom, budget).size() == 1 ? chosen(atom) : null;
        } else if (plan.isDefinite(atom.predicate())) {
            return tracer.lineage(atom, budget);
        }
        AtomTable table = database.table(atom, budget);
        int row = table.find(atom);
        if (row == AtomTable.ABSENT) {
            return Formula.Constant.FALSE;
        }
        return table.isCertain(row) || plan.program().structural().contains(atom.predicate())
                ? Formula.Constant.TRUE
                : null;
    }

    /** The worlds in which the atom is a fact. */
    Formula stated(Tuple atom) {
        return facts.label(atom, Labels.STATED);
    }

    /** The worlds whose total choice holds the atom. */
    Formula chosen(Tuple atom) {
        return plan.choices().chosen(atom, network);
    }

    List<Choices.Way> ways(Tuple choice, Budget budget) {
        return plan.choices().ways(choice, database.table(Tuple.open(Symbols.SAME, 2), budget), budget);
    }
}
