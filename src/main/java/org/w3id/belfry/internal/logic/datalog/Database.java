package org.w3id.belfry.internal.logic.datalog;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Caches;
import org.w3id.belfry.internal.limit.Cores;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.SharedValue;

/**
 * The atoms that some clauses can derive from some stated ones, if every clause is in force. A stratum is derived when
 * it is first needed, and those under it are shared between the cores. One that proves far larger than its input, such
 * as the closure of a graph, is given up, and its atoms are then derived for one constant at a time. Safe to share
 * between threads.
 */
public final class Database {
    private static final long REMEMBERED_ROWS = 6_000_000;
    private static final int ROWS_AN_ENTRY = 32;
    private static final Origin STATED = Origin.named("The data");

    /**
     * How far the work may go.
     *
     * @param limit on the atoms of one stratum or of one demand, and on the derivations of one atom
     * @param allowance how many atoms are not counted against it
     * @param patience given how many atoms a stratum reads, how many it may derive before it is left to demand; null
     *     if none ever is
     * @param cores how many strata may be derived at once
     */
    public record Policy(
            Limit limit, long allowance, @Nullable LongUnaryOperator patience, int cores) {}

    /**
     * A stratum that has been looked at.
     *
     * @param tables those of its predicates; none if they are derived on demand
     * @param inputs what was read for them, by predicate, with {@code ~p} for the stated atoms of p
     */
    private record Derived(Int2ObjectMap<AtomTable> tables, Int2ObjectMap<AtomTable.State> inputs) {
        static final Derived ON_DEMAND = new Derived(new Int2ObjectOpenHashMap<>(), new Int2ObjectOpenHashMap<>());
    }

    private final RuleSet rules;
    private final Strata strata;
    private final IntFunction<AtomTable> stated;
    private final Policy policy;
    private final InstanceCheck instanceCheck;
    private final AtomicReferenceArray<@Nullable Derived> derived;

    /** The work on an earlier version of the stated atoms, until it has been carried over. */
    private final AtomicReferenceArray<@Nullable Derived> inherited;

    private final Map<Integer, SharedValue<Derived>> inProgress = new ConcurrentHashMap<>();
    private final Map<MagicSets.Demand, MagicSets> rewritings = new ConcurrentHashMap<>();
    private final Cache<Tuple, AtomTable> demanded =
            Caches.bounded(REMEMBERED_ROWS, (pattern, table) -> ROWS_AN_ENTRY + table.size());

    /** Takes a function that gives the same table of stated atoms whenever it is asked for the same predicate. */
    public Database(RuleSet rules, IntFunction<AtomTable> stated, Policy policy) {
        this(rules, stated, policy, new InstanceCheck());
    }

    private Database(RuleSet rules, IntFunction<AtomTable> stated, Policy policy, InstanceCheck instanceCheck) {
        this.instanceCheck = instanceCheck;
        this.rules = rules;
        this.strata = rules.strata();
        this.stated = stated;
        this.policy = policy;
        derived = new AtomicReferenceArray<>(strata.count());
        inherited = new AtomicReferenceArray<>(strata.count());
    }

    /**
     * The database for later states of the stated tables, which derives only what has changed. An atom is never
     * taken away: one that has lost its support stays possible, and has no derivation.
     */
    public Database revised(IntFunction<AtomTable> later) {
        Database revision = new Database(rules, later, policy, instanceCheck.copy());
        for (int stratum = 0; stratum < strata.count(); stratum++) {
            Derived older = inherited.get(stratum);
            Derived own = derived.get(stratum);
            revision.inherited.set(stratum, own != null ? own : older);
        }
        return revision;
    }

    public RuleSet rules() {
        return rules;
    }

    /** A table with all the atoms that match the pattern, and perhaps others. */
    public AtomTable table(Tuple pattern, Budget budget) {
        AtomTable whole = whole(pattern.predicate(), budget);
        return whole != null ? whole : demand(pattern, budget);
    }

    /** Whether the ground atom can be derived. */
    public boolean contains(Tuple atom, Budget budget) {
        return table(atom, budget).find(atom) != AtomTable.ABSENT;
    }

    /** Whether listing all atoms of the predicate is far more work than listing those about one constant. */
    public boolean isOnDemand(int predicate, Budget budget) {
        return whole(predicate, budget) == null;
    }

