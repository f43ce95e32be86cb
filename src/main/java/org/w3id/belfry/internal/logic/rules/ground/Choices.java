package org.w3id.belfry.internal.logic.rules.ground;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.kb.program.ChoiceVariables;
import org.w3id.belfry.internal.kb.program.Constants;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.Symbols;
import org.w3id.belfry.internal.network.Network;

/**
 * The atomic choices. Those of a predicate that no rule derives are not grounded over all constants: an instance is
 * defined only when a ground rule or a question mentions it. Immutable.
 */
public final class Choices {
    /** An atom is true where it is chosen, or where one about equal individuals is. */
    record Way(Tuple chosen, List<Tuple> equalities) {}

    private final Symbols symbols;
    private final ChoiceVariables variables;

    /** The constants that choices are about: a value that a SWRL rule computes is none. */
    private final IntSet base = new IntLinkedOpenHashSet();

    private final IntSet onDemand = new IntLinkedOpenHashSet();

    /** With {@code eagerly}, no choice is left for later. */
    public Choices(KnowledgeBase knowledgeBase, Symbols symbols, boolean eagerly) {
        Program program = knowledgeBase.program();
        this.symbols = symbols;
        if (!program.choices().isEmpty()) {
            Constants.of(program, knowledgeBase.signature(), knowledgeBase.axioms())
                    .forEach(constant -> base.add(symbols.constant(constant)));
        }
        this.variables =
                new ChoiceVariables(program, base.intStream().mapToObj(constant -> (OWLObject) symbols.name(constant)));
        if (!eagerly) {
            program.choices().stream()
                    .flatMap(choice -> choice.atoms().stream())
                    .filter(atom -> atom.placeholders().findAny().isPresent())
                    .forEach(atom -> onDemand.add(symbols.predicate(atom.symbol())));
            program.rules()
                    .forEach(
                            rule -> rule.head().forEach(atom -> onDemand.remove(symbols.findPredicate(atom.symbol()))));
        }
    }

    public boolean isOnDemand(int predicate) {
        return onDemand.contains(predicate);
    }

    /** The predicates whose instances are defined when they are mentioned. */
    public IntStream onDemand() {
        return onDemand.intStream();
    }

    /** The constants that choices are about. */
    public IntStream constants() {
        return base.intStream();
    }

    /** The worlds whose total choice holds the atom. */
    Formula chosen(Tuple atom, Network network) {
        return atom.terms().allMatch(base::contains)
                ? variables.chosen(symbols.atom(atom), network)
                : Formula.Constant.FALSE;
    }

    /** Whether some choice that was left for later may be shared, given the equalities that can be derived. */
    public boolean mayBeShared(AtomTable equalities) {
        return !onDemand.isEmpty()
                && IntStream.range(0, equalities.size()).anyMatch(row -> isProper(equalities.tuple(Symbols.SAME, row)));
    }

    private boolean isProper(Tuple equality) {
        return equality.term(0) != equality.term(1) && equality.terms().allMatch(symbols::isHerbrand);
    }

    /** The ways in which an atom of a predicate on demand can be true, given the equalities that can be derived. */
    List<Way> ways(Tuple atom, AtomTable equalities, Budget budget) {
        budget.checkTime();
        List<Way> ways = new ArrayList<>(List.of(new Way(atom, List.of())));
        for (int place = 0; place < atom.arity(); place++) {
            List<Way> earlier = List.copyOf(ways);
            for (int row : equalities.rowsWith(0, atom.term(place))) {
                Tuple equality = equalities.tuple(Symbols.SAME, row);
                for (Way way : isProper(equality) ? earlier : List.<Way>of()) {
                    List<Tuple> needed = new ArrayList<>(way.equalities());
                    needed.add(equality);
                    ways.add(new Way(way.chosen().with(place, equality.term(1)), needed));
                    budget.check(Limit.GROUND_RULES, ways.size(), "Copying a choice between equal individuals");
                }
            }
        }
        return ways;
    }
}
