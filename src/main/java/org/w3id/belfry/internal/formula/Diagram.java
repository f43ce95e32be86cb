package org.w3id.belfry.internal.formula;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.w3id.belfry.internal.limit.Budget;

/**
 * A workspace of reduced, ordered, multi-valued decision diagrams, for one thread. A function is an {@code int}, and
 * two functions are equivalent just if they are equal. {@link #export} takes a result out.
 *
 * <p>A variable that is new to the workspace goes above all others, together with its group. So extending a derived
 * function by one more step costs one node, and the order follows the derivation.
 */
public final class Diagram {
    public static final int FALSE = 0;
    public static final int TRUE = 1;

    private static final int ABOVE_NARROW = 1 << 30;

    private final Object2IntOpenHashMap<Variable.Group> groups = new Object2IntOpenHashMap<>();
    private final Object2IntOpenHashMap<Variable> slots = new Object2IntOpenHashMap<>();
    private final List<Variable> variables = new ArrayList<>();
    private final LongArrayList levels = new LongArrayList();
    private final Nodes nodes;
    private final Apply apply;

    public Diagram(Budget budget) {
        nodes = new Nodes(budget);
        apply = new Apply(nodes, levels, budget);
        slots.defaultReturnValue(-1);
    }

    /** Puts the group above all that are placed so far, but for those of wide variables, unless it has its place. */
    public void place(Variable.Group group) {
        groups.putIfAbsent(group, groups.size() + (group.hasWideMember ? ABOVE_NARROW : 0));
    }

    /** How many nodes have been made here. */
    public int nodeCount() {
        return nodes.count();
    }

    public int and(int f, int g) {
        return apply.apply(Apply.AND, f, g);
    }

    public int or(int f, int g) {
        return apply.apply(Apply.OR, f, g);
    }

    public int not(int f) {
        return apply.apply(Apply.XOR, f, TRUE);
    }

    /** The function that is {@code then} where the condition holds, and {@code otherwise} elsewhere. */
    public int ifThenElse(int condition, int then, int otherwise) {
        if (condition > TRUE && variable(condition).size() == 2 && child(condition, 0) + child(condition, 1) == TRUE) {
            boolean first = child(condition, 0) == TRUE;
            return choose(variable(condition), first ? then : otherwise, first ? otherwise : then);
        }
        return or(and(condition, then), and(not(condition), otherwise));
    }

    /** The function {@code variable = state}. */
    public int literal(Variable variable, int state) {
        int[] children = new int[variable.size()];
        children[state] = TRUE;
        return nodes.make(slot(variable), children, 0);
    }

    /** The function that equals the child for whichever state the variable has. */
    public int choose(Variable variable, int... children) {
        int slot = slot(variable);
        boolean ordered = true;
        for (int child : children) {
            ordered &= apply.level(child) < levels.getLong(slot);
        }
        if (ordered) {
            return nodes.make(slot, children, 0);
        } else if (variable.isWide()) {
            return sink(slot, IntList.of(children), new HashMap<>());
        }
        int result = FALSE;
        for (int state = 0; state < children.length; state++) {
            result = or(result, and(literal(variable, state), children[state]));
        }
        return result;
    }

    /** Splits all the children at once on each variable that lies above, which makes no node for a single state. */
    private int sink(int slot, IntList children, Map<IntList, Integer> known) {
        int top = children.intStream().reduce(FALSE, (f, g) -> apply.level(f) >= apply.level(g) ? f : g);
        if (apply.level(top) < levels.getLong(slot)) {
            return nodes.make(slot, children.toIntArray(), 0);
        }
        Integer result = known.get(children);
        if (result == null) {
            int split = nodes.slot(top);
            int[] branches = new int[split == slot ? 1 : nodes.arity(split)];
            for (int branch = 0; branch < branches.length; branch++) {
                int[] rest = children.toIntArray();
                for (int i = 0; i < rest.length; i++) {
                    boolean tests = rest[i] > TRUE && nodes.slot(rest[i]) == split;
                    rest[i] = tests ? child(rest[i], split == slot ? i : branch) : rest[i];
                }
                branches[branch] = sink(slot, IntList.of(rest), known);
            }
            result = split == slot ? branches[0] : nodes.make(split, branches, 0);
            known.put(children, result);
        }
        return result;
    }

    /** The variable that a function other than the constants tests first. */
    public Variable variable(int f) {
        return variables.get(nodes.slot(f));
    }

    /** What remains of a function once its first variable has the state. */
    public int child(int f, int state) {
        return nodes.child(f, state);
    }