    /**
     * Shows the sink the values of the clause's variables in each instance whose body can be derived, for as long as it
     * returns true. The array is used again. Returns whether all were shown.
     */
    public boolean instances(Clause clause, Predicate<int[]> sink, Budget budget) {
        return !rules.mayApply(clause) || new ClauseJoin(clause, source(budget), sink, budget).all();
    }

    /** Whether the clause has an instance whose body can be derived. */
    public boolean fires(Clause clause, Budget budget) {
        return rules.mayApply(clause) && instanceCheck.fires(clause, source(budget), budget);
    }

    /** Shows the sink each instance that has the ground atom in its head. The array is used again. */
    public void derivations(Tuple atom, BiConsumer<Production, int[]> sink, Budget budget) {
        ClauseJoin.Source source = source(budget);
        long[] room = {capacity(budget)};
        for (Production production : rules.productions(atom)) {
            if (isUnsupported(production, atom, budget)) {
                continue;
            }
            Predicate<int[]> each = binding -> {
                sink.accept(production, binding);
                return --room[0] >= 0;
            };
            if (!new ClauseJoin(production.clause(), source, each, budget).into(production.head(), atom)) {
                refuse(production.clause().origin(), budget);
            }
        }
    }

    /** Whether some predicate of the clause's body is known to have no atoms. */
    public boolean isIdle(Clause clause, Budget budget) {
        return clause.body().stream()
                .map(atom -> whole(atom.predicate(), budget))
                .anyMatch(table -> table != null && table.size() == 0);
    }

    /**
     * A test that spares most joins: whether the body has a predicate that says nothing of the atom's first constant.
     * A class high in a hierarchy has hundreds of clauses, and few apply to any one individual.
     */
    private boolean isUnsupported(Production production, Tuple atom, Budget budget) {
        List<Tuple> body = production.clause().body();
        for (int place = 0; atom.arity() > 0 && place < body.size(); place++) {
            Tuple condition = body.get(place);
            for (int column = 0; column < condition.arity(); column++) {
                AtomTable table = condition.term(column) == production.head().term(0)
                        ? whole(condition.predicate(), budget)
                        : null;
                if (table != null && !table.has(column, atom.term(0))) {
                    return true;
                }
            }
        }
        return false;
    }

    private ClauseJoin.Source source(Budget budget) {
        return new ClauseJoin.Source() {
            @Override
            public @Nullable AtomTable whole(int predicate) {
                return Database.this.whole(predicate, budget);
            }

            @Override
            public AtomTable demanded(Tuple pattern) {
                return demand(pattern, budget);
            }
        };
    }

    private @Nullable AtomTable whole(int predicate, Budget budget) {
        if (!rules.isDerivable(predicate)) {
            return AtomTable.EMPTY;
        }
        int stratum = strata.of(predicate);
        if (derived.get(stratum) == null) {
            deriveAll(IntStream.of(predicate), budget);
        }
        return stratum(stratum, budget).tables().get(predicate);
    }

    /** Derives the atoms of some predicates now, which keeps more cores busy than asking for one after another. */
    public void deriveAll(IntStream predicates, Budget budget) {
        int[] pending = strata.pending(
                predicates.filter(rules::isDerivable).map(strata::of), stratum -> derived.get(stratum) != null);
        Cores.share(policy.cores(), pending.length, index -> stratum(pending[index], budget));
    }

    private Derived stratum(int stratum, Budget budget) {
        Derived known = derived.get(stratum);
        if (known == null) {
            known = inProgress
                    .computeIfAbsent(stratum, unused -> new SharedValue<>())
                    .get(budget, () -> derive(stratum, budget));
            derived.set(stratum, known);
            inherited.set(stratum, null);
        }
        return known;
    }

    /** The table of a predicate that is not on demand, or the stated atoms of {@code ~predicate}. */
    private AtomTable input(int predicate, Budget budget) {
        return predicate < 0 ? stated.apply(~predicate) : requireNonNull(whole(predicate, budget));
    }

