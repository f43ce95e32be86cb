package org.w3id.belfry.internal.logic.horn;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.semanticweb.owlapi.model.OWLClass;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/** Finds the named classes that a database puts an individual in. Immutable. */
public final class ClassIndex {
    /** With no more classes than this that have members, trying each costs less than an index takes memory. */
    private static final int FEW_CLASSES = 128;

    private final List<OWLClass> classes = new ArrayList<>();
    private final List<AtomTable> tables = new ArrayList<>();

    /** Pairs of an individual and the position of a class, if there are many. */
    private final AtomTable memberships = new AtomTable(2);

    private long size;

    public ClassIndex(Set<OWLClass> all, Symbols symbols, Database database, Budget budget) {
        database.deriveAll(all.stream().mapToInt(symbols::findPredicate), budget);
        for (OWLClass type : all) {
            AtomTable table = database.table(Tuple.open(symbols.findPredicate(type), 1), budget);
            if (table.size() > 0) {
                classes.add(type);
                tables.add(table);
                size += table.size();
            }
        }
        for (int position = 0; classes.size() > FEW_CLASSES && position < classes.size(); position++) {
            budget.checkTime();
            for (int row = 0; row < tables.get(position).size(); row++) {
                memberships.add(new int[] {tables.get(position).get(row, 0), position});
            }
        }
    }

    /** The number of memberships. */
    long size() {
        return size;
    }

    public List<OWLClass> of(int individual) {
        Tuple member = new Tuple(Symbols.THING, individual);
        IntStream positions = classes.size() > FEW_CLASSES
                ? memberships.rowsWith(0, individual).intStream().map(row -> memberships.get(row, 1))
                : IntStream.range(0, classes.size())
                        .filter(position -> tables.get(position).find(member) != AtomTable.ABSENT);
        return positions.mapToObj(classes::get).toList();
    }
}
