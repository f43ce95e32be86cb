package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Implicants;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;

/**
 * The proofs of a lineage, as Horn clauses over numbered facts. The first facts are the switches: literals, of which one
 * more can only make the lineage true. Every search for minimal sets of switches runs on this.
 */
public final class Proofs {
    /** One way to derive a fact, from distinct facts and switches. */
    record Way(int conclusion, IntList premises) {}

    private final Formula lineage;
    private final List<Formula.Is> switches;
    private final List<Way> ways = new ArrayList<>();
    private final BitSet goals = new BitSet();
    private final boolean readOnce;

    /** For each fact, the numbers of the ways that need it. */
    private final int[][] uses;

    /** Numbers the facts of some steps afresh; {@code goals} has the lineage of each that is one. */
    private Proofs(List<Slice.Step> steps, Map<Integer, Formula> goals) {
        Object2IntLinkedOpenHashMap<Variable> numbers = new Object2IntLinkedOpenHashMap<>();
        steps.forEach(step -> step.label.forEachVariable(variable -> numbers.putIfAbsent(variable, numbers.size())));
        switches = numbers.keySet().stream()
                .map(variable -> new Formula.Is(variable, 0))
                .toList();
        readOnce = false;
        Int2IntOpenHashMap facts = new Int2IntOpenHashMap();
        List<Formula> disjuncts = new ArrayList<>();
        for (Slice.Step step : steps) {
            if (!facts.containsKey(step.conclusion)) {
                facts.put(step.conclusion, switches.size() + facts.size());
                Formula goal = goals.get(step.conclusion);
                if (goal != null) {
                    this.goals.set(facts.get(step.conclusion));
                    disjuncts.add(goal);
                }
            }
        }
        lineage = Formula.or(disjuncts);
        for (Slice.Step step : steps) {
            for (IntList needed : alternatives(step.label, numbers)) {
                IntSet premises = new IntArraySet(needed);
                for (int premise : step.premises) {
                    premises.add(facts.get(premise));
                }
                ways.add(new Way(facts.get(step.conclusion), IntList.of(premises.toIntArray())));
            }
        }
        uses = index(switches.size() + facts.size());
    }

    /** Each node of the diagram is a fact, with a way for each child. */
    private Proofs(Boundary boundary, Implicants primes) {
        lineage = Compiled.of(boundary);
        readOnce = true;
        switches = new ArrayList<>();
        Object2IntMap<Variable> firstStates = new Object2IntOpenHashMap<>();
        for (Variable variable : boundary.variables()) {
            firstStates.put(variable, switches.size());
            IntStream.range(0, variable.size()).forEach(state -> switches.add(new Formula.Is(variable, state)));
        }
        int nodes = switches.size();
        ways.add(new Way(nodes + Implicants.EMPTY, IntList.of()));
        for (int node = Implicants.EMPTY + 1; node <= primes.root(); node++) {
            int first = firstStates.getInt(primes.variable(node));
            for (int state = 0; state < primes.variable(node).size(); state++) {
                if (primes.with(node, state) != Implicants.NONE) {
                    ways.add(new Way(nodes + node, IntList.of(first + state, nodes + primes.with(node, state))));
                }
            }
            ways.add(new Way(nodes + node, IntList.of(nodes + primes.without(node))));
        }
        goals.set(nodes + primes.root());
        uses = index(nodes + Math.max(primes.root(), Implicants.EMPTY) + 1);
    }

    /** One proof for each prime implicant of the boundary, whose literals are the switches. */
    public static Proofs ofPrimes(Boundary boundary, Budget budget) {
        return new Proofs(boundary, new Implicants(boundary, budget));
    }

    /** The proofs of a lineage without negation, whose switches are on in state 0. */
    public static Proofs of(Formula lineage, Budget budget) {
        Slice slice = new Slice(List.of(lineage), budget);
        return new Proofs(steps(slice), Map.of(slice.goal(0), lineage));
    }