    private Derived derive(int stratum, Budget budget) {
        List<Production> productions = new ArrayList<>();
        Int2ObjectMap<AtomTable.State> inputs = new Int2ObjectOpenHashMap<>(2);
        IntList members = strata.members(stratum);
        Int2ObjectMap<AtomTable> tables = statedTables(members);
        for (int predicate : members) {
            productions.addAll(rules.productions(predicate));
            inputs.put(~predicate, tables.get(predicate).state());
            for (int other : rules.dependencies(predicate)) {
                AtomTable table = strata.of(other) == stratum
                        ? AtomTable.EMPTY
                        : stratum(strata.of(other), budget).tables().get(other);
                if (table == null) {
                    return Derived.ON_DEMAND;
                }
                inputs.put(other, table.state());
            }
        }
        Derived older = inherited.get(stratum);
        if (older != null && (older.tables().isEmpty() || older.inputs().equals(inputs))) {
            return older;
        }
        return productions.isEmpty() || saturate(productions, new Derived(tables, inputs), older, budget)
                ? new Derived(tables, inputs)
                : Derived.ON_DEMAND;
    }

    /** Inverses and equality make large strata, whose stated tables take a while to make. */
    private Int2ObjectMap<AtomTable> statedTables(IntList predicates) {
        AtomTable[] tables = new AtomTable[predicates.size()];
        Cores.share(policy.cores(), tables.length, index -> tables[index] = stated.apply(predicates.getInt(index)));
        return new Int2ObjectOpenHashMap<>(predicates.toIntArray(), tables);
    }

    /** Puts all that follows in place of the stated tables, unless that is too much and can be left to demand. */
    private boolean saturate(List<Production> productions, Derived result, @Nullable Derived older, Budget budget) {
        long read = result.inputs().values().stream()
                .mapToLong(AtomTable.State::size)
                .sum();
        LongUnaryOperator patience = policy.patience();
        long capacity = Math.min(capacity(budget), patience == null ? Long.MAX_VALUE : patience.applyAsLong(read));
        Derived start = older != null && hasOnlyGrown(older, result) ? older : null;
        Function<Tuple, AtomTable> initial = head -> {
            AtomTable table = start == null
                    ? stated.apply(head.predicate()).fork(head.arity())
                    : new AtomTable(start.tables().get(head.predicate()));
            result.tables().put(head.predicate(), table);
            return table;
        };
        Fixpoint fixpoint = new Fixpoint(
                start == null ? productions : withStated(productions),
                initial,
                other -> input(other, budget),
                capacity,
                budget);
        boolean finished = start == null ? fixpoint.run() : fixpoint.resume(start.inputs());
        if (!finished && patience == null) {
            refuse(fixpoint.largest(), budget);
        }
        return finished;
    }

    private static boolean hasOnlyGrown(Derived older, Derived now) {
        return now.inputs().int2ObjectEntrySet().stream()
                .allMatch(input -> older.inputs().get(input.getIntKey()).leadsTo(input.getValue()));
    }

    /** Adds a clause that copies the stated atoms of each head, so that they change as any lower table does. */
    private static List<Production> withStated(List<Production> productions) {
        Stream<Production> copying = productions.stream()
                .map(way -> Tuple.general(way.head().predicate(), way.head().arity()))
                .distinct()
                .map(any -> new Production(Clause.of(STATED, any, any.withPredicate(~any.predicate())), 0));
        return Stream.concat(copying, productions.stream()).toList();
    }

    private AtomTable demand(Tuple pattern, Budget budget) {
        MagicSets.Demand demand = MagicSets.demand(rules, pattern, term -> term >= 0);
        Tuple open = Tuple.open(pattern.predicate(), pattern.arity());
        Tuple key = demand.place() == Tuple.ANY ? open : open.with(demand.place(), pattern.term(demand.place()));
        AtomTable table = demanded.getIfPresent(key);
        if (table == null) {
            MagicSets rewriting = rewritings.computeIfAbsent(
                    demand, first -> new MagicSets(rules, other -> isOnDemand(other, budget), first));
            Fixpoint fixpoint = new Fixpoint(
                    rewriting.productionsFor(key),
                    head -> new AtomTable(head.arity()),
                    other -> input(other, budget),
                    capacity(budget),
                    budget);
            if (!fixpoint.run()) {
                refuse(fixpoint.largest(), budget);
            }
            table = fixpoint.whole(pattern.predicate());
            demanded.put(key, table);
        }
        return table;
    }

    private long capacity(Budget budget) {
        return budget.limit(policy.limit()) + policy.allowance();
    }

    private void refuse(Origin culprit, Budget budget) {
        budget.check(policy.limit(), Long.MAX_VALUE, culprit.name().get());
    }
}
