package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.Predicate;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Database;

/**
 * An ontology, and perhaps a program, as clauses.
 *
 * @param clauses a clause with several heads is a disjunction, unless it is approximate and the translation encloses
 * @param structural the predicates whose atoms count as true in every world
 * @param steps for some predicates, another that takes their facts and the atoms that clauses derive
 * @param wholes the same, the other way round
 */
public record HornProgram(
        List<Clause> clauses,
        List<Incompleteness> incompleteness,
        IntSet structural,
        Int2IntMap steps,
        Int2IntMap wholes) {
    /** The predicate that holds the facts of this one. */
    public int stated(int predicate) {
        return steps.getOrDefault(predicate, predicate);
    }

    /** Whether no incompleteness occurs in the database, and none of the doubtful clauses has an instance there. */
    public boolean isExactOn(Database database, Predicate<Clause> isDoubtful, Budget budget) {
        return incompleteness.stream().noneMatch(situation -> situation.occursIn(database, budget))
                && clauses.stream().noneMatch(clause -> isDoubtful.test(clause) && database.fires(clause, budget));
    }

    /** The predicate whose steps these are, or else this one. */
    int named(int predicate) {
        return wholes.getOrDefault(predicate, predicate);
    }
}
