package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * The facts of a knowledge base as tables, each made when it is first read. In a revision a table only gains rows: that
 * of a fact that is gone stays, and has no label. Safe to share between threads.
 */
public final class FactTables {
    private static final int NO_FACT = -1;
    private static final long ATOMS_A_FACT = 10;

    /**
     * The stated atoms of one predicate.
     *
     * @param facts for each row, a fact that states it, or {@link #NO_FACT}
     * @param more the further facts of the few rows that have several, which spell one value in different ways
     */
    private record Stated(AtomTable table, IntArrayList facts, Int2ObjectMap<IntList> more) {
        Stated(int arity) {
            this(new AtomTable(arity), new IntArrayList(), new Int2ObjectOpenHashMap<>(0));
        }

        Stated copy() {
            return new Stated(new AtomTable(table), facts.clone(), new Int2ObjectOpenHashMap<>(more));
        }

        IntList stating(int row) {
            IntList all = more.isEmpty() ? null : more.get(row);
            return all != null ? all : facts.getInt(row) == NO_FACT ? IntList.of() : IntList.of(facts.getInt(row));
        }
    }

    private final Facts facts;
    private final Symbols symbols;

    /** For each predicate that has facts, its number among them. */
    private final Int2IntMap numbers;

    /** By that number. */
    private final AtomicReferenceArray<@Nullable Stated> tables;

    private final Map<Integer, Object> loading = new ConcurrentHashMap<>();

    /** The individuals, of which those that are there are marked as certain. */
    private final AtomTable individuals;

    private final boolean hasLostFacts;

    /** Files the facts under the predicates that the program has for them. */
    public FactTables(Facts facts, Symbols symbols, HornProgram program) {
        this(facts, symbols, new Int2IntOpenHashMap(), new AtomTable(1), false);
        numbers.defaultReturnValue(-1);
        for (int number = 0; number < facts.predicateCount(); number++) {
            numbers.put(program.stated(symbols.predicate(facts.predicate(number))), number);
        }
        symbols.constants()
                .filter(symbols::isIndividual)
                .forEach(individual -> individuals.markCertain(individuals.add(new int[] {individual})));
    }

    private FactTables(Facts facts, Symbols symbols, Int2IntMap numbers, AtomTable individuals, boolean hasLostFacts) {
        this.hasLostFacts = hasLostFacts;
        this.individuals = individuals;
        this.facts = facts;
        this.symbols = symbols;
        this.numbers = numbers;
        tables = new AtomicReferenceArray<>(facts.predicateCount());
    }

    /**
     * The tables for a knowledge base that differs in its facts alone, unless those have new predicates.
     *
     * @param admissible tells the changes that the caller can carry over
     */
    public Optional<FactTables> revised(KnowledgeBase revision, Predicate<Facts.Change> admissible) {
        Facts later = revision.facts();
        return later.since(facts)
                .filter(change -> later.predicateCount() == facts.predicateCount()
                        && admissible.test(change)
                        && symbols.advance(facts, later))
                .map(change -> revised(later, change, revision.signature().individuals()));
    }

    private FactTables revised(Facts later, Facts.Change change, Set<OWLNamedIndividual> named) {
        IntList changed = new IntArrayList(change.added());
        changed.addAll(change.removed());
        changed.addAll(change.relabelled());
        FactTables revision = new FactTables(
                later,
                symbols,
                numbers,
                individuals(later, changed, named),
                hasLostFacts || !change.removed().isEmpty());
        IntSet copied = new IntOpenHashSet();
        IntStream.range(0, tables.length()).forEach(number -> revision.tables.set(number, tables.get(number)));
        for (int fact : changed) {
            int number = later.predicateOf(fact);
            Stated stated = revision.tables.get(number);
            if (stated != null) {
                Stated own = copied.add(number) ? stated.copy() : stated;
                revision.tables.set(number, own);
                revision.restate(fact, !change.removed().contains(fact), own);
            }
        }
        return revision;
    }

