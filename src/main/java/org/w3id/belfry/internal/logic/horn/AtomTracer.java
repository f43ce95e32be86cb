package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * Gives the atoms of a database their lineage. An atom's inferences are not stored, but found when they are asked for,
 * by running the bodies of its clauses with their heads bound. Safe to share between threads.
 */
public final class AtomTracer {
    private record Traced(AtomTracer tracer, Tuple atom) implements Derived {
        @Override
        public List<Inference> inferences(Budget budget) {
            return tracer.inferences(atom, budget);
        }

        @Override
        public boolean equals(Object object) {
            return object instanceof Traced other
                    && atom.equals(other.atom)
                    && tracer.database.equals(other.tracer.database)
                    && tracer.labels.equals(other.tracer.labels);
        }

        @Override
        public int hashCode() {
            return atom.hashCode();
        }
    }

    private final Database database;
    private final FactTables facts;
    private final IntSet structural;
    private final Labels labels;
    private final Aliases aliases;

    AtomTracer(Database database, FactTables facts, IntSet structural, Aliases aliases, Labels labels) {
        this.aliases = aliases;
        this.database = database;
        this.facts = facts;
        this.structural = structural;
        this.labels = labels;
    }

    /** A tracer under the stated labels, for those predicates of the program that rest on definite clauses alone. */
    public AtomTracer(Database database, FactTables facts, HornProgram program) {
        this(database, facts, program.structural(), new Aliases(database, facts, program.structural()), Labels.STATED);
    }

    /** The worlds in which the ground atom is derived. */
    public Formula lineage(Tuple atom, Budget budget) {
        if (database.rules().productions(atom.predicate()).isEmpty()) {
            return facts.label(atom, labels);
        }
        List<Aliases.Source> sources = labels.areStated() ? aliases.sources(atom.predicate(), budget) : List.of();
        return sources.isEmpty() ? derived(atom, budget) : renamed(atom, sources, budget);
    }

    private Formula derived(Tuple atom, Budget budget) {
        AtomTable table = database.table(atom, budget);
        int row = table.find(atom);
        if (row == AtomTable.ABSENT) {
            return Formula.Constant.FALSE;
        }
        return (labels.areStated() && table.isCertain(row)) || structural.contains(atom.predicate())
                ? Formula.Constant.TRUE
                : new Traced(this, atom);
    }

    private Formula renamed(Tuple atom, List<Aliases.Source> sources, Budget budget) {
        Formula any = Formula.Constant.FALSE;
        for (Aliases.Source source : sources) {
            Formula label = source.isStated() ? facts.label(source.of(atom), labels) : derived(source.of(atom), budget);
            if (label != Formula.Constant.FALSE) {
                any = any == Formula.Constant.FALSE ? label : Formula.or(List.of(any, label));
            }
        }
        return any;
    }

    private List<Inference> inferences(Tuple atom, Budget budget) {
        List<Inference> inferences = new ArrayList<>();
        Formula stated = facts.label(atom, labels);
        if (stated != Formula.Constant.FALSE) {
            inferences.add(new Inference(stated, List.of()));
        }
        database.derivations(atom, (way, binding) -> add(way.clause(), binding, atom, inferences, budget), budget);
        return inferences;
    }

    /** A premise that is only stated counts as part of the label, so that a rule about paths gives a graph. */
    private void add(Clause clause, int[] binding, Tuple conclusion, List<Inference> inferences, Budget budget) {
        LabelledAxiom axiom = clause.origin().axiom();
        Formula label = axiom == null ? clause.origin().label() : labels.of(axiom);
        List<Formula> premises = new ArrayList<>(clause.body().size());
        for (Tuple pattern : clause.body()) {
            Tuple atom = pattern.under(binding);
            Formula premise = atom.equals(conclusion) ? Formula.Constant.FALSE : lineage(atom, budget);
            if (premise == Formula.Constant.FALSE) {
                return;
            } else if (premise.mentions(Traced.class)) {
                premises.add(premise);
            } else if (premise != Formula.Constant.TRUE) {
                label = label == Formula.Constant.TRUE ? premise : Formula.and(List.of(label, premise));
            }
        }
        inferences.add(new Inference(label, premises));
    }
}
