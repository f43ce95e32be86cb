package org.w3id.belfry.internal.logic.rules.ground;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Production;
import org.w3id.belfry.internal.logic.datalog.RuleSet;
import org.w3id.belfry.internal.logic.datalog.Strata;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.HornProgram;
import org.w3id.belfry.internal.logic.horn.Symbols;

/**
 * A program's clauses, and what can be said of their predicates apart from the data: which need no ground rules, and
 * which may leave a world without an answer set. Immutable, and shared by all versions of the facts.
 */
public final class GroundingPlan {
    /** Auxiliary: the head that a constraint is given, so that its instances are derived and revised like any atoms. */
    private record Violation(int constraint) {}

    private final HornProgram program;
    private final Map<Origin, Conditions> conditions;
    private final Choices choices;
    private final boolean approximating;
    private final RuleSet rules;
    private final IntSet violations = new IntLinkedOpenHashSet();
    private final IntSet underNegativeCycle = new IntLinkedOpenHashSet();
    private final BitSet definite = new BitSet();

    /**
     * Plans.
     *
     * @param conditions for the clauses that have any, by the identity of their origins
     * @param stated the predicates that may have facts
     * @param approximating whether the approximate clauses make atoms possible, which a tableau then judges
     */
    public GroundingPlan(
            HornProgram program,
            Map<Origin, Conditions> conditions,
            Choices choices,
            IntSet stated,
            Symbols symbols,
            boolean approximating,
            Budget budget) {
        this.program = program;
        this.conditions = conditions;
        this.choices = choices;
        this.approximating = approximating;
        List<Clause> clauses = new ArrayList<>();
        for (Clause clause : program.clauses()) {
            if (!clause.isApproximate()) {
                clauses.add(clause.head().isEmpty() ? headed(clause, symbols) : clause);
            } else if (approximating) {
                clauses.add(clause);
            }
        }
        rules = new RuleSet(clauses, stated, budget);
        classify(new Strata(rules.size(), this::dependencies));
    }

    private Clause headed(Clause constraint, Symbols symbols) {
        int violation = symbols.predicate(new Violation(violations.size()));
        violations.add(violation);
        Tuple head = constraint.body().isEmpty()
                ? new Tuple(violation)
                : constraint.body().get(0).withPredicate(violation);
        return constraint.with(List.of(head), constraint.body()).as(Clause.Strength.CONDITIONAL);
    }

    /** The predicates of all atoms that a ground rule for this one may have. */
    private int[] dependencies(int predicate) {
        return rules.productions(predicate).stream()
                .map(Production::clause)
                .flatMapToInt(clause -> Stream.of(
                                clause.head(),
                                clause.body(),
                                conditions(clause).chosen(),
                                conditions(clause).negative())
                        .flatMapToInt(this::predicates))
                .toArray();
    }

    /** A choice on demand rests on equality alone. */
    private IntStream predicates(List<Tuple> atoms) {
        return atoms.stream()
                .mapToInt(atom -> choices.isOnDemand(atom.predicate()) ? Symbols.SAME : atom.predicate())
                .filter(rules::isDerivable);
    }

    private void classify(Strata strata) {
        BitSet definiteStrata = new BitSet();
        for (int stratum = 0; stratum < strata.count(); stratum++) {
            int own = stratum;
            boolean isDefinite = !approximating && strata.below(stratum).allMatch(definiteStrata::get);
            for (int predicate : strata.members(stratum)) {
                for (Production way : rules.productions(predicate)) {
                    isDefinite &= way.clause().isDefinite();
                    if (predicates(conditions(way.clause()).negative()).anyMatch(other -> strata.of(other) == own)) {
                        underNegativeCycle.add(predicate);
                    }
                }
            }
            if (isDefinite) {
                definiteStrata.set(stratum);
                strata.members(stratum).forEach(definite::set);
            }
        }
    }

    HornProgram program() {
        return program;
    }

    RuleSet rules() {
        return rules;
    }

    Choices choices() {
        return choices;
    }

    boolean isApproximating() {
        return approximating;
    }

    Conditions conditions(Clause clause) {
        return conditions.getOrDefault(clause.origin(), Conditions.NONE);
    }

    /** Whether the predicate rests on definite clauses alone, so that the Horn engine has the lineage of its atoms. */
    boolean isDefinite(int predicate) {
        return definite.get(predicate);
    }

    /** The predicates that stand for the empty heads of the constraints. */
    IntSet violations() {
        return violations;
    }

    /**
     * The predicates whose atoms must all be grounded to tell if a world has an answer set: those that may depend on
     * their own negation or, where a tableau judges, all.
     */
    IntStream doubtful() {
        return approximating
                ? IntStream.range(0, rules.size()).filter(predicate -> !violations.contains(predicate))
                : underNegativeCycle.intStream();
    }
}
