package org.w3id.belfry.internal.formula;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.w3id.belfry.internal.limit.Budget;

/**
 * A set of worlds, such as those that entail a consequence (section 3.2 of the BEL paper): one immutable, reduced
 * decision diagram with a variable order of its own. Equal boundaries are equivalent; equivalent ones are equal if
 * their orders agree.
 *
 * <p>Nodes are numbered from the bottom up: {@link Diagram#FALSE}, {@link Diagram#TRUE}, then level by level to the
 * root. So a loop over the numbers meets children before their parents.
 */
public final class Boundary {
    public static final Boundary NEVER = new Builder(0).build(Diagram.FALSE);
    public static final Boundary ALWAYS = new Builder(0).build(Diagram.TRUE);

    private final List<Variable> variables;
    private final int[] levels;
    private final int[] offsets;
    private final int[] children;
    private final int root;
    private final int hash;

    private Boundary(Builder builder, int root) {
        this.variables = List.copyOf(builder.variables);
        this.levels = builder.levels.toIntArray();
        this.offsets = builder.offsets.toIntArray();
        this.children = builder.children.toIntArray();
        this.root = root;
        this.hash = 31 * variables.hashCode() + Arrays.hashCode(children) + root;
    }

    /** The worlds that satisfy a formula without atoms. */
    public static Boundary of(Formula formula, Budget budget) {
        Diagram diagram = new Diagram(budget);
        return diagram.export(diagram.of(formula));
    }

    /** The worlds that lie in all of the boundaries. */
    public static Boundary all(List<Boundary> operands, Budget budget) {
        return Junction.of(operands, true, budget);
    }

    /** The worlds that lie in any of the boundaries. */
    public static Boundary any(List<Boundary> operands, Budget budget) {
        return Junction.of(operands, false, budget);
    }

    public Boundary and(Boundary other, Budget budget) {
        return all(List.of(this, other), budget);
    }

    public Boundary or(Boundary other, Budget budget) {
        return any(List.of(this, other), budget);
    }

    /** The other worlds. */
    public Boundary not() {
        if (root <= Diagram.TRUE) {
            return isAlways() ? NEVER : ALWAYS;
        }
        Builder builder = new Builder(size());
        for (int node = Diagram.TRUE + 1; node < size(); node++) {
            int parent = node;
            builder.add(variable(node), state -> {
                int child = child(parent, state);
                return child <= Diagram.TRUE ? Diagram.TRUE - child : child;
            });
        }
        return builder.build();
    }

    /** Whether every world of this boundary lies in the other. */
    public boolean implies(Boundary other, Budget budget) {
        return and(other.not(), budget).isNever();
    }

    public boolean isAlways() {
        return root == Diagram.TRUE;
    }

    public boolean isNever() {
        return root == Diagram.FALSE;
    }

    /** Whether the world that gives each variable the returned state lies in this boundary. */
    public boolean holdsIn(ToIntFunction<Variable> world) {
        int node = root;
        while (node > Diagram.TRUE) {
            node = child(node, world.applyAsInt(variable(node)));
        }
        return node == Diagram.TRUE;
    }

    /** The variables that it depends on, by level: the one that is tested last comes first. */
    public List<Variable> variables() {
        return variables;
    }

    /** The groups of those variables, in the same order. */
    public List<Variable.Group> groups() {
        return variables.stream().map(Variable::group).distinct().toList();
    }

    /** The number of nodes, the two constants included. */
    public int size() {
        return levels.length;
    }

    public int root() {
        return root;
    }

    /** The index in {@link #variables} of the variable that the node tests; -1 for the constants. */
    public int level(int node) {
        return levels[node];
    }

    public Variable variable(int node) {
        return variables.get(levels[node]);
    }

    public int child(int node, int state) {
        return children[offsets[node] + state];
    }

    @Override
    public boolean equals(Object object) {
        return this == object
                || (object instanceof Boundary other
                        && hash == other.hash
                        && root == other.root
                        && variables.equals(other.variables)
                        && Arrays.equals(levels, other.levels)
                        && Arrays.equals(children, other.children));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return root <= Diagram.TRUE ? String.valueOf(isAlways()) : size() + " nodes over " + variables;
    }

    /** Takes the nodes of a reduced diagram from the bottom level up, the root last. */
    static final class Builder {
        private final List<Variable> variables = new ArrayList<>();
        private final IntArrayList levels;
        private final IntArrayList offsets;
        private final IntArrayList children;

        Builder(int expected) {
            levels = new IntArrayList(expected + 2);
            offsets = new IntArrayList(expected + 2);
            children = new IntArrayList(2 * expected);
            for (int constant = Diagram.FALSE; constant <= Diagram.TRUE; constant++) {
                levels.add(-1);
                offsets.add(0);
            }
        }

        /** Adds a node, given its child for each state, and returns its number. */
        int add(Variable variable, IntUnaryOperator child) {
            if (variables.isEmpty() || variables.get(variables.size() - 1) != variable) {
                variables.add(variable);
            }
            levels.add(variables.size() - 1);
            offsets.add(children.size());
            for (int state = 0; state < variable.size(); state++) {
                children.add(child.applyAsInt(state));
            }
            return levels.size() - 1;
        }

        Boundary build() {
            return build(levels.size() - 1);
        }

        private Boundary build(int root) {
            return new Boundary(this, root);
        }
    }
}
