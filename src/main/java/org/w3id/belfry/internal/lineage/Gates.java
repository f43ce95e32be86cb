package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Gate.Kind;
import org.w3id.belfry.internal.network.Distribution;

/**
 * Makes gates for one distribution, and simplifies them until their inputs are independent where that is cheap:
 *
 * <pre>
 * flattening    a ∧ (b ∧ c)          =  a ∧ b ∧ c
 * propagation   x ∧ f                =  x ∧ f[x := true]
 * factoring     (g ∧ a) ∨ (g ∧ b)    =  g ∧ (a ∨ b), of which absorption is a case
 * </pre>
 *
 * <p>These and their duals apply only to inputs that overlap, so a large gate that many others use is never copied.
 */
final class Gates {
    /** Thrown where a lineage is better left to {@link Labelling} as it stands. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLarge() {
            super(null, null, false, false);
        }
    }

    /** Wider junctions of independent inputs become trees, so that fixing one variable renews few gates. */
    private static final int WIDEST = 16;

    /** Gates are walked by recursion. */
    private static final int DEEPEST = 250;

    /** What a gate costs beside its blocks, in blocks. */
    static final int OVERHEAD = 32;

    private final Distribution distribution;
    private final Budget budget;
    private final Object2IntOpenHashMap<Object> blockNumbers = new Object2IntOpenHashMap<>();

    /** For each block, one of its variables. */
    private final List<Variable> variables = new ArrayList<>();

    private final Map<Formula.Is, Gate> literals = new Object2ObjectOpenHashMap<>();
    private final Long2ObjectOpenHashMap<Gate> cofactors = new Long2ObjectOpenHashMap<>();
    private int count;
    private long size;
    private long room = Long.MAX_VALUE;

    Gates(Distribution distribution, Budget budget) {
        this.distribution = distribution;
        this.budget = budget;
    }

    /** The memory of all gates so far, in blocks. */
    long size() {
        return size;
    }

    /** The result of some work, unless its gates would pass the size or be too deep. */
    <T> Optional<T> within(long allowance, Supplier<T> work) {
        long before = room;
        room = Math.min(room, size + allowance);
        try {
            return Optional.of(work.get());
        } catch (TooLarge abandoned) {
            return Optional.empty();
        } finally {
            room = before;
        }
    }

    int block(Variable variable) {
        int block = blockNumbers.putIfAbsent(distribution.block(variable), variables.size());
        if (blockNumbers.size() == variables.size()) {
            return block;
        }
        variables.add(variable);
        return variables.size() - 1;
    }

    Variable variable(int block) {
        return variables.get(block);
    }

    Gate literal(Formula.Is literal) {
        Gate gate = literals.get(literal);
        if (gate == null) {
            Variable variable = literal.variable();
            boolean free = distribution.network().isIndependent(variable) && !distribution.isObserved(variable);
            gate = counted(new Gate(count, Kind.LITERAL, literal, new int[] {block(variable)}, free));
            literals.put(literal, gate);
        }
        return gate;
    }

    Gate diagram(Boundary boundary) {
        if (boundary.variables().isEmpty()) {
            return boundary.isAlways() ? Gate.TRUE : Gate.FALSE;
        }
        int[] blocks = boundary.variables().stream()
                .mapToInt(this::block)
                .sorted()
                .distinct()
                .toArray();
        return counted(new Gate(count, Kind.DIAGRAM, new Compiled(boundary), blocks, false));
    }

    Gate not(Gate gate) {
        if (gate.blocks.length == 0) {
            return gate == Gate.TRUE ? Gate.FALSE : Gate.TRUE;
        } else if (gate.leaf instanceof Formula.Is is && is.variable().size() == 2) {
            return literal(new Formula.Is(is.variable(), 1 - is.state()));
        }
        return gate.kind == Kind.NOT
                ? gate.inputs.get(0)
                : counted(new Gate(count, Kind.NOT, List.of(gate), gate.blocks, true));
    }

    /** The conjunction or disjunction. It takes over the list. */
    Gate junction(Kind kind, List<Gate> inputs) {
        Gate neutral = kind.neutral();
        Gate absorbing = kind.dual().neutral();
        if (inputs.contains(absorbing)) {
            return absorbing;
        } else if (inputs.contains(neutral)) {
            inputs.removeIf(input -> input == neutral);
        }
        if (inputs.size() <= 1) {
            return inputs.isEmpty() ? neutral : inputs.get(0);
        }
        Overlap overlap = Overlap.of(inputs);
        if (overlap.shared().length == 0) {
            return inputs.size() <= WIDEST
                    ? counted(new Gate(count, kind, inputs, overlap.all(), true))
                    : tree(kind, inputs);
        }
        List<List<Gate>> parts = inputs.size() == 2 ? List.of(inputs) : overlap.parts(inputs);
        return parts.size() == 1
                ? connected(kind, inputs, overlap)
                : junction(kind, map(parts, part -> junction(kind, part)));
    }

