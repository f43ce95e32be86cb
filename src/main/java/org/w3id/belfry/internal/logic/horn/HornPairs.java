package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntIterators;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;

/** Lists the assertions that a database holds, between named things. For one question on one thread. */
final class HornPairs {
    /** The size that is given for a listing that must first be derived in full. */
    private static final long VAST = 1L << 40;

    private final Symbols symbols;
    private final Signature signature;
    private final IntPredicate isListed;
    private final Database database;
    private final Budget budget;

    HornPairs(Symbols symbols, Signature signature, IntPredicate isListed, Database database, Budget budget) {
        this.symbols = symbols;
        this.signature = signature;
        this.isListed = isListed;
        this.database = database;
        this.budget = budget;
    }

    /** The pairs of a binary predicate, given the constants of those ends that are known. */
    Pairs of(Tuple pattern, @Nullable OWLObject subject, @Nullable OWLObject object) {
        if (subject != null && object != null) {
            boolean holds = isReflexive(pattern) || database.contains(pattern, budget);
            return Pairs.of(holds ? List.of(new Pairs.Pair(subject, object)) : List.of());
        }
        Iterable<Pairs.Pair> pairs =
                () -> Iter.concat(selves(pattern, subject, object), rows(pattern, subject, object));
        long selves = pattern.predicate() == Symbols.SAME ? 1 : 0;
        if (subject == null && object == null) {
            return Pairs.of(size(pattern) + selves * signature.individuals().size(), pairs);
        }
        int known = subject != null ? 0 : 1;
        return Pairs.of(database.table(pattern, budget).count(known, pattern.term(known)) + selves, pairs);
    }

    private static boolean isReflexive(Tuple pair) {
        return pair.predicate() == Symbols.SAME && pair.term(0) == pair.term(1);
    }

    private long size(Tuple open) {
        return database.isOnDemand(open.predicate(), budget)
                ? VAST
                : database.table(open, budget).size();
    }

    private Iterator<Pairs.Pair> selves(Tuple pattern, @Nullable OWLObject subject, @Nullable OWLObject object) {
        if (pattern.predicate() != Symbols.SAME) {
            return Collections.emptyIterator();
        }
        OWLObject known = subject != null ? subject : object;
        return Iter.map(
                (known == null ? signature.individuals() : Set.of(known)).iterator(),
                self -> new Pairs.Pair(self, self));
    }

    private Iterator<Pairs.Pair> rows(Tuple pattern, @Nullable OWLObject subject, @Nullable OWLObject object) {
        AtomTable table = database.table(pattern, budget);
        int known = subject != null ? 0 : 1;
        IntIterator rows = subject == null && object == null
                ? IntIterators.fromTo(0, table.size())
                : table.rowsWith(known, pattern.term(known)).iterator();
        return Iter.iter(rows)
                .filter(row -> (subject != null || isListed.test(table.get(row, 0)))
                        && (object != null || isListed.test(table.get(row, 1)))
                        && (pattern.predicate() != Symbols.SAME || table.get(row, 0) != table.get(row, 1)))
                .map(row -> new Pairs.Pair(
                        subject != null ? subject : name(table.get(row, 0)),
                        object != null ? object : name(table.get(row, 1))));
    }

    private OWLObject name(int constant) {
        return (OWLObject) symbols.name(constant);
    }

    /** At least the members of a class that {@link Membership} can read. */
    Pairs members(OWLClassExpression type, DlConcept concept) {
        Candidates candidates = candidates(concept);
        return Pairs.of(
                candidates.size(),
                () -> Iter.iter(candidates.elements().get())
                        .filter(element -> isListed.test(element))
                        .map(element -> new Pairs.Pair(name(element), type)));
    }

    private record Candidates(long size, Supplier<IntIterator> elements) {}

    private Candidates candidates(DlConcept concept) {
        if (concept instanceof DlConcept.Name name && !name.isNominal()) {
            return column(Tuple.open(symbols.findPredicate((OWLClass) name.symbol()), 1), 0);
        } else if (concept instanceof DlConcept.And) {
            return concept.parts().stream()
                    .map(this::candidates)
                    .min(Comparator.comparingLong(Candidates::size))
                    .orElseGet(() -> column(Tuple.open(Symbols.THING, 1), 0));
        } else if (concept instanceof DlConcept.AtLeast some) {
            HornRole role = Membership.role(some.role(), symbols);
            int value = some.filler() instanceof DlConcept.Name name && name.isNominal()
                    ? symbols.find(name.symbol())
                    : Tuple.ANY;
            return union(List.of(
                    column(role.between(Tuple.ANY, value), role.isInverse() ? 1 : 0),
                    column(Tuple.open(Membership.down(role, symbols), 2), 0)));
        }
        return concept instanceof DlConcept.Or
                ? union(concept.parts().stream().map(this::candidates).toList())
                : column(Tuple.open(Symbols.THING, 1), 0);
    }

    /** The constants in one column of the atoms that match a pattern, which may know the other. */
    private Candidates column(Tuple pattern, int column) {
        boolean open = pattern.arity() == 1 || pattern.term(1 - column) == Tuple.ANY;
        Supplier<IntIterator> elements = () -> {
            AtomTable table = database.table(pattern, budget);
            IntStream rows = open
                    ? IntStream.range(0, table.size())
                    : table.rowsWith(1 - column, pattern.term(1 - column)).intStream();
            return IntIterators.wrap(rows.map(row -> table.get(row, column)).toArray());
        };
        return new Candidates(
                open ? size(pattern) : database.table(pattern, budget).count(1 - column, pattern.term(1 - column)),
                elements);
    }

    private static Candidates union(List<Candidates> parts) {
        return new Candidates(parts.stream().mapToLong(Candidates::size).sum(), () -> {
            IntSet all = new IntLinkedOpenHashSet();
            parts.forEach(part -> part.elements().get().forEachRemaining((int element) -> all.add(element)));
            return all.iterator();
        });
    }
}
