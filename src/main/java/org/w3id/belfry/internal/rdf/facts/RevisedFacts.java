package org.w3id.belfry.internal.rdf.facts;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Assertion;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.kb.RevisedSet;

/**
 * The facts that were read, with all updates since laid over them. Terms, predicates and facts keep their numbers, even
 * when they are removed, and new ones get the next. A revision copies the updates alone.
 */
public final class RevisedFacts implements StoredFacts {
    /** The numbers of a fact's predicate, subject and object. */
    private record Key(int predicate, int subject, int object) {}

    /** A fact that an update has touched. A removed one has no copies and holds nowhere. */
    private record Row(Key key, LabelledAxiom axiom) {}

    private final ColumnFacts base;

    /** One mark for each revision that led here, newest first, so that a sibling is told from an ancestor. */
    private record Mark(@Nullable Mark before) {}

    private final Mark mark;
    private final Numbering<OWLEntity> newPredicates;
    private final Numbering<OWLObject> newTerms;
    private final Numbering<Key> newFacts;
    private final Int2ObjectOpenHashMap<Row> rows;
    private final Int2IntOpenHashMap moreUses;
    private final Int2IntOpenHashMap moreFacts;
    private final Set<OWLNamedIndividual> arrived;
    private final Set<OWLNamedIndividual> left;
    private final Map<Integer, IntList> byPredicate = new ConcurrentHashMap<>();

    private RevisedFacts(ColumnFacts base) {
        this.base = base;
        mark = new Mark(null);
        newPredicates = new Numbering<>();
        newTerms = new Numbering<>();
        newFacts = new Numbering<>();
        rows = new Int2ObjectOpenHashMap<>();
        moreUses = new Int2IntOpenHashMap();
        moreFacts = new Int2IntOpenHashMap();
        arrived = new LinkedHashSet<>();
        left = new HashSet<>();
    }

    private RevisedFacts(RevisedFacts old) {
        base = old.base;
        mark = new Mark(old.mark);
        newPredicates = old.newPredicates.copy();
        newTerms = old.newTerms.copy();
        newFacts = old.newFacts.copy();
        rows = old.rows.clone();
        moreUses = old.moreUses.clone();
        moreFacts = old.moreFacts.clone();
        arrived = new LinkedHashSet<>(old.arrived);
        left = new HashSet<>(old.left);
    }

    /**
     * Revises some facts.
     *
     * @param stated the facts that are new or have other labels or copies
     * @param gone the individuals that leave the signature
     */
    public static RevisedFacts of(
            StoredFacts old,
            Collection<LabelledAxiom> stated,
            Collection<OWLAxiom> removed,
            Collection<OWLNamedIndividual> gone) {
        RevisedFacts facts =
                old instanceof RevisedFacts revised ? new RevisedFacts(revised) : new RevisedFacts((ColumnFacts) old);
        stated.forEach(facts::put);
        removed.forEach(axiom -> facts.put(new LabelledAxiom(axiom, Formula.Constant.FALSE, 0)));
        gone.stream().filter(individual -> !facts.arrived.remove(individual)).forEach(facts.left::add);
        return facts;
    }

    private void put(LabelledAxiom axiom) {
        Assertion parts = Assertion.of(axiom.axiom());
        int predicate = base.findPredicate(parts.predicate());
        OWLObject object = parts.object();
        Key key = new Key(
                predicate >= 0 ? predicate : base.predicateCount() + newPredicates.add(parts.predicate()),
                addTerm(parts.subject()),
                object == null ? -1 : addTerm(object));
        int fact = number(key);
        int change = Integer.signum(axiom.copies()) - (isStated(fact) ? 1 : 0);
        moreFacts.addTo(key.predicate(), change);
        moreUses.addTo(key.subject(), change);
        moreUses.addTo(key.object(), change);
        rows.put(fact >= 0 ? fact : base.size() + newFacts.add(key), new Row(key, axiom));
    }

    private int addTerm(OWLObject term) {
        int known = base.find(term);
        if (term instanceof OWLNamedIndividual individual && !left.remove(individual) && known < 0) {
            arrived.add(individual);
        }
        return known >= 0 ? known : base.termCount() + newTerms.add(term);
    }

    private int number(Key key) {
        int known = key.predicate() < base.predicateCount()
                ? base.findFact(key.predicate(), key.subject(), key.object())
                : -1;
        return either(known, base.size(), newFacts.find(key));
    }

    private static int either(int known, int offset, int added) {
        return known >= 0 || added < 0 ? known : offset + added;
    }

    private boolean isStated(int fact) {
        Row row = rows.get(fact);
        return row == null ? fact >= 0 && fact < base.size() : row.axiom().copies() > 0;
    }

    /** How many facts the updates have touched. */
    public int touched() {
        return rows.size();
    }