    private Gate tree(Kind kind, List<Gate> inputs) {
        List<Gate> branches = new ArrayList<>();
        for (int start = 0; start < inputs.size(); start += WIDEST) {
            branches.add(junction(
                    kind, new ArrayList<>(inputs.subList(start, Math.min(inputs.size(), start + WIDEST)))));
        }
        return junction(kind, branches);
    }

    private Gate connected(Kind kind, List<Gate> inputs, Overlap overlap) {
        Set<Gate> flat = new ObjectLinkedOpenHashSet<>(inputs.size());
        boolean changed = false;
        for (Gate input : inputs) {
            changed |= input.kind == kind || !flat.add(input);
            if (input.kind == kind) {
                flat.addAll(input.inputs);
            }
        }
        List<Gate> simpler = changed ? new ArrayList<>(flat) : propagated(kind, inputs);
        if (!simpler.equals(inputs)) {
            return junction(kind, simpler);
        }
        Gate first = inputs.get(0);
        for (Gate factor : first.kind == kind.dual() ? first.inputs : List.of(first)) {
            if (isCommon(factor, kind.dual(), inputs)) {
                Gate rest = junction(kind, map(inputs, input -> without(factor, kind.dual(), input)));
                return junction(kind.dual(), new ArrayList<>(List.of(factor, rest)));
            }
        }
        return counted(new Gate(count, kind, inputs, overlap.all(), false));
    }

    /** The inputs, each as it is where no literal among the others decides the junction. */
    private List<Gate> propagated(Kind kind, List<Gate> inputs) {
        List<Gate> result = new ArrayList<>(inputs);
        for (int i = 0; i < result.size(); i++) {
            Gate input = result.get(i);
            if (input.free
                    && input.leaf instanceof Formula.Is is
                    && (kind == Kind.AND || is.variable().size() == 2)) {
                Gate assumed = kind == Kind.AND ? input : not(input);
                for (int j = 0; j < result.size(); j++) {
                    result.set(j, j == i ? input : cofactor(result.get(j), assumed));
                }
            }
        }
        return result;
    }

    private static boolean isCommon(Gate factor, Kind kind, List<Gate> gates) {
        for (Gate gate : gates) {
            if (gate != factor && !(gate.kind == kind && gate.inputs.contains(factor))) {
                return false;
            }
        }
        return true;
    }

    private Gate without(Gate factor, Kind kind, Gate gate) {
        return gate == factor
                ? kind.neutral()
                : junction(kind, map(gate.inputs, input -> input == factor ? kind.neutral() : input));
    }

    /** What is left of a gate where a free literal holds. Diagrams inside it stay as they are. */
    Gate cofactor(Gate gate, Gate literal) {
        if (gate.kind == Kind.DIAGRAM || !gate.has(literal.blocks[0])) {
            return gate;
        } else if (gate.kind == Kind.LITERAL) {
            return gate == literal ? Gate.TRUE : Gate.FALSE;
        }
        long key = (long) gate.id << Integer.SIZE | literal.id;
        Gate result = cofactors.get(key);
        if (result == null) {
            List<Gate> inputs = map(gate.inputs, input -> cofactor(input, literal));
            if (inputs.equals(gate.inputs)) {
                result = gate;
            } else {
                result = gate.kind == Kind.NOT ? not(inputs.get(0)) : junction(gate.kind, inputs);
            }
            cofactors.put(key, result);
        }
        return result;
    }

    private static <T> List<Gate> map(List<T> items, Function<T, Gate> function) {
        List<Gate> gates = new ArrayList<>(items.size());
        for (T item : items) {
            gates.add(function.apply(item));
        }
        return gates;
    }

    private Gate counted(Gate gate) {
        size += OVERHEAD + gate.blocks.length + gate.inputs.size();
        if (++count % 256 == 0) {
            budget.checkTime();
        }
        if (size > room || gate.depth > DEEPEST) {
            throw new TooLarge();
        }
        return gate;
    }
}