    /** The proofs of a disjunction, in parts that share no switch. Its lineage is the disjunction of theirs. */
    public static List<Proofs> independent(Formula lineage, Budget budget) {
        List<Formula> disjuncts = lineage instanceof Formula.Or ? lineage.operands() : List.of(lineage);
        Slice slice = new Slice(disjuncts, budget);
        Map<Integer, Formula> goals = new HashMap<>();
        IntStream.range(0, disjuncts.size()).forEach(each -> goals.put(slice.goal(each), disjuncts.get(each)));
        List<Slice.Step> steps = steps(slice);
        Partition partition = new Partition(slice.factCount());
        Object2IntOpenHashMap<Variable> firstUse = new Object2IntOpenHashMap<>();
        List<List<Slice.Step>> byConclusion = Stream.<List<Slice.Step>>generate(() -> new ArrayList<>(1))
                .limit(slice.factCount())
                .toList();
        for (Slice.Step step : steps) {
            byConclusion.get(step.conclusion).add(step);
            for (int premise : step.premises) {
                partition.join(step.conclusion, premise);
            }
            step.label.forEachVariable(variable ->
                    partition.join(step.conclusion, firstUse.computeIfAbsent(variable, unused -> step.conclusion)));
        }
        return partition.parts(byConclusion).stream()
                .map(part -> new Proofs(part.stream().flatMap(List::stream).toList(), goals))
                .filter(part -> !part.goals.isEmpty())
                .toList();
    }

    private static List<Slice.Step> steps(Slice slice) {
        List<Slice.Step> steps = slice.steps();
        if (steps.stream().anyMatch(step -> step.absent.length > 0)) {
            throw Refusals.invalid("belf:explanation cannot explain what rests on something not being entailed.");
        }
        return steps;
    }

    /** The disjunctive normal form. A search's diagram also tests that switches are off, which no proof needs. */
    private static List<IntList> alternatives(Formula label, Object2IntMap<Variable> numbers) {
        if (label instanceof Formula.Is is) {
            return List.of(is.state() == 0 ? IntList.of(numbers.getInt(is.variable())) : IntList.of());
        } else if (label instanceof Formula.Or || label == Formula.Constant.FALSE) {
            return label.operands().stream()
                    .flatMap(operand -> alternatives(operand, numbers).stream())
                    .toList();
        }
        List<IntList> product = List.of(IntList.of());
        for (Formula operand : label.operands()) {
            product = product.stream()
                    .flatMap(some -> alternatives(operand, numbers).stream()
                            .<IntList>map(
                                    more -> IntArrayList.toList(IntStream.concat(some.intStream(), more.intStream()))))
                    .toList();
        }
        return product;
    }

    private int[][] index(int factCount) {
        int[] counts = new int[factCount];
        ways.forEach(way -> way.premises().forEach((int premise) -> counts[premise]++));
        int[][] index = new int[factCount][];
        Arrays.setAll(index, fact -> new int[counts[fact]]);
        for (int way = ways.size() - 1; way >= 0; way--) {
            IntList premises = ways.get(way).premises();
            for (int i = 0; i < premises.size(); i++) {
                index[premises.getInt(i)][--counts[premises.getInt(i)]] = way;
            }
        }
        return index;
    }

    public Formula lineage() {
        return lineage;
    }

    /** The switches, by their numbers. */
    public List<Formula.Is> switches() {
        return switches;
    }

    /** The number of clauses. */
    public int size() {
        return ways.size();
    }

    /** Whether no proof uses a fact twice, and each is the only one of a minimal set. */
    boolean isReadOnce() {
        return readOnce;
    }

    List<Way> ways() {
        return ways;
    }

    int factCount() {
        return uses.length;
    }

    int[] uses(int fact) {
        return uses[fact];
    }

    boolean isSwitch(int fact) {
        return fact < switches.size();
    }

    /** Whether the fact suffices for the lineage. */
    boolean isGoal(int fact) {
        return goals.get(fact);
    }
}
