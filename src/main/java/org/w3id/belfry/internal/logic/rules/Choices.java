package org.w3id.belfry.internal.logic.rules;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Atom;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.kb.program.ChoiceVariables;
import org.w3id.belfry.internal.kb.program.Constants;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.Symbols;
import org.w3id.belfry.internal.logic.rules.ground.GroundProgram;
import org.w3id.belfry.internal.logic.rules.ground.GroundRule;
import org.w3id.belfry.internal.logic.rules.ground.Instances;
import org.w3id.belfry.internal.logic.rules.solve.Leaf;
import org.w3id.belfry.internal.network.Network;

/**
 * The atomic choices. Those of a predicate that no rule derives are not grounded over all constants: an instance is
 * defined only when a ground rule or a question mentions it.
 */
final class Choices {
    /** An atom is true where it is chosen, or where one about equal individuals is. */
    private record Way(Tuple chosen, IntList equalities) {}

    private final Network network;
    private final Symbols symbols;
    private final ChoiceVariables variables;

    /** The constants that choices are about: a value that a SWRL rule computes is none. */
    private final IntSet base = new IntLinkedOpenHashSet();

    private final Set<Atom.Symbol> onDemand = new LinkedHashSet<>();

    /** For each individual, the numbers of the possible equalities that have it first, by their second individual. */
    private final Int2ObjectOpenHashMap<Int2IntMap> equalities = new Int2ObjectOpenHashMap<>();

    /** With {@code eagerly}, no choice is left for later. */
    Choices(KnowledgeBase knowledgeBase, Symbols symbols, boolean eagerly) {
        Program program = knowledgeBase.program();
        this.network = knowledgeBase.network();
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
                    .forEach(atom -> onDemand.add(atom.symbol()));
            program.rules().forEach(rule -> rule.head().forEach(atom -> onDemand.remove(atom.symbol())));
            onDemand.forEach(symbols::predicate);
        }
    }

    boolean isOnDemand(Atom.Symbol symbol) {
        return onDemand.contains(symbol);
    }

    Stream<Atom.Symbol> onDemand() {
        return onDemand.stream();
    }

    /** The worlds whose total choice holds the atom. */
    Formula chosen(Tuple atom) {
        return atom.terms().allMatch(base::contains)
                ? variables.chosen(symbols.atom(atom), network)
                : Formula.Constant.FALSE;
    }

    /** Adds the rules for the choices that a finished grounding has left undefined. */
    void define(Instances instances, Budget budget) {
        if (onDemand.isEmpty()) {
            return;
        }
        for (int atom : instances.possible()) {
            Tuple tuple = instances.atoms().get(atom);
            if (tuple.predicate() == Symbols.SAME
                    && tuple.term(0) != tuple.term(1)
                    && tuple.terms().allMatch(symbols::isHerbrand)) {
                equalities
                        .computeIfAbsent(tuple.term(0), key -> new Int2IntOpenHashMap())
                        .put(tuple.term(1), atom);
            }
        }
        for (int atom = 0; atom < instances.atoms().size(); atom++) {
            Tuple tuple = instances.atoms().get(atom);
            for (Way way :
                    symbols.symbol(tuple.predicate()).filter(this::isOnDemand).isPresent()
                            ? ways(tuple, budget)
                            : List.<Way>of()) {
                Formula label = chosen(way.chosen());
                if (label != Formula.Constant.FALSE) {
                    instances.add(
                            new GroundRule(new int[] {atom}, way.equalities().toIntArray(), new int[0], label));
                }
            }
        }
    }

    /** Whether some choice that was left for later may be shared between equal individuals. */
    boolean meetEquality() {
        return !equalities.isEmpty();
    }

    /** The event that an atom of a predicate on demand is in the answer set. */
    Formula event(Tuple atom, GroundProgram program, Budget budget) {
        return Formula.or(ways(atom, budget).stream()
                .map(way -> Formula.and(Stream.concat(
                                Stream.of(chosen(way.chosen())),
                                way.equalities().intStream().mapToObj(equality -> Leaf.holds(equality, program)))
                        .toList()))
                .toList());
    }

    private List<Way> ways(Tuple atom, Budget budget) {
        budget.checkTime();
        List<Way> ways = new ArrayList<>(List.of(new Way(atom, IntList.of())));
        for (int place = 0; place < atom.arity(); place++) {
            for (Way way : List.copyOf(ways)) {
                for (Int2IntMap.Entry equal : equalities
                        .getOrDefault(atom.term(place), Int2IntMaps.EMPTY_MAP)
                        .int2IntEntrySet()) {
                    IntList needed = new IntArrayList(way.equalities());
                    needed.add(equal.getIntValue());
                    ways.add(new Way(way.chosen().with(place, equal.getIntKey()), needed));
                    budget.check(Limit.GROUND_RULES, ways.size(), "Copying a choice between equal individuals");
                }
            }
        }
        return ways;
    }
}