    @Override
    public Optional<Change> since(Facts older) {
        if (!older.equals(base) && !(older instanceof RevisedFacts revised && descendsFrom(revised))) {
            return Optional.empty();
        }
        RevisedFacts old = older instanceof RevisedFacts revised ? revised : new RevisedFacts(base);
        IntSortedSet differing = new IntRBTreeSet();
        rows.int2ObjectEntrySet().fastForEach(entry -> {
            if (!entry.getValue().equals(old.rows.get(entry.getIntKey()))) {
                differing.add(entry.getIntKey());
            }
        });
        Change change = new Change(new IntArrayList(), new IntArrayList(), new IntArrayList());
        differing.forEach(fact -> {
            if (isStated(fact) != old.isStated(fact)) {
                (isStated(fact) ? change.added() : change.removed()).add(fact);
            } else if (isStated(fact)
                    && !axiom(fact).label().equals(old.axiom(fact).label())) {
                change.relabelled().add(fact);
            }
        });
        return Optional.of(change);
    }

    @SuppressWarnings("ReferenceEquality") // A mark is known by its identity.
    private boolean descendsFrom(RevisedFacts other) {
        Mark next = mark;
        while (next != null && next != other.mark) {
            next = next.before();
        }
        return next != null;
    }

    @Override
    public int size() {
        return base.size() + newFacts.size();
    }

    @Override
    public int predicateCount() {
        return base.predicateCount() + newPredicates.size();
    }

    @Override
    public OWLEntity predicate(int number) {
        return number < base.predicateCount()
                ? base.predicate(number)
                : newPredicates.get(number - base.predicateCount());
    }

    @Override
    public IntList withPredicate(int number) {
        return byPredicate.computeIfAbsent(number, unused -> {
            IntList read = number < base.predicateCount() ? base.withPredicate(number) : IntList.of();
            if (rows.values().stream().noneMatch(row -> row.key().predicate() == number)) {
                return read;
            }
            IntList facts = new IntArrayList(read.size() + 1);
            read.intStream().filter(this::isStated).forEach(facts::add);
            for (int fact = base.size(); fact < size(); fact++) {
                if (predicateOf(fact) == number && isStated(fact)) {
                    facts.add(fact);
                }
            }
            return IntLists.unmodifiable(facts);
        });
    }

    @Override
    public int count(int predicate) {
        return (predicate < base.predicateCount() ? base.count(predicate) : 0) + moreFacts.get(predicate);
    }

    private Key newKey(int fact) {
        return requireNonNull(rows.get(fact)).key();
    }

    @Override
    public int predicateOf(int fact) {
        return fact < base.size() ? base.predicateOf(fact) : newKey(fact).predicate();
    }

    @Override
    public int subject(int fact) {
        return fact < base.size() ? base.subject(fact) : newKey(fact).subject();
    }

    @Override
    public int object(int fact) {
        return fact < base.size() ? base.object(fact) : newKey(fact).object();
    }

    @Override
    public boolean isCertain(int fact) {
        Row row = rows.get(fact);
        return row == null ? base.isCertain(fact) : row.axiom().isCertain();
    }

    @Override
    public Formula label(int fact) {
        Row row = rows.get(fact);
        return row == null ? base.label(fact) : row.axiom().label();
    }

    @Override
    public LabelledAxiom axiom(int fact) {
        Row row = rows.get(fact);
        return row == null ? base.axiom(fact) : row.axiom();
    }

    @Override
    public int termCount() {
        return base.termCount() + newTerms.size();
    }

    @Override
    public OWLObject term(int term) {
        return term < base.termCount() ? base.term(term) : newTerms.get(term - base.termCount());
    }

    @Override
    public boolean isLiteral(int term) {
        return term < base.termCount() ? base.isLiteral(term) : term(term) instanceof OWLLiteral;
    }

    @Override
    public int find(OWLObject term) {
        return either(base.find(term), base.termCount(), newTerms.find(term));
    }

    @Override
    public int findPredicate(OWLEntity predicate) {
        return either(base.findPredicate(predicate), base.predicateCount(), newPredicates.find(predicate));
    }

    @Override
    public int findFact(int predicate, int subject, int object) {
        int fact = number(new Key(predicate, subject, object));
        return isStated(fact) ? fact : -1;
    }

    @Override
    public int uses(int term) {
        return (term < base.termCount() ? base.uses(term) : 0) + moreUses.get(term);
    }

    @Override
    public boolean hasIndividualsOf(StoredFacts older) {
        return older instanceof RevisedFacts old
                ? arrived.equals(old.arrived) && left.equals(old.left)
                : arrived.isEmpty() && left.isEmpty();
    }

    @Override
    public Set<OWLNamedIndividual> individuals() {
        return new RevisedSet<>(base.individuals(), arrived, left);
    }
}
