package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Cores;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.RuleSet;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * The clauses of an ontology together with its facts.
 *
 * @param lower what the definite clauses derive
 * @param upper what all clauses do
 */
record HornModel(
        OntologyClauses ontology,
        HornProgram program,
        FactTables facts,
        Database lower,
        Database upper,
        Aliases aliases,
        Coverage coverage) {
    /** A stratum may derive so many atoms, and so many for each that it reads, before it is left to demand. */
    private static final long SMALL = 50_000;

    private static final long GROWTH = 4;

    /** Translates the schema. Nothing is derived until it is asked for. */
    static HornModel of(KnowledgeBase knowledgeBase, boolean trusting, boolean bounding, Budget budget) {
        Symbols symbols = new Symbols(knowledgeBase, budget);
        OntologyClauses ontology = new OntologyClauses(knowledgeBase, symbols, trusting, budget);
        ontology.stranger();
        HornProgram program = ontology.exact(List.of(), OntologyClauses.Use.ALONE);
        FactTables facts = new FactTables(knowledgeBase.facts(), symbols, program);
        List<Clause> definite =
                program.clauses().stream().filter(Clause::isDefinite).toList();
        RuleSet rules = new RuleSet(definite, facts.predicates(), budget);
        Database lower = new Database(rules, facts::table, policy(facts));
        Database upper = lower;
        // The first clause that is not definite to have an instance has one over what the definite ones derive.
        if (Stream.concat(
                        program.clauses().stream().filter(clause -> !clause.isDefinite()),
                        program.incompleteness().stream().map(Incompleteness::condition))
                .anyMatch(rules::mayApply)) {
            IntSet stated = new IntOpenHashSet(facts.predicates());
            program.incompleteness().forEach(situation -> stated.addAll(situation.affected()));
            upper = new Database(new RuleSet(program.clauses(), stated, budget), facts::table, policy(facts));
        }
        Coverage.Dependencies dependencies = new Coverage.Dependencies(upper.rules(), program.incompleteness());
        return new HornModel(
                ontology,
                program,
                facts,
                lower,
                upper,
                new Aliases(lower, facts, program.structural()),
                new Coverage(dependencies, lower, upper, bounding));
    }

    /** The model for a knowledge base that differs in its facts alone, unless those have new predicates. */
    Optional<HornModel> revised(KnowledgeBase revision) {
        return facts.revised(revision, change -> true).map(this::over);
    }

    /**
     * Whether it judges the clauses as a fresh model would. An atom that has lost its support has the lineage false, but
     * it would go on making an axiom that is not Horn count.
     */
    boolean isAsIfFresh(Budget budget) {
        return !facts.hasLostFacts()
                || upper.equals(lower)
                || Refusals.withinLimits(() -> program.isExactOn(lower, clause -> !clause.isDefinite(), budget))
                        .orElse(false);
    }

    private HornModel over(FactTables later) {
        Database definite = lower.revised(later::table);
        Database all = upper.equals(lower) ? definite : upper.revised(later::table);
        Aliases renamed = new Aliases(definite, later, program.structural());
        return new HornModel(ontology, program, later, definite, all, renamed, coverage.over(definite, all));
    }

    static Database.Policy policy(FactTables facts) {
        return new Database.Policy(
                Limit.DERIVED_FACTS, facts.allowance(), read -> SMALL + GROWTH * read, Cores.count());
    }

    AtomTracer tracer(Labels labels) {
        return new AtomTracer(lower, facts, program.structural(), aliases, labels);
    }

    /** The database that holds at least what is entailed, at a level that is not unknown. */
    Database database(Coverage.Level level) {
        return level == Coverage.Level.EXACT ? lower : upper;
    }

    /** The atoms that put an individual in owl:Nothing. */
    List<Tuple> clashes(Database database, Budget budget) {
        AtomTable empty = database.table(Tuple.open(Symbols.NOTHING, 1), budget);
        return IntStream.range(0, empty.size())
                .filter(row -> ontology.symbols().isIndividual(empty.get(row, 0)))
                .mapToObj(row -> empty.tuple(Symbols.NOTHING, row))
                .toList();
    }
}
