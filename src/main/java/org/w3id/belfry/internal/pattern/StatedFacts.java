package org.w3id.belfry.internal.pattern;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyAssertionAxiom;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.program.Constants;
import org.w3id.belfry.internal.logic.Pairs;

/** The plain assertions as they are stated, looked up in their columns. Safe between threads. */
final class StatedFacts {
    /** The facts of one predicate, sorted by each end. An entry has the end's number above the fact's. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sorted(long[] bySubject, long[] byObject, Map<OWLObject, Integer> values) {}

    private final Facts facts;
    private final Map<OWLEntity, Integer> predicates = new HashMap<>();
    private final Map<Integer, Sorted> sorted = new ConcurrentHashMap<>();

    StatedFacts(Facts facts) {
        this.facts = facts;
        for (int predicate = 0; predicate < facts.predicateCount(); predicate++) {
            predicates.put(facts.predicate(predicate), predicate);
        }
    }

    /** The classes that have facts. */
    Stream<OWLEntity> classes() {
        return IntStream.range(0, facts.predicateCount())
                .mapToObj(facts::predicate)
                .filter(OWLEntity::isOWLClass);
    }

    /** Where a {@linkplain Facts#isFact fact} is in force. */
    Formula label(OWLAxiom fact) {
        int[] found = fact instanceof OWLPropertyAssertionAxiom<?, ?> link
                ? find(link.getSubject(), link.getProperty(), link.getObject())
                : find(
                        ((OWLClassAssertionAxiom) fact).getIndividual(),
                        ((OWLClassAssertionAxiom) fact).getClassExpression(),
                        null);
        return Formula.or(Arrays.stream(found).mapToObj(facts::label).toList());
    }

    /** The facts of a class or property between the given ends, where null is any. A class is its own object. */
    List<Pairs.Pair> match(@Nullable OWLObject subject, OWLObject predicate, @Nullable OWLObject object) {
        int[] found = find(subject, predicate, object);
        return new AbstractList<>() {
            @Override
            public Pairs.Pair get(int index) {
                int end = facts.object(found[index]);
                return new Pairs.Pair(facts.term(facts.subject(found[index])), end < 0 ? predicate : facts.term(end));
            }

            @Override
            public int size() {
                return found.length;
            }
        };
    }

    private int[] find(@Nullable OWLObject subject, OWLObject predicate, @Nullable OWLObject object) {
        Integer number = predicates.get(predicate);
        if (number == null) {
            return new int[0];
        }
        Sorted index = sorted.computeIfAbsent(number, this::sort);
        if (object == null) {
            return subject == null
                    ? Arrays.stream(index.bySubject)
                            .mapToInt(entry -> (int) entry)
                            .toArray()
                    : with(facts.find(subject), index.bySubject).toArray();
        }
        int end = object instanceof OWLLiteral
                ? index.values.getOrDefault(Constants.canonical(object), -1)
                : facts.find(object);
        return subject == null
                ? with(end, index.byObject).toArray()
                : with(facts.find(subject), index.bySubject)
                        .filter(fact -> Arrays.binarySearch(index.byObject, entry(end, fact)) >= 0)
                        .toArray();
    }

    /** The store respells numbers, so literals of one value share a number: {@code 70.50} finds {@code 70.5}. */
    private Sorted sort(int predicate) {
        IntList stated = facts.withPredicate(predicate);
        Sorted index = new Sorted(new long[stated.size()], new long[stated.size()], new HashMap<>());
        for (int i = 0; i < stated.size(); i++) {
            int fact = stated.getInt(i);
            int object = facts.object(fact);
            int end = object >= 0 && facts.isLiteral(object)
                    ? index.values.computeIfAbsent(Constants.canonical(facts.term(object)), value -> object)
                    : object;
            index.bySubject[i] = entry(facts.subject(fact), fact);
            index.byObject[i] = entry(end, fact);
        }
        Arrays.sort(index.bySubject);
        Arrays.sort(index.byObject);
        return index;
    }

    private static long entry(int end, int fact) {
        return ((long) end << Integer.SIZE) | fact;
    }

    private static IntStream with(int end, long[] entries) {
        return IntStream.range(start(end, entries), start(end + 1, entries)).map(place -> (int) entries[place]);
    }

    private static int start(int end, long[] entries) {
        int place = Arrays.binarySearch(entries, entry(end, 0));
        return place < 0 ? -place - 1 : place;
    }
}
