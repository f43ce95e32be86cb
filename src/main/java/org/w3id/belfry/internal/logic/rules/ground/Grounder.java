package org.w3id.belfry.internal.logic.rules.ground;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.BudgetedLock;
import org.w3id.belfry.internal.limit.Cores;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.FactTables;
import org.w3id.belfry.internal.logic.horn.Incompleteness;
import org.w3id.belfry.internal.network.Network;

/**
 * Grounds a program over one version of the facts, as far as the questions need. The database takes every label and
 * every "not" as satisfiable and every atom of a head as derived, so each answer set of each world lies within it. Safe
 * to share between threads.
 */
public final class Grounder {
    private final GroundingPlan plan;
    private final FactTables facts;
    private final Database database;
    private final AtomLineage lineage;
    private final GroundProgram ground = new GroundProgram();
    private final BudgetedLock lock = new BudgetedLock();

    public Grounder(GroundingPlan plan, FactTables facts, Network network) {
        this(
                plan,
                facts,
                new Database(
                        plan.rules(),
                        facts::table,
                        new Database.Policy(Limit.GROUND_RULES, facts.allowance(), null, Cores.count())),
                network);
    }

    private Grounder(GroundingPlan plan, FactTables facts, Database database, Network network) {
        this.plan = plan;
        this.facts = facts;
        this.database = database;
        this.lineage = new AtomLineage(plan, facts, database, network);
    }

    /** The grounder for a knowledge base that differs in its facts alone. It keeps the atoms, and no ground rule. */
    public Optional<Grounder> revised(KnowledgeBase revision, Predicate<Facts.Change> admissible) {
        return facts.revised(revision, change -> !plan.isApproximating() && admissible.test(change))
                .map(later -> new Grounder(plan, later, database.revised(later::table), revision.network()));
    }

    public FactTables facts() {
        return facts;
    }

    public Database database() {
        return database;
    }

    public Choices choices() {
        return plan.choices();
    }

    /** The ground rules so far. */
    public GroundProgram program() {
        return ground;
    }

    /** All atoms of the predicate that can be derived. */
    public AtomTable atoms(int predicate, Budget budget) {
        return database.table(new Tuple(predicate), budget);
    }

    /** Whether the clauses that are not approximate say everything. */
    public boolean isExact(Budget budget) {
        return plan.program().isExactOn(database, Clause::isApproximate, budget);
    }

    /** The constants about which the ground rules may not say everything. */
    public IntSet doubted(Budget budget) {
        IntSet doubted = new IntOpenHashSet();
        Stream.concat(
                        plan.program().clauses().stream().filter(Clause::isApproximate),
                        plan.program().incompleteness().stream().map(Incompleteness::condition))
                .forEach(clause -> database.instances(
                        clause,
                        binding -> {
                            Stream.of(clause.head(), clause.body())
                                    .flatMap(List::stream)
                                    .forEach(atom -> atom.under(binding).terms().forEach(doubted::add));
                            return true;
                        },
                        budget));
        return doubted;
    }

    /**
     * Grounds what may leave a world without an answer set. That must be the first part to be {@link
     * GroundProgram#add added} to the program, so its atoms keep their numbers there.
     */
    public Instances start(Budget budget) {
        Instantiation work = instantiation(budget);
        tuples(plan.doubtful(), budget).forEach(work::require);
        tuples(plan.violations().intStream(), budget).forEach(work::addConstraints);
        return work.finish();
    }

    private Stream<Tuple> tuples(IntStream predicates, Budget budget) {
        return predicates.boxed().flatMap(predicate -> {
            AtomTable table = atoms(predicate, budget);
            return IntStream.range(0, table.size()).mapToObj(row -> table.tuple(predicate, row));
        });
    }

    private Instantiation instantiation(Budget budget) {
        return new Instantiation(plan, database, lineage, ground, budget);
    }

    /** The event that a ground atom is in the answer set. The program then has all the rules that it rests on. */
    public Formula holds(Tuple atom, Budget budget) {
        Formula known = lineage.withoutRules(atom, budget);
        if (known != null) {
            return known;
        }
        int number = ground.find(atom);
        return ground.holds(number != Numbering.ABSENT ? number : lock.holding(budget, () -> extend(atom, budget)));
    }

    private int extend(Tuple atom, Budget budget) {
        Instantiation work = instantiation(budget);
        work.require(atom);
        ground.add(work.finish(), budget);
        return ground.find(atom);
    }
}
