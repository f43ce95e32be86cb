package org.w3id.belfry.internal.network;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Decomposition;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Draws 64 independent worlds at a time from a network under evidence, as a word for each literal with a bit for each
 * world. Only what bears on the wanted variables is drawn. Immutable, and safe to share.
 */
public final class WorldSampler {
    /** A diagram over dependent variables becomes tables if they have no more entries than this together. */
    private static final double DIAGRAM_ENTRIES = 2e6;

    /** After so many digits a word is most often decided, so they are taken without looking. */
    private static final int FIRST_DIGITS = 8;

    private final Network network;
    private final Budget budget;
    private final Object2IntMap<Variable> offsets = new Object2IntOpenHashMap<>();

    /** The independent variables of two states come first, and are drawn for all worlds at once. */
    private final long[] thresholds;

    private final int size;

    // The other variables are drawn world by world.
    private final Object2IntMap<Variable> numbers = new Object2IntOpenHashMap<>();
    private final Set<Variable> drawn = new HashSet<>();
    private final List<Draw> draws = new ArrayList<>();
    private final int[] wantedNumbers;
    private final int[] wantedOffsets;
    private boolean possible = true;

    /**
     * Plans the draws.
     *
     * @param evidence conjuncts, of which those that bear on each other are joined
     */
    public WorldSampler(Network network, List<Boundary> evidence, Set<Variable> wanted, Budget budget) {
        this.network = network;
        this.budget = budget;
        Set<Variable.Group> groups = wanted.stream().map(Variable::group).collect(Collectors.toSet());
        for (List<Boundary> part : Partition.bySharedKeys(evidence, Boundary::groups)) {
            if (part.stream().flatMap(conjunct -> conjunct.groups().stream()).anyMatch(groups::contains)) {
                observe(Boundary.all(part, budget));
            }
        }
        LongArrayList coins = new LongArrayList();
        List<Variable> others = new ArrayList<>();
        for (Variable variable : wanted) {
            double first = isCoin(variable) ? network.table(variable).probabilities()[0] : 1;
            if (first < 1) {
                offsets.put(variable, 2 * coins.size());
                coins.add(first < 0.5 ? (long) Math.scalb(first, Long.SIZE) : (long) Math.scalb(first - 1, Long.SIZE));
            } else {
                others.add(variable);
            }
        }
        thresholds = coins.toLongArray();
        drawForwards(others);
        int next = 2 * thresholds.length;
        for (Variable variable : others) {
            offsets.put(variable, next);
            next += variable.size();
        }
        size = next;
        wantedNumbers = others.stream().mapToInt(this::number).toArray();
        wantedOffsets = others.stream().mapToInt(offsets::getInt).toArray();
    }

    /** Plans draws after which a {@link #world} gives every variable of the network. */
    public static WorldSampler ofWholeWorlds(
            Network network, List<Boundary> evidence, Set<Variable> wanted, Budget budget) {
        List<Variable> seeds = new ArrayList<>(wanted);
        evidence.forEach(conjunct -> seeds.addAll(conjunct.variables()));
        seeds.addAll(network.statedVariables());
        return new WorldSampler(network, evidence, Table.withAncestors(network::table, seeds), budget);
    }

    private boolean isCoin(Variable variable) {
        return variable.size() == 2 && !drawn.contains(variable) && isAlone(variable);
    }

    private boolean isAlone(Variable variable) {
        return network.isIndependent(variable)
                && network.table(variable).causes().isEmpty();
    }

    private int number(Variable variable) {
        return numbers.computeIfAbsent(variable, unused -> numbers.size());
    }

    private void drawForwards(List<Variable> variables) {
        tables(variables)
                .forEach(factor ->
                        draws.add(Draw.last(factor.scope(), factor.weights().toDoubles(), this::number)));
    }

    /** The tables of the variables and their ancestors that are not drawn yet, parents first. They then count as drawn. */
    private List<Factor> tables(List<Variable> variables) {
        List<Factor> factors = new ArrayList<>();
        Deque<Variable> open = new ArrayDeque<>(variables);
        while (!open.isEmpty()) {
            Table table = network.table(open.element());
            int waiting = open.size();
            table.parents().stream().filter(parent -> !drawn.contains(parent)).forEach(open::push);
            if (open.size() == waiting && drawn.add(open.pop())) {
                factors.addAll(table.factors());
            }
        }
        return factors;
    }

    private void observe(Boundary worlds) {
        if (worlds.variables().stream().allMatch(this::isAlone)) {
            drawn.addAll(worlds.variables());
            add(Draw.within(worlds, network, this::number).map(List::of));
            return;
        }
        Map<Variable, Integer> observed = new LinkedHashMap<>();
        Optional<List<Factor>> cuts = asTables(worlds, observed);
        if (cuts.isEmpty()) {
            drawForwards(worlds.variables());
            draws.add((states, random) -> worlds.holdsIn(variable -> states[numbers.getInt(variable)]));
            return;
        }
        int[] forced = Decomposition.forcedStates(worlds);
        for (int level = 0; level < forced.length; level++) {
            int state = forced[level];
            if (state >= 0) {
                int number = number(worlds.variables().get(level));
                observed.put(worlds.variables().get(level), state);
                draws.add((states, random) -> {
                    states[number] = state;
                    return true;
                });
            }
        }
        List<Factor> factors = tables(worlds.variables());
        factors.addAll(cuts.get());
        add(MiniBuckets.draws(factors, observed, this::number, budget));
    }

