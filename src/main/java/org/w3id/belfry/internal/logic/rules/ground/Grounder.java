package org.w3id.belfry.internal.logic.rules.ground;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Production;
import org.w3id.belfry.internal.logic.datalog.RuleSet;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.FactTables;
import org.w3id.belfry.internal.logic.horn.HornProgram;
import org.w3id.belfry.internal.logic.horn.Incompleteness;

/**
 * Finds the instances of clauses whose bodies can be true. The database takes every label and every "not" as
 * satisfiable and every atom of a head as derived, so each answer set of each world lies within the result.
 */
public final class Grounder {
    private static final Origin FACTS = Origin.named("The ontology");

    private final HornProgram program;
    private final Map<Origin, Conditions> conditions;
    private final FactTables facts;
    private final Database database;
    private final Instances instances;
    private final Budget budget;

    /**
     * Prepares to ground.
     *
     * @param conditions for the clauses that have any, by the identity of their origins
     * @param approximating whether the approximate clauses make atoms possible
     */
    public Grounder(
            HornProgram program,
            Map<Origin, Conditions> conditions,
            FactTables facts,
            boolean approximating,
            Budget budget) {
        this.program = program;
        this.conditions = conditions;
        this.facts = facts;
        this.budget = budget;
        List<Clause> clauses = program.clauses().stream()
                .filter(clause -> approximating || !clause.isApproximate())
                .toList();
        database = new Database(
                new RuleSet(clauses, facts.predicates(), budget),
                facts::table,
                new Database.Policy(Limit.GROUND_RULES, 0, null));
        instances = new Instances(budget);
    }

    /** Whether the clauses that are not approximate say everything. */
    public boolean isExact() {
        return program.incompleteness().stream().noneMatch(situation -> situation.occursIn(database, budget))
                && program.clauses().stream()
                        .noneMatch(clause -> clause.isApproximate() && database.fires(clause, budget));
    }

    /** The constants about which the ground rules may not say everything. */
    public IntSet doubted() {
        IntSet doubted = new IntOpenHashSet();
        Stream.concat(
                        program.clauses().stream().filter(Clause::isApproximate),
                        program.incompleteness().stream().map(Incompleteness::condition))
                .forEach(clause -> forEachInstance(
                        clause,
                        binding -> Stream.of(clause.head(), clause.body())
                                .flatMap(List::stream)
                                .forEach(atom -> atom.under(binding).terms().forEach(doubted::add))));
        return doubted;
    }

    /** Grounds to the end. */
    public Instances run() {
        Int2IntMap arities = new Int2IntLinkedOpenHashMap();
        facts.predicates()
                .forEach(predicate ->
                        arities.put(predicate, facts.table(predicate).arity()));
        database.rules()
                .clauses()
                .forEach(clause -> clause.head().forEach(atom -> arities.put(atom.predicate(), atom.arity())));
        arities.forEach((predicate, arity) -> addAtoms(Tuple.open(predicate, arity)));
        for (Clause clause : database.rules().clauses()) {
            if (!clause.isApproximate()) {
                forEachInstance(clause, binding -> add(clause, binding));
            }
        }
        return instances;
    }

    private void addAtoms(Tuple pattern) {
        AtomTable table = database.table(pattern, budget);
        boolean structural = program.structural().contains(pattern.predicate());
        for (int row = 0; row < table.size(); row++) {
            Tuple tuple = table.tuple(pattern.predicate(), row);
            int atom = instances.atoms().of(tuple);
            instances.allow(atom);
            Formula label =
                    structural || table.isCertain(row) ? Formula.Constant.TRUE : facts.label(tuple, Labels.STATED);
            if (label != Formula.Constant.FALSE) {
                instances.add(new GroundRule(new int[] {atom}, GroundRule.NO_ATOMS, GroundRule.NO_ATOMS, label));
            }
        }
        List<Production> ways = database.rules().productions(pattern.predicate());
        instances.charge(ways.isEmpty() ? FACTS : ways.get(0).clause().origin());
        budget.checkTime();
    }

    private void forEachInstance(Clause clause, Consumer<int[]> action) {
        Predicate<int[]> each = binding -> {
            action.accept(binding);
            return true;
        };
        database.instances(clause, each, budget);
    }

    private void add(Clause clause, int[] binding) {
        Conditions further = conditions.get(clause.origin());
        Formula label =
                further == null ? clause.origin().label() : further.label().apply(binding);
        if (label != Formula.Constant.FALSE) {
            int[] body = numbers(clause.body(), binding, GroundRule.NO_ATOMS);
            instances.add(new GroundRule(
                    numbers(clause.head(), binding, GroundRule.NO_ATOMS),
                    numbers(further == null ? List.of() : further.chosen(), binding, body),
                    numbers(further == null ? List.of() : further.negative(), binding, GroundRule.NO_ATOMS),
                    label));
            instances.charge(clause.origin());
        }
    }

    /** Some numbers, followed by those of the patterns' instances. */
    private int[] numbers(List<Tuple> patterns, int[] binding, int[] first) {
        int[] numbers = patterns.isEmpty() ? first : Arrays.copyOf(first, first.length + patterns.size());
        for (int i = 0; i < patterns.size(); i++) {
            numbers[first.length + i] = instances.atoms().of(patterns.get(i).under(binding));
        }
        return numbers;
    }
}
