package org.w3id.belfry.internal.logic.rules.solve;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.BudgetedLock;
import org.w3id.belfry.internal.lineage.Components;
import org.w3id.belfry.internal.logic.rules.ground.GroundProgram;
import org.w3id.belfry.internal.logic.rules.ground.GroundRule;
import org.w3id.belfry.internal.logic.rules.island.Island;

/**
 * Which atoms depend on which. An atom is <i>settled</i> if all that it rests on is normal and locally stratified, so
 * that each world gives it one truth value. The other atoms are <i>open</i>. Safe to share between threads.
 *
 * <p>The vertices of the graph are the atoms, and then one for each island, on a cycle with each of its atoms. A
 * program with islands is grounded whole, and never grows.
 */
final class Dependencies {
    /** Vertices that all depend on each other. */
    private static final class Component {
        /** That of the atoms that are certain or impossible. */
        static final Component DECIDED = new Component();

        int height;
        boolean isOpen;
    }

    private final GroundProgram program;
    private final List<Island> islands;
    private final Int2ObjectOpenHashMap<IntList> homes = new Int2ObjectOpenHashMap<>();
    private final BudgetedLock lock = new BudgetedLock();

    /** A vertex of each component that may leave a world without an answer set. */
    private final IntList threats;

    private volatile Component[] components = {};

    /** How many vertices have their components. */
    private volatile int classified;

    /** Takes a program that has all that may leave a world without an answer set. */
    Dependencies(GroundProgram program, List<Island> islands, Budget budget) {
        this.program = program;
        this.islands = islands;
        for (int vertex = program.size(); vertex < vertices(); vertex++) {
            for (int atom : successors(vertex)) {
                homes.computeIfAbsent(atom, key -> new IntArrayList(1)).add(vertex);
            }
        }
        threats = classifyNew(budget);
    }

    private int vertices() {
        return program.size() + islands.size();
    }

    /** Takes in the atoms that the program has gained. */
    void catchUp(Budget budget) {
        if (classified < vertices()) {
            lock.holding(budget, () -> classifyNew(budget));
        }
    }

    /** Returns the threats among the new vertices. No old one depends on them, so they form components of their own. */
    private IntList classifyNew(Budget budget) {
        int first = classified;
        int end = vertices();
        Component[] all = end <= components.length ? components : Arrays.copyOf(components, end + end / 2);
        Arrays.fill(all, first, end, Component.DECIDED);
        components = all;
        int[] roots = IntStream.range(first, end)
                .filter(vertex -> isIsland(vertex) || !(program.isCertain(vertex) || program.isImpossible(vertex)))
                .map(vertex -> vertex - first)
                .toArray();
        IntFunction<int[]> newSuccessors = offset -> Arrays.stream(successors(first + offset))
                .filter(vertex -> vertex >= first)
                .map(vertex -> vertex - first)
                .toArray();
        IntList found = new IntArrayList(0);
        for (IntList members : Components.of(end - first, roots, newSuccessors)) {
            budget.checkTime();
            members.replaceAll((int offset) -> first + offset);
            Component component = new Component();
            members.forEach(vertex -> all[vertex] = component);
            if (classify(members, component)) {
                found.add(members.getInt(0));
            }
        }
        classified = end;
        return found;
    }

    /** Fills the component in, and returns whether it is a threat. */
    private boolean classify(IntList members, Component component) {
        boolean island = false;
        boolean disjunction = false;
        boolean negation = false;
        boolean restsOnOpen = false;
        int height = 0;
        for (int vertex : members) {
            island |= isIsland(vertex);
            for (GroundRule rule : rulesFor(vertex)) {
                height =
                        Math.max(height, 1 + rule.body().map(this::height).max().orElse(-1));
                disjunction |= rule.head().length > 1;
                negation |= Arrays.stream(rule.negative()).anyMatch(atom -> areTogether(atom, vertex));
                restsOnOpen |= rule.body().anyMatch(this::isOpen);
            }
        }
        component.height = height;
        component.isOpen = island || disjunction || negation || restsOnOpen;
        // Without a cycle through "not" there is a minimal model, and a normal program needs an odd one to fail.
        return island || (negation && (disjunction || hasOddCycle(members)));
    }

    private boolean hasOddCycle(IntList component) {
        Map<Integer, Boolean> signs = new HashMap<>(Map.of(component.getInt(0), true));
        IntArrayList agenda = IntArrayList.of(component.getInt(0));
        while (!agenda.isEmpty()) {
            int atom = agenda.popInt();
            for (GroundRule rule : program.rulesFor(atom)) {
                int[] body = rule.body().toArray();
                for (int i = 0; i < body.length; i++) {
                    boolean sign = requireNonNull(signs.get(atom)) == (i < rule.positive().length);
                    Boolean known =
                            areTogether(atom, body[i]) ? signs.putIfAbsent(body[i], sign) : Boolean.valueOf(sign);
                    if (known == null) {
                        agenda.push(body[i]);
                    } else if (known != sign) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    IntList threats() {
        return threats;
    }

    /** The length of the longest chain of components under the atom: 0 if none of its rules has an atom in its body. */
    int height(int atom) {
        return components[atom].height;
    }

    boolean isOpen(int vertex) {
        return components[vertex].isOpen;
    }

    /** Whether each of two atoms depends on the other. */
    boolean areTogether(int first, int second) {
        return components[first].equals(components[second]);
    }

    int[] successors(int vertex) {
        if (isIsland(vertex)) {
            return island(vertex)
                    .atoms()
                    .filter(atom -> !program.isCertain(atom))
                    .toArray();
        }
        IntArrayList found = new IntArrayList(homes.getOrDefault(vertex, IntList.of()));
        for (GroundRule rule : program.rulesFor(vertex)) {
            found.addElements(found.size(), rule.positive());
            found.addElements(found.size(), rule.negative());
            found.addElements(found.size(), rule.head());
        }
        return found.toIntArray();
    }

    /** The open vertices that some open vertices depend on, themselves included. */
    IntList cone(IntStream roots) {
        IntSet seen = new IntOpenHashSet();
        IntList found = IntArrayList.toList(roots.filter(seen::add));
        for (int i = 0; i < found.size(); i++) {
            Arrays.stream(successors(found.getInt(i)))
                    .filter(vertex -> isOpen(vertex) && seen.add(vertex))
                    .forEach(found::add);
        }
        return found;
    }

    /** The part that consists of a cone and some constraints on it. */
    Part part(IntCollection cone, List<GroundRule> constraints) {
        Stream<GroundRule> rules = cone.intStream()
                .boxed()
                .flatMap(vertex -> rulesFor(vertex).stream().filter(rule -> rule.head()[0] == vertex));
        return new Part(
                IntArrayList.toList(cone.intStream().filter(vertex -> !isIsland(vertex))),
                Stream.concat(rules, constraints.stream()).toList(),
                cone.intStream().filter(this::isIsland).mapToObj(this::island).toList());
    }

    private List<GroundRule> rulesFor(int vertex) {
        return isIsland(vertex) ? List.of() : program.rulesFor(vertex);
    }

    private boolean isIsland(int vertex) {
        return vertex >= program.size();
    }

    private Island island(int vertex) {
        return islands.get(vertex - program.size());
    }
}
