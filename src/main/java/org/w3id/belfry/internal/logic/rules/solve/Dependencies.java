package org.w3id.belfry.internal.logic.rules.solve;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Components;
import org.w3id.belfry.internal.logic.rules.ground.GroundProgram;
import org.w3id.belfry.internal.logic.rules.ground.GroundRule;
import org.w3id.belfry.internal.logic.rules.island.Island;

/**
 * Which atoms depend on which. An atom is <i>settled</i> if all that it rests on is normal and locally stratified, so
 * that each world gives it one truth value. The other atoms are <i>open</i>. Immutable once made.
 *
 * <p>The vertices of the graph are the atoms, and then one for each island, on a cycle with each of its atoms.
 */
final class Dependencies {
    private final GroundProgram program;
    private final List<Island> islands;
    private final Int2ObjectOpenHashMap<IntList> homes = new Int2ObjectOpenHashMap<>();
    private final int[] components;
    private final int[] heights;
    private final BitSet open = new BitSet();

    /** A vertex of each component that may leave a world without an answer set. */
    private final IntList threats = new IntArrayList();

    Dependencies(GroundProgram program, List<Island> islands, Budget budget) {
        this.program = program;
        this.islands = islands;
        int size = program.size() + islands.size();
        for (int vertex = program.size(); vertex < size; vertex++) {
            for (int atom : successors(vertex)) {
                homes.computeIfAbsent(atom, key -> new IntArrayList(1)).add(vertex);
            }
        }
        components = new int[size];
        heights = new int[size];
        int[] roots = IntStream.range(0, size)
                .filter(vertex -> isIsland(vertex) || !(program.isCertain(vertex) || program.isImpossible(vertex)))
                .toArray();
        int number = 0;
        for (IntList component : Components.of(size, roots, this::successors)) {
            budget.checkTime();
            number++;
            for (int vertex : component) {
                components[vertex] = number;
            }
            classify(component);
        }
    }

    private void classify(IntList component) {
        boolean island = false;
        boolean disjunction = false;
        boolean negation = false;
        boolean restsOnOpen = false;
        int height = 0;
        for (int vertex : component) {
            island |= isIsland(vertex);
            for (GroundRule rule : rulesFor(vertex)) {
                height =
                        Math.max(height, 1 + rule.body().map(this::height).max().orElse(-1));
                disjunction |= rule.head().length > 1;
                negation |= Arrays.stream(rule.negative()).anyMatch(atom -> areTogether(atom, vertex));
                restsOnOpen |= !open.isEmpty() && rule.body().anyMatch(open::get);
            }
        }
        for (int vertex : component) {
            heights[vertex] = height;
        }
        if (island || disjunction || negation || restsOnOpen) {
            component.forEach(open::set);
        }
        // Without a cycle through "not" there is a minimal model, and a normal program needs an odd one to fail.
        if (island || (negation && (disjunction || hasOddCycle(component)))) {
            threats.add(component.getInt(0));
        }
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
        return heights[atom];
    }

    boolean isOpen(int vertex) {
        return open.get(vertex);
    }

    /** Whether each of two atoms depends on the other. */
    boolean areTogether(int first, int second) {
        return components[first] == components[second];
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
