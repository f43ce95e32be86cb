package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/** Collects the clauses of one translation of an ontology. For one thread. */
final class ClauseList {
    /** Auxiliary: the pairs of a predicate that are there without its being closed under transitivity. */
    private record Step(int predicate) {}

    final List<Clause> clauses = new ArrayList<>();
    final List<Incompleteness> incompleteness = new ArrayList<>();

    /** The predicates whose atoms only say that a constant is in use, and so count as true in every world. */
    final IntSet structural = new IntOpenHashSet();

    /** The roles and concepts that witnesses are made with, which an element would gain by being equal to one. */
    final IntSet ofWitnesses = new IntLinkedOpenHashSet();

    final Int2IntMap steps = new Int2IntOpenHashMap();
    final Int2IntMap wholes = new Int2IntOpenHashMap();

    /** The clauses that close a predicate or pass its pairs on, and so derive nothing of their own. */
    final List<Clause> closing = new ArrayList<>();

    private final Symbols symbols;

    ClauseList(Symbols symbols) {
        this.symbols = symbols;
    }

    /** From now on, what is added for the binary predicate goes to one for its steps. */
    void separateSteps(int predicate) {
        if (!steps.containsKey(predicate)) {
            steps.put(predicate, symbols.predicate(new Step(predicate)));
            wholes.put(steps.get(predicate), predicate);
        }
    }

    int step(int predicate) {
        return steps.getOrDefault(predicate, predicate);
    }

    HornRole step(HornRole role) {
        return role.over(step(role.predicate()));
    }

    void add(Origin origin, Tuple head, Tuple... body) {
        add(Clause.of(origin, head, body));
    }

    /** Adds a clause of the ontology, in which whatever another atom speaks of is an element. */
    void add(Clause clause) {
        List<Tuple> body = clause.body().stream()
                .filter(atom -> atom.predicate() != Symbols.THING
                        || clause.body().stream()
                                .noneMatch(other -> other.predicate() != Symbols.THING
                                        && other.terms().anyMatch(term -> term == atom.term(0))))
                .toList();
        addAsItIs(clause.with(clause.head(), body));
    }

    void addAsItIs(Clause clause) {
        List<Tuple> head = clause.head().stream()
                .map(atom -> atom.withPredicate(step(atom.predicate())))
                .toList();
        clauses.add(clause.with(head, clause.body()));
    }

    /** Adds a situation, after the clauses for witnesses. One that may make elements equal may make a witness one. */
    void add(Incompleteness situation) {
        IntStream merging = situation.affected().contains(Symbols.SAME) ? ofWitnesses.intStream() : IntStream.empty();
        incompleteness.add(new Incompleteness(
                situation.condition(),
                situation.test(),
                IntArrayList.toList(IntStream.concat(situation.affected().intStream(), merging)
                        .map(this::step))));
    }
}