    private void add(Optional<List<Draw>> planned) {
        planned.ifPresentOrElse(draws::addAll, () -> possible = false);
    }

    /**
     * A variable for the node that is reached below each level, with a table that allows only that node; empty if the
     * diagram is too wide. Where there is but one such node, the variable is observed.
     */
    private static Optional<List<Factor>> asTables(Boundary worlds, Map<Variable, Integer> observed) {
        List<Factor> factors = new ArrayList<>();
        IntList above = IntList.of(worlds.root());
        Variable from = cut(above, observed);
        double entries = 0;
        for (int level = worlds.variables().size() - 1; level >= 0; level--) {
            Variable tested = worlds.variables().get(level);
            int[] reached = new int[above.size() * tested.size()];
            for (int i = 0; i < reached.length; i++) {
                int node = above.getInt(i / tested.size());
                reached[i] = worlds.level(node) == level ? worlds.child(node, i % tested.size()) : node;
            }
            IntList below = IntList.of(Arrays.stream(reached)
                    .filter(node -> node != Diagram.FALSE)
                    .distinct()
                    .toArray());
            entries += (double) reached.length * below.size();
            if (entries > DIAGRAM_ENTRIES) {
                return Optional.empty();
            }
            double[] allowed = new double[reached.length * below.size()];
            Arrays.setAll(allowed, i -> reached[i / below.size()] == below.getInt(i % below.size()) ? 1 : 0);
            Variable to = cut(below, observed);
            factors.add(new Factor(new Scope(List.of(from, tested, to)), Weights.of(allowed)));
            above = below;
            from = to;
        }
        return Optional.of(factors);
    }

    private static Variable cut(IntList nodes, Map<Variable, Integer> observed) {
        Variable cut = Variable.independent("cut", "cut", Collections.nCopies(nodes.size(), "node"));
        if (nodes.size() == 1) {
            observed.put(cut, 0);
        }
        return cut;
    }

    /** False if the evidence is known to have probability 0. */
    public boolean isPossible() {
        return possible;
    }

    /** How many words a draw fills. */
    public int size() {
        return size;
    }

    /** The word for a literal of a wanted variable. */
    public int index(Formula.Is literal) {
        return offsets.getInt(literal.variable()) + literal.state();
    }

    /** Fills the first words, and returns the worlds that count. */
    public long draw(long[] words, SplittableRandom random) {
        for (int coin = 0; coin < thresholds.length; coin++) {
            long word = below(thresholds[coin], random);
            words[2 * coin] = word;
            words[2 * coin + 1] = ~word;
        }
        if (draws.isEmpty() || !possible) {
            return possible ? -1 : 0;
        }
        Arrays.fill(words, 2 * thresholds.length, size, 0);
        int[] states = new int[numbers.size()];
        long accepted = 0;
        for (long world = 1; world != 0; world <<= 1) {
            if (draw(states, random)) {
                accepted |= world;
                for (int i = 0; i < wantedNumbers.length; i++) {
                    words[wantedOffsets[i] + states[wantedNumbers[i]]] |= world;
                }
            }
        }
        return accepted;
    }

    /**
     * One of the worlds in some words. There may be millions of coins, so a variable that was not wanted is drawn when
     * it is looked at. That is right if neither the evidence nor a wanted variable depends on it.
     */
    public ToIntFunction<Variable> world(long[] words, long bit, SplittableRandom random) {
        Object2IntMap<Variable> states = new Object2IntOpenHashMap<>();
        return new ToIntFunction<>() {
            @Override
            public int applyAsInt(Variable variable) {
                if (!states.containsKey(variable)) {
                    int state = offsets.containsKey(variable) ? read(variable) : toss(variable);
                    states.put(variable, state);
                }
                return states.getInt(variable);
            }

            private int read(Variable variable) {
                return IntStream.range(0, variable.size())
                        .filter(state -> (words[offsets.getInt(variable) + state] & bit) != 0)
                        .findFirst()
                        .orElseThrow();
            }

            private int toss(Variable variable) {
                double point = random.nextDouble();
                int state = -1;
                while (point >= 0 && state < variable.size() - 1) {
                    int next = ++state;
                    point -= network.table(variable).probability(other -> other == variable ? next : applyAsInt(other));
                }
                return state;
            }
        };
    }

    private boolean draw(int[] states, SplittableRandom random) {
        for (int i = 0; i < draws.size(); i++) {
            if (!draws.get(i).into(states, random)) {
                return false;
            }
        }
        return true;
    }

    /** Compares 64 random fractions with one, digit by digit, until each has differed from it. */
    private static long below(long fraction, SplittableRandom random) {
        long less = 0;
        long undecided = -1;
        long digits = fraction;
        for (int i = 0; i < FIRST_DIGITS || (undecided != 0 && digits != 0); i++) {
            long differing = undecided & random.nextLong();
            less |= differing & (digits >> (Long.SIZE - 1));
            undecided ^= differing;
            digits <<= 1;
        }
        return less;
    }
}