    /** The function of a formula without atoms. */
    public int of(Formula formula) {
        if (formula instanceof Formula.Is is) {
            return literal(is.variable(), is.state());
        } else if (formula instanceof Formula.Constant constant) {
            return constant.value() ? TRUE : FALSE;
        } else if (formula instanceof Formula.Not not) {
            return not(of(not.operand()));
        } else if (formula instanceof Formula.Atom) {
            throw new IllegalArgumentException("Only a logic can evaluate " + formula);
        }
        int[] operands = formula.operands().stream().mapToInt(this::of).toArray();
        return formula instanceof Formula.And ? all(operands) : any(operands);
    }

    /** The conjunction of many functions. */
    public int all(int... functions) {
        return fold(Apply.AND, TRUE, functions);
    }

    /** The disjunction of many functions. */
    public int any(int... functions) {
        return fold(Apply.OR, FALSE, functions);
    }

    /** Goes from the lowest function up, so that functions of separate variables are each copied once. */
    private int fold(int operation, int neutral, int[] functions) {
        IntArrayList sorted = new IntArrayList(functions);
        sorted.sort((int f, int g) -> Long.compare(apply.level(f), apply.level(g)));
        int result = neutral;
        for (int i = 0; i < sorted.size(); i++) {
            result = apply.apply(operation, result, sorted.getInt(i));
        }
        return result;
    }

    /** Brings a boundary in. Its groups that are new here keep their order. */
    public int of(Boundary boundary) {
        boundary.variables().forEach(this::slot);
        int[] copies = new int[boundary.size()];
        copies[TRUE] = TRUE;
        for (int node = TRUE + 1; node < copies.length; node++) {
            Variable variable = boundary.variable(node);
            int[] children = new int[variable.size()];
            for (int state = 0; state < children.length; state++) {
                children[state] = copies[boundary.child(node, state)];
            }
            copies[node] = choose(variable, children);
        }
        return copies[boundary.root()];
    }

    /** Brings in what is left of a boundary where a literal holds. It costs only as much as is left. */
    public int of(Boundary boundary, Formula.Is given) {
        Int2IntOpenHashMap copies = new Int2IntOpenHashMap();
        IntUnaryOperator past = node ->
                node > TRUE && boundary.variable(node) == given.variable() ? boundary.child(node, given.state()) : node;
        int root = past.applyAsInt(boundary.root());
        IntArrayList left = root > TRUE ? IntArrayList.of(root) : IntArrayList.of();
        for (int i = 0; i < left.size(); i++) {
            for (int state = 0; state < boundary.variable(left.getInt(i)).size(); state++) {
                int child = past.applyAsInt(boundary.child(left.getInt(i), state));
                if (child > TRUE && copies.put(child, TRUE) == FALSE) {
                    left.add(child);
                }
            }
        }
        left.sort(null);
        copies.put(TRUE, TRUE);
        for (int node : left) {
            int[] children = new int[boundary.variable(node).size()];
            Arrays.setAll(children, state -> copies.get(past.applyAsInt(boundary.child(node, state))));
            copies.put(node, choose(boundary.variable(node), children));
        }
        return copies.get(root);
    }

    /** The function as a value that no longer needs this workspace. */
    public Boundary export(int f) {
        if (f <= TRUE) {
            return f == TRUE ? Boundary.ALWAYS : Boundary.NEVER;
        }
        // Breadth first, then sorted by level alone: the numbering depends on nothing but the function and the order.
        Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
        IntArrayList found = IntArrayList.of(f);
        for (int i = 0; i < found.size(); i++) {
            int node = found.getInt(i);
            for (int state = nodes.arity(nodes.slot(node)) - 1; state >= 0; state--) {
                int child = nodes.child(node, state);
                if (child > TRUE && numbers.put(child, -1) == 0) {
                    found.add(child);
                }
            }
        }
        found.sort((int a, int b) -> Long.compare(apply.level(a), apply.level(b)));
        numbers.put(TRUE, TRUE);
        Boundary.Builder builder = new Boundary.Builder(found.size());
        for (int i = 0; i < found.size(); i++) {
            int node = found.getInt(i);
            numbers.put(node, builder.add(variable(node), state -> numbers.get(nodes.child(node, state))));
        }
        return builder.build();
    }

    private int slot(Variable variable) {
        int slot = slots.getInt(variable);
        if (slot < 0) {
            slot = variables.size();
            place(variable.group());
            slots.put(variable, slot);
            variables.add(variable);
            levels.add(((long) groups.getInt(variable.group()) << Integer.SIZE) + Integer.MAX_VALUE - variable.rank());
            nodes.declare(slot, variable.size());
        }
        return slot;
    }
}
