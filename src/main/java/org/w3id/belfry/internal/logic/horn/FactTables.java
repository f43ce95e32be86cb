package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.datalog.Table;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/** The facts of a knowledge base as tables, each made when it is first read. Safe to share between threads. */
public final class FactTables {
    private static final int NO_FACT = -1;

    /**
     * The stated atoms of one predicate.
     *
     * @param facts for each row, a fact that states it, or {@link #NO_FACT}
     * @param more the further facts of the few rows that have several, which spell one value in different ways
     */
    private record Stated(Table table, IntArrayList facts, Int2ObjectMap<IntList> more) {
        Stated(int arity) {
            this(new Table(arity), new IntArrayList(), new Int2ObjectOpenHashMap<>(0));
        }
    }

    private final Facts facts;
    private final Symbols symbols;

    /** For each predicate that has facts, its number among them. */
    private final Int2IntMap numbers;

    /** By that number, and last for owl:Thing. */
    private final AtomicReferenceArray<@Nullable Stated> tables;

    /** Files the facts under the predicates that the program has for them. */
    public FactTables(Facts facts, Symbols symbols, HornProgram program) {
        this(facts, symbols, new Int2IntOpenHashMap());
        numbers.defaultReturnValue(-1);
        for (int number = 0; number < facts.predicateCount(); number++) {
            numbers.put(program.stated(symbols.predicate(facts.predicate(number))), number);
        }
        numbers.put(Symbols.THING, facts.predicateCount());
    }

    private FactTables(Facts facts, Symbols symbols, Int2IntMap numbers) {
        this.facts = facts;
        this.symbols = symbols;
        this.numbers = numbers;
        tables = new AtomicReferenceArray<>(facts.predicateCount() + 1);
    }

    /** The predicates that may have stated atoms. */
    public IntSet predicates() {
        return numbers.keySet();
    }

    /** The stated atoms of a predicate. Each individual is stated to be an owl:Thing. */
    public Table table(int predicate) {
        int number = numbers.get(predicate);
        return number < 0 ? Table.EMPTY : stated(number).table();
    }

    /** The worlds in which a ground atom is stated. */
    public Formula label(Tuple atom, Labels labels) {
        if (atom.predicate() == Symbols.THING) {
            return Formula.Constant.of(symbols.isIndividual(atom.term(0)));
        }
        IntList stating = stating(atom);
        if (stating.size() <= 1) {
            return stating.isEmpty() ? Formula.Constant.FALSE : label(stating.getInt(0), labels);
        }
        return Formula.or(
                stating.intStream().mapToObj(fact -> label(fact, labels)).toList());
    }

    private Formula label(int fact, Labels labels) {
        return labels.areStated() ? facts.label(fact) : labels.of(facts.axiom(fact));
    }

    private IntList stating(Tuple atom) {
        int number = numbers.get(atom.predicate());
        if (number < 0) {
            return IntList.of();
        }
        Stated stated = stated(number);
        int row = stated.table().find(atom);
        if (row == Table.ABSENT || stated.facts().getInt(row) == NO_FACT) {
            return IntList.of();
        }
        IntList all = stated.more().isEmpty() ? null : stated.more().get(row);
        return all != null ? all : IntList.of(stated.facts().getInt(row));
    }

    private Stated stated(int number) {
        Stated stated = tables.get(number);
        return stated != null ? stated : load(number);
    }

    private synchronized Stated load(int number) {
        Stated stated = tables.get(number);
        if (stated == null) {
            stated = number == facts.predicateCount() ? individuals() : ofPredicate(number);
            tables.set(number, stated);
        }
        return stated;
    }

    private Stated individuals() {
        Stated stated = new Stated(1);
        symbols.constants()
                .filter(symbols::isIndividual)
                .forEach(individual -> stated.table().markCertain(stated.table().add(new int[] {individual})));
        return stated;
    }

    private Stated ofPredicate(int number) {
        Stated stated = new Stated(facts.predicate(number).isOWLClass() ? 1 : 2);
        facts.withPredicate(number).forEach(fact -> add(fact, stated));
        return stated;
    }

    private void add(int fact, Stated stated) {
        int row = stated.table().add(values(fact));
        if (row == stated.facts().size()) {
            stated.facts().add(fact);
        } else if (stated.facts().getInt(row) == NO_FACT) {
            stated.facts().set(row, fact);
        } else {
            IntList all = new IntArrayList(
                    stated.more().getOrDefault(row, IntList.of(stated.facts().getInt(row))));
            all.add(fact);
            stated.more().put(row, all);
        }
        if (facts.isCertain(fact)) {
            stated.table().markCertain(row);
        }
    }

    private int[] values(int fact) {
        int subject = symbols.ofTerm(facts.subject(fact));
        return facts.object(fact) < 0 ? new int[] {subject} : new int[] {subject, symbols.ofTerm(facts.object(fact))};
    }
}