    private AtomTable individuals(Facts later, IntList changed, Set<OWLNamedIndividual> named) {
        IntStream touched = IntStream.concat(
                changed.intStream().flatMap(fact -> IntStream.of(later.subject(fact), later.object(fact))),
                IntStream.range(facts.termCount(), later.termCount()));
        int[] moved = touched.distinct()
                .filter(term -> term >= 0
                        && later.term(term) instanceof OWLNamedIndividual name
                        && named.contains(name) != hasIndividual(symbols.ofTerm(term)))
                .map(symbols::ofTerm)
                .toArray();
        AtomTable table = moved.length == 0 ? individuals : new AtomTable(individuals);
        for (int individual : moved) {
            int row = table.add(new int[] {individual});
            if (table.isCertain(row)) {
                table.retractCertain(row);
            } else {
                table.markCertain(row);
            }
        }
        return table;
    }

    /** Whether the constant is an individual that only another version of the facts has. */
    public boolean lacks(int constant) {
        return symbols.isIndividual(constant) && !hasIndividual(constant);
    }

    /** Whether the constant is an individual of this version of the facts, or of the axioms. */
    private boolean hasIndividual(int constant) {
        int row = individuals.find(new Tuple(Symbols.THING, constant));
        return row != AtomTable.ABSENT && individuals.isCertain(row);
    }

    /** Whether a table may have the row of a fact that is gone. */
    boolean hasLostFacts() {
        return hasLostFacts;
    }

    /** So many derived atoms are ordinary for these facts, and do not count against a limit. */
    public long allowance() {
        return ATOMS_A_FACT * facts.size();
    }

    /** The predicates that may have stated atoms. */
    public IntSet predicates() {
        IntSet predicates = new IntOpenHashSet(numbers.keySet());
        predicates.add(Symbols.THING);
        return predicates;
    }

    /** The stated atoms of a predicate. Each individual is stated to be an owl:Thing. */
    public AtomTable table(int predicate) {
        int number = numbers.get(predicate);
        return number >= 0 ? stated(number).table() : predicate == Symbols.THING ? individuals : AtomTable.EMPTY;
    }

    /** The worlds in which a ground atom is stated. */
    public Formula label(Tuple atom, Labels labels) {
        if (atom.predicate() == Symbols.THING) {
            return Formula.Constant.of(hasIndividual(atom.term(0)));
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
        return row == AtomTable.ABSENT ? IntList.of() : stated.stating(row);
    }

    private Stated stated(int number) {
        Stated stated = tables.get(number);
        return stated != null ? stated : load(number);
    }

    /** Two tables may be made at once, and a table only once. */
    private Stated load(int number) {
        synchronized (loading.computeIfAbsent(number, unused -> new Object())) {
            Stated stated = tables.get(number);
            if (stated == null) {
                stated = new Stated(facts.predicate(number).isOWLClass() ? 1 : 2);
                for (int fact : facts.withPredicate(number)) {
                    restate(fact, true, stated);
                }
                tables.set(number, stated);
            }
            return stated;
        }
    }

    /** Brings the row of a fact up to date. */
    private void restate(int fact, boolean isStated, Stated stated) {
        AtomTable table = stated.table();
        int row = table.add(values(fact));
        boolean certain = isStated && facts.isCertain(fact);
        if (row == stated.facts().size()) {
            stated.facts().add(isStated ? fact : NO_FACT);
        } else {
            IntList all = IntArrayList.toList(stated.stating(row).intStream().filter(other -> other != fact));
            certain |= all.intStream().anyMatch(facts::isCertain);
            if (isStated) {
                all.add(fact);
            }
            stated.facts().set(row, all.isEmpty() ? NO_FACT : all.getInt(0));
            stated.more().compute(row, (unused, old) -> all.size() > 1 ? all : null);
        }
        if (certain) {
            table.markCertain(row);
        } else if (table.isCertain(row)) {
            table.retractCertain(row);
        }
    }

    private int[] values(int fact) {
        int subject = symbols.ofTerm(facts.subject(fact));
        return facts.object(fact) < 0 ? new int[] {subject} : new int[] {subject, symbols.ofTerm(facts.object(fact))};
    }
}
