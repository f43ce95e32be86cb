package org.w3id.belfry.internal.formula;

import java.util.List;

/**
 * A random variable with finitely many states. Two variables are equal only if they are the same object.
 *
 * <p>Variables that depend on each other share a {@link Group}. Every diagram keeps a group together and in the order
 * of its ranks, which is an order in which the network can be summed out cheaply.
 */
public class Variable {
    /** The states of a Boolean variable. */
    public static final List<String> BOOLEAN = List.of("true", "false");

    /** A connected part of a network. */
    public static final class Group {
        /** Set while its members are made, and never after. */
        boolean hasWideMember;
    }

    private static final int WIDE = 256;

    private final String reference;
    private final String iri;
    private final List<String> states;
    private final Group group;
    private final int rank;

    /**
     * Creates a member of a group.
     *
     * @param reference how a formula refers to it: see {@link Formulas#quote}, or an IRI in angle brackets
     * @param rank its place in the group; diagrams test the lowest rank first
     */
    public Variable(String reference, String iri, List<String> states, Group group, int rank) {
        this.reference = reference;
        this.iri = iri;
        this.states = List.copyOf(states);
        this.group = group;
        this.rank = rank;
        group.hasWideMember |= states.size() >= WIDE;
    }

    /** A variable that is alone in its group. */
    public static Variable independent(String reference, String iri, List<String> states) {
        return new Variable(reference, iri, states, new Group(), 0);
    }

    public String iri() {
        return iri;
    }

    public List<String> states() {
        return states;
    }

    /** The number of states. */
    public int size() {
        return states.size();
    }

    /** Whether it has so many states that a diagram can afford few nodes for it, and so tests its group first. */
    public boolean isWide() {
        return size() >= WIDE;
    }

    public Group group() {
        return group;
    }

    public int rank() {
        return rank;
    }

    /** The state that the bare name stands for, or -1 unless there are two states and just one is true or yes. */
    public int trueState() {
        if (size() != 2 || affirms(0) == affirms(1)) {
            return -1;
        }
        return affirms(0) ? 0 : 1;
    }

    private boolean affirms(int state) {
        return states.get(state).equalsIgnoreCase("true") || states.get(state).equalsIgnoreCase("yes");
    }

    /** The text by which a formula refers to this variable. */
    @Override
    public String toString() {
        return reference;
    }
}
