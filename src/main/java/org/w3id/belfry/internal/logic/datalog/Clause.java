package org.w3id.belfry.internal.logic.datalog;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rule over tuples. Each of its variables occurs in an atom of the body or is computed. The engine derives every atom
 * of the head, so the meaning of several, or of none, is for the caller to give. Immutable.
 */
public final class Clause {
    /** How much an instance whose body holds says about its head. */
    public enum Strength {
        /** The head holds wherever the origin is in force. */
        DEFINITE,
        /** It does so under further conditions, which the caller knows. */
        CONDITIONAL,
        /** It may hold: the clause errs on the side of too much. */
        APPROXIMATE
    }

    @SuppressWarnings("UnnecessaryLambda") // It is known by its identity.
    private static final Predicate<int[]> UNGUARDED = binding -> true;

    private final List<Tuple> head;
    private final List<Tuple> body;
    private final Origin origin;
    private final int variables;
    private List<Computation> computations = List.of();
    private Predicate<int[]> guard = UNGUARDED;
    private Strength strength = Strength.DEFINITE;
    private @Nullable List<Tuple> reversedBody;

    private Clause(Origin origin, List<Tuple> head, List<Tuple> body, int least) {
        this.origin = origin;
        this.head = head;
        this.body = body;
        this.variables = Math.max(least, Math.max(variables(head), variables(body)));
    }

    private static int variables(List<Tuple> atoms) {
        int count = 0;
        for (Tuple atom : atoms) {
            for (int term : atom.values()) {
                count = Math.max(count, -term);
            }
        }
        return count;
    }

    public static Clause of(Origin origin, List<Tuple> head, List<Tuple> body) {
        return new Clause(origin, head, body, 0);
    }

    public static Clause of(Origin origin, Tuple head, Tuple... body) {
        return of(origin, List.of(head), List.of(body));
    }

    /** This clause with other atoms over the same variables. */
    public Clause with(List<Tuple> otherHead, List<Tuple> otherBody) {
        return copy(otherHead, otherBody, variables);
    }

    private Clause copy(List<Tuple> otherHead, List<Tuple> otherBody, int least) {
        Clause copy = new Clause(origin, otherHead, otherBody, least);
        copy.computations = computations;
        copy.guard = guard;
        copy.strength = strength;
        copy.reversedBody = reversedBody;
        return copy;
    }

    /** This clause for just those values of its variables that pass the test. */
    public Clause where(Predicate<int[]> test) {
        Clause copy = with(head, body);
        copy.guard = isGuarded() ? guard.and(test) : test;
        return copy;
    }

    /** This clause with one more computation, which may use the outputs of the earlier ones. */
    public Clause computing(Computation computation) {
        Clause copy = copy(head, body, Math.max(variables, -computation.output()));
        copy.computations =
                Stream.concat(computations.stream(), Stream.of(computation)).toList();
        return copy;
    }

    public Clause as(Strength other) {
        Clause copy = with(head, body);
        copy.strength = other;
        return copy;
    }

    public Clause approximate() {
        return as(Strength.APPROXIMATE);
    }

    /** This clause with a body that derives the same atoms, and is quicker where only the head's end is known. */
    public Clause reversible(Tuple... otherBody) {
        Clause copy = with(head, body);
        copy.reversedBody = List.of(otherBody);
        return copy;
    }

    public List<Tuple> head() {
        return head;
    }

    public List<Tuple> body() {
        return body;
    }

    public Origin origin() {
        return origin;
    }

    public boolean isApproximate() {
        return strength == Strength.APPROXIMATE;
    }

    /** Whether an instance whose body holds makes its one head hold, wherever the origin is in force. */
    public boolean isDefinite() {
        return strength == Strength.DEFINITE && head.size() == 1;
    }

    /** Whether it cannot tell individuals apart, and so derives for one of two equal ones what it does for the other. */
    public boolean isUniform(IntPredicate isIndividual) {
        return !isGuarded()
                && computations.isEmpty()
                && head.stream()
                        .allMatch(atom -> atom.terms().noneMatch(term -> term >= 0 && isIndividual.test(term))
                                && atom.terms().distinct().count() == atom.arity());
    }

    /** Whether it says in every world that one predicate of one or two arguments implies another, or its inverse. */
    public boolean isRenaming() {
        return isCertain()
                && isUniform(constant -> true)
                && body.size() == 1
                && variables == body.get(0).arity()
                && variables == head.get(0).arity()
                && body.get(0).firstConstant() == Tuple.ANY
                && (variables == 1 || variables == 2);
    }

    @SuppressWarnings("ReferenceEquality") // Tests have no other equality.
    private boolean isGuarded() {
        return guard != UNGUARDED;
    }

    boolean isCertain() {
        return isDefinite() && origin.isCertain();
    }

    int variables() {
        return variables;
    }

    List<Computation> computations() {
        return computations;
    }

    boolean admits(int[] binding) {
        return guard.test(binding);
    }

    /** The body to use if the head is known in this place alone. */
    List<Tuple> bodyFor(int place) {
        return place > 0 && reversedBody != null ? reversedBody : body;
    }
}
