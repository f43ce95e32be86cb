package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;
import org.w3id.belfry.internal.logic.dl.normalform.ValueSpace;

/**
 * Reads "this element is in that concept" off a database, for a concept that is built from names, "and", "or" and
 * "some". For one question on one thread.
 */
final class Membership {
    private final Symbols symbols;
    private final DataRangeCheck values;
    private final ToIntFunction<OWLObject> constants;
    private final Database database;
    private final Function<Tuple, Formula> lineage;
    private final Budget budget;

    /** The data ranges that an unknown value was taken to lie outside of. */
    private final Set<DlConcept> avoided = new HashSet<>(2);

    private boolean decided = true;

    /**
     * Prepares to read.
     *
     * @param constants gives the constant for an individual of the question
     * @param lineage gives the formula for an atom of the database
     */
    Membership(
            OntologyClauses ontology,
            ToIntFunction<OWLObject> constants,
            Database database,
            Function<Tuple, Formula> lineage,
            Budget budget) {
        this.symbols = ontology.symbols();
        this.values = ontology.values();
        this.constants = constants;
        this.database = database;
        this.lineage = lineage;
        this.budget = budget;
    }

    /** The predicates that the concept is read from; none if it is not of the kind that can be. */
    static Optional<IntSet> predicates(DlConcept concept, Symbols symbols) {
        IntSet found = new IntOpenHashSet();
        return ClassClauses.isConstraint(concept.not()) && collect(concept, symbols, found)
                ? Optional.of(found)
                : Optional.empty();
    }

    private static boolean collect(DlConcept concept, Symbols symbols, IntSet found) {
        if (concept instanceof DlConcept.Name name) {
            found.add(name.isNominal() ? Symbols.SAME : symbols.findPredicate((OWLClass) name.symbol()));
            return true;
        }
        OWLPropertyExpression property = concept instanceof DlConcept.Self self
                ? self.role()
                : concept instanceof DlConcept.AtLeast some ? some.role() : null;
        if (property != null) {
            HornRole role = role(property, symbols);
            found.addAll(IntList.of(role.predicate(), down(role, symbols), down(role.inverse(), symbols)));
        }
        return (property == null || !HornRole.named(property).isTopEntity())
                && (ClassClauses.isData(concept)
                        || concept.parts().stream().allMatch(part -> collect(part, symbols, found)));
    }

    static HornRole role(OWLPropertyExpression property, Symbols symbols) {
        return new HornRole(symbols.findPredicate(HornRole.named(property)), property.isAnonymous());
    }

    static int down(HornRole role, Symbols symbols) {
        return symbols.findPredicate(new Witnesses.Down(role));
    }

    /** Whether all that has been read is right. If not, some answer turned on what the database does not tell. */
    boolean isDecided() {
        return decided && avoided.size() <= 1;
    }

    Formula of(int element, DlConcept concept) {
        if (concept instanceof DlConcept.Name name) {
            return name.isNominal()
                    ? same(element, constants.applyAsInt(name.symbol()))
                    : holds(new Tuple(symbols.findPredicate((OWLClass) name.symbol()), element));
        } else if (concept instanceof DlConcept.Self self) {
            return holds(role(self.role(), symbols).between(element, element));
        } else if (concept instanceof DlConcept.AtLeast some) {
            return some(element, some);
        }
        boolean all = concept instanceof DlConcept.And;
        List<Formula> parts = new ArrayList<>();
        for (DlConcept part : concept.parts()) {
            parts.add(of(element, part));
            if (parts.get(parts.size() - 1) == Formula.Constant.of(!all)) {
                break;
            }
        }
        return all ? Formula.and(parts) : Formula.or(parts);
    }

    private Formula same(int first, int second) {
        return first == second ? Formula.Constant.TRUE : holds(new Tuple(Symbols.SAME, first, second));
    }

    private Formula holds(Tuple atom) {
        return database.contains(atom, budget) ? lineage.apply(atom) : Formula.Constant.FALSE;
    }

    private Formula some(int element, DlConcept.AtLeast some) {
        budget.checkTime();
        HornRole role = role(some.role(), symbols);
        if (symbols.sort(element) == Symbols.Sort.WITNESS) {
            // A witness does not know its ancestors.
            decided &= neighbours(new HornRole(down(role.inverse(), symbols), true), element)
                    .isEmpty();
        }
        if (!ClassClauses.isData(some) && some.filler() instanceof DlConcept.Name name && name.isNominal()) {
            return holds(role.between(element, constants.applyAsInt(name.symbol())));
        }
        List<Formula> ways = new ArrayList<>();
        for (HornRole way : List.of(role, new HornRole(down(role, symbols), false))) {
            for (int next : neighbours(way, element)) {
                Formula rest = ClassClauses.isData(some) ? fits(next, some.filler()) : of(next, some.filler());
                if (rest != Formula.Constant.FALSE) {
                    ways.add(Formula.and(List.of(lineage.apply(way.between(element, next)), rest)));
                }
            }
        }
        return Formula.or(ways);
    }

    private IntList neighbours(HornRole role, int element) {
        AtomTable table = database.table(role.between(element, Tuple.ANY), budget);
        int from = role.isInverse() ? 1 : 0;
        return IntArrayList.toList(table.rowsWith(from, element).intStream().map(row -> table.get(row, 1 - from)));
    }

    /** An unknown value is in a range that holds all it can be, and not in one that the least model can avoid. */
    private Formula fits(int value, DlConcept range) {
        if (!(symbols.name(value) instanceof DataRangeCheck.Unknown unknown)) {
            DataRangeCheck.Fit fit = values.fit(range, value);
            decided &= fit != DataRangeCheck.Fit.UNSURE;
            return Formula.Constant.of(fit == DataRangeCheck.Fit.INSIDE);
        } else if (values.fit(range, unknown.range()) == DataRangeCheck.Fit.INSIDE) {
            return Formula.Constant.TRUE;
        }
        DlConcept outside = values.expanded(range).not();
        avoided.add(range);
        decided &= values.isSettled(outside)
                && ValueSpace.hasAtLeast(1, DlConcept.and(List.of(unknown.choice(), outside)));
        return Formula.Constant.FALSE;
    }
}
