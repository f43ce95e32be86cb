package org.w3id.belfry.internal.logic.horn;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Production;
import org.w3id.belfry.internal.logic.datalog.RuleSet;
import org.w3id.belfry.internal.logic.datalog.Strata;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * Says for each predicate how much the clauses know of it. An axiom that is not Horn counts only if the data reaches
 * it, and then only for the predicates that depend on it. Safe to share between threads.
 */
final class Coverage {
    /** From the best to the worst. */
    enum Level {
        /** The definite clauses derive just what is entailed. */
        EXACT,
        /** They derive no more than that, and all clauses together no less. */
        BOUNDED,
        /** The clauses may miss something. */
        UNKNOWN
    }

    /** A level, and for the last the clause that brings it about. */
    record Verdict(Level level, @Nullable Origin cause) {
        static final Verdict EXACT = new Verdict(Level.EXACT, null);
        static final Verdict BOUNDED = new Verdict(Level.BOUNDED, null);

        Verdict worse(Verdict other) {
            return other.level.compareTo(level) > 0 ? other : this;
        }
    }

    private final Database lower;
    private final Database upper;
    private final Dependencies dependencies;
    private final boolean bounding;
    private final AtomicReferenceArray<@Nullable Verdict> verdicts;

    /** What a predicate's verdict rests on, which is the same for all data. */
    static final class Dependencies {
        private final Int2ObjectMap<List<Incompleteness>> situations = new Int2ObjectOpenHashMap<>();
        private final RuleSet all;
        private final Strata strata;

        /** Takes all the clauses, with any predicate that an incompleteness affects counting as stated. */
        Dependencies(RuleSet all, List<Incompleteness> incompleteness) {
            this.all = all;
            for (Incompleteness situation : incompleteness) {
                for (int predicate : all.mayApply(situation.condition()) ? situation.affected() : IntList.of()) {
                    situations
                            .computeIfAbsent(predicate, unused -> new ArrayList<>(1))
                            .add(situation);
                }
            }
            strata = situations.isEmpty() ? all.strata() : new Strata(all.size(), this::of);
        }

        private int[] of(int predicate) {
            IntStream conditions = situations(predicate).stream()
                    .flatMap(situation -> situation.condition().body().stream())
                    .mapToInt(Tuple::predicate);
            return IntStream.concat(IntStream.of(all.dependencies(predicate)), conditions)
                    .toArray();
        }

        private List<Incompleteness> situations(int predicate) {
            return situations.getOrDefault(predicate, List.of());
        }
    }

    /**
     * Prepares to judge.
     *
     * @param lower of the definite clauses
     * @param upper of all clauses
     * @param bounding whether bounds are of use. If not, what is not exact is unknown, and the upper database is not read.
     */
    Coverage(Dependencies dependencies, Database lower, Database upper, boolean bounding) {
        this.dependencies = dependencies;
        this.lower = lower;
        this.upper = upper;
        this.bounding = bounding;
        verdicts = new AtomicReferenceArray<>(dependencies.strata.count());
    }

    /** The coverage of other data by the same clauses. */
    Coverage over(Database otherLower, Database otherUpper) {
        return new Coverage(dependencies, otherLower, otherUpper, bounding);
    }

    /** The worst verdict on some predicates. A disjunction is decided by what is inconsistent, so bounds need that too. */
    Verdict of(IntCollection predicates, Budget budget) {
        Verdict worst = Verdict.EXACT;
        for (IntIterator each = predicates.iterator(); each.hasNext() && worst.level() != Level.UNKNOWN; ) {
            worst = worst.worse(of(each.nextInt(), budget));
        }
        return worst.level() == Level.BOUNDED ? worst.worse(of(Symbols.NOTHING, budget)) : worst;
    }

    Verdict of(int predicate, Budget budget) {
        if (!dependencies.all.isDerivable(predicate)) {
            return Verdict.EXACT;
        }
        int wanted = dependencies.strata.of(predicate);
        Verdict verdict = verdicts.get(wanted);
        if (verdict == null) {
            for (int stratum :
                    dependencies.strata.pending(IntStream.of(wanted), below -> verdicts.get(below) != null)) {
                if (verdict == null || verdict.level() != Level.UNKNOWN) {
                    verdict = judge(stratum, budget);
                    verdicts.set(stratum, verdict);
                }
            }
            verdicts.set(wanted, verdict);
        }
        return requireNonNull(verdict);
    }

    /** Until an approximate clause fires, the two databases are the same, so the lower one shows the first that does. */
    private Verdict judge(int stratum, Budget budget) {
        Verdict verdict = dependencies
                .strata
                .below(stratum)
                .mapToObj(below -> requireNonNull(verdicts.get(below)))
                .reduce(Verdict.EXACT, Verdict::worse);
        IntList members = dependencies.strata.members(stratum);
        if (verdict.level() == Level.EXACT) {
            verdict = members.intStream()
                    .mapToObj(dependencies.all::productions)
                    .flatMap(List::stream)
                    .map(Production::clause)
                    .filter(clause -> !clause.isDefinite() && lower.fires(clause, budget))
                    .findFirst()
                    .map(clause -> bounding ? Verdict.BOUNDED : new Verdict(Level.UNKNOWN, clause.origin()))
                    .orElse(verdict);
        }
        if (verdict.level() != Level.UNKNOWN) {
            verdict = verdict.worse(incompleteness(members, lower, budget));
        }
        return verdict.level() == Level.BOUNDED ? verdict.worse(incompleteness(members, upper, budget)) : verdict;
    }

    private Verdict incompleteness(IntList predicates, Database database, Budget budget) {
        return predicates
                .intStream()
                .mapToObj(dependencies::situations)
                .flatMap(List::stream)
                .distinct()
                .filter(situation -> situation.occursIn(database, budget))
                .findFirst()
                .map(situation ->
                        new Verdict(Level.UNKNOWN, situation.condition().origin()))
                .orElse(Verdict.EXACT);
    }
}
