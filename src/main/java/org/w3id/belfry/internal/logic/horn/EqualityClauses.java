package org.w3id.belfry.internal.logic.horn;

import static org.w3id.belfry.internal.logic.horn.HornForm.X;
import static org.w3id.belfry.internal.logic.horn.HornForm.Y;
import static org.w3id.belfry.internal.logic.horn.HornForm.Z;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntList;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/** Makes equal individuals share every atom. The clauses cost nothing unless two individuals may be equal. */
final class EqualityClauses {
    private static final Origin ORIGIN = Origin.named("Copying atoms between equal individuals");

    private final Symbols symbols;
    private final ClauseList out;

    /** The arity of each predicate whose atoms are copied. */
    private final Int2IntMap copied = new Int2IntLinkedOpenHashMap();

    private EqualityClauses(Symbols symbols, ClauseList out, Int2IntMap stated) {
        this.symbols = symbols;
        this.out = out;
        stated.forEach((predicate, arity) -> copied.put(out.step(predicate), arity));
    }

    /**
     * Adds the clauses, after all others. If equality has steps of its own, atoms are copied along those, and only
     * where they are stated or come from a clause that can tell individuals apart: all others follow for each of the
     * equals alike. Otherwise every atom is copied, as Example 3.4 of the paper on dl-programs has it.
     *
     * @param stated the arity of each predicate that has facts
     */
    static void add(Symbols symbols, ClauseList out, Int2IntMap stated) {
        new EqualityClauses(symbols, out, stated).addAll();
    }

    private void addAll() {
        int step = out.step(Symbols.SAME);
        boolean linear = step != Symbols.SAME;
        for (Clause clause : out.clauses) {
            if (!linear || !clause.isUniform(symbols::isIndividual)) {
                clause.head().forEach(atom -> copied.put(atom.predicate(), atom.arity()));
            }
        }
        IntList.of(Symbols.THING, Symbols.NOTHING, step, symbols.predicate(Differences.MEMBER))
                .forEach(copied::remove);
        out.closing.add(Clause.of(ORIGIN, new Tuple(step, Y, X), new Tuple(step, X, Y)));
        if (linear) {
            out.closing.addAll(RoleClauses.paths(Symbols.SAME, step, ORIGIN));
        } else {
            out.closing.add(Clause.of(ORIGIN, new Tuple(step, X, Z), new Tuple(step, X, Y), new Tuple(step, Y, Z))
                    .where(binding -> binding[~X] != binding[~Z]));
        }
        copied.forEach((predicate, arity) -> {
            Tuple atom = Tuple.general(predicate, arity);
            for (int place = 0; place < arity; place++) {
                out.closing.add(Clause.of(ORIGIN, atom.with(place, ~arity), atom, new Tuple(step, ~place, ~arity)));
            }
        });
    }
}
