package org.w3id.belfry.internal.logic.rules.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Components;
import org.w3id.belfry.internal.logic.rules.ground.GroundProgram;
import org.w3id.belfry.internal.logic.rules.ground.GroundRule;
import org.w3id.belfry.internal.logic.rules.ground.InAnswerSet;

/**
 * The answer sets of all worlds at once, for a part that needs no tableau. With each disjunction shifted into the body
 * it is a normal program, and stratified once each "not" on a cycle is guessed. A guess is an answer set if it derives
 * itself, so the guesses are quantified out of that condition, the cheapest first.
 */
final class GuessAndCheck {
    private record Candidate(Variable guess, long cost) {}

    private final Budget budget;
    private final Map<Variable, Set<Boundary>> conjuncts = new LinkedHashMap<>();
    private final List<Boundary> finished = new ArrayList<>();

    private GuessAndCheck(Collection<Variable> guesses, Budget budget) {
        this.budget = budget;
        guesses.forEach(guess -> conjuncts.put(guess, new LinkedHashSet<>()));
    }

    /** Whether no two atoms of one head support each other. If some do, there may be answer sets that no guess gives. */
    static boolean findsAll(Part part, GroundProgram program) {
        Numbering<Integer> local = new Numbering<>();
        part.atoms().forEach(local::add);
        int[] loops = new int[local.size()];
        IntFunction<int[]> premises = atom -> program.rulesFor(local.get(atom)).stream()
                .flatMapToInt(rule -> Arrays.stream(rule.positive()))
                .map(local::find)
                .filter(premise -> premise != Numbering.ABSENT)
                .toArray();
        Components.of(loops.length, IntStream.range(0, loops.length).toArray(), premises)
                .forEach(loop -> loop.forEach(atom -> loops[atom] = loop.getInt(0)));
        return part.rules().stream()
                .allMatch(rule -> Arrays.stream(rule.head())
                                .map(atom -> loops[local.find(atom)])
                                .distinct()
                                .count()
                        == rule.head().length);
    }

    /** The worlds in which some answer set of the part satisfies the event. */
    static Boundary brave(Part part, Formula event, GroundProgram program, Dependencies dependencies, Budget budget) {
        Map<Integer, Variable> guesses = new LinkedHashMap<>();
        List<Formula> conditions = new ArrayList<>(event instanceof Formula.And ? event.operands() : List.of(event));
        for (GroundRule rule : part.rules()) {
            if (rule.head().length == 0) {
                conditions.add(Formula.not(rule.applies(atom -> true)));
            }
            Arrays.stream(rule.head())
                    .flatMap(atom ->
                            LabelledDatalog.excluded(rule, atom).filter(other -> dependencies.areTogether(atom, other)))
                    .forEach(atom -> guesses.computeIfAbsent(
                            atom, key -> Variable.independent("guess" + key, "", Variable.BOOLEAN)));
        }
        guesses.forEach((atom, guess) -> conditions.add(Formula.or(List.of(
                Formula.and(List.of(new InAnswerSet(atom), new Formula.Is(guess, 0))),
                Formula.and(List.of(Formula.not(new InAnswerSet(atom)), new Formula.Is(guess, 1)))))));
        GuessAndCheck guessing = new GuessAndCheck(guesses.values(), budget);
        new LabelledDatalog(program, dependencies, guesses)
                .boundaries(conditions, budget)
                .forEach(guessing::file);
        return guessing.quantify();
    }

    private void file(Boundary conjunct) {
        List<Set<Boundary>> buckets = buckets(conjunct);
        buckets.forEach(bucket -> bucket.add(conjunct));
        if (buckets.isEmpty()) {
            finished.add(conjunct);
        }
    }

    private List<Set<Boundary>> buckets(Boundary conjunct) {
        return conjunct.variables().stream()
                .map(conjuncts::get)
                .filter(Objects::nonNull)
                .toList();
    }

    private Boundary quantify() {
        PriorityQueue<Candidate> queue = new PriorityQueue<>(Comparator.comparingLong(Candidate::cost));
        conjuncts.keySet().forEach(guess -> queue.add(candidate(guess)));
        while (!queue.isEmpty()) {
            budget.checkTime();
            Candidate queued = queue.remove();
            Candidate present = candidate(queued.guess());
            if (present.cost() > queued.cost()) {
                queue.add(present);
            } else {
                eliminate(queued.guess());
            }
        }
        return Boundary.all(finished, budget);
    }

    private Candidate candidate(Variable guess) {
        return new Candidate(
                guess,
                conjuncts.getOrDefault(guess, Set.of()).stream()
                        .mapToLong(Boundary::size)
                        .sum());
    }

    /** Other guesses that occur in this one's conjuncts alone go with it. */
    private void eliminate(Variable guess) {
        List<Boundary> bucket = List.copyOf(conjuncts.getOrDefault(guess, Set.of()));
        bucket.forEach(conjunct -> buckets(conjunct).forEach(other -> other.remove(conjunct)));
        Boundary joint = Boundary.all(bucket, budget);
        Diagram diagram = new Diagram(budget);
        joint.variables().forEach(variable -> diagram.place(variable.group()));
        int[] copies = new int[joint.size()];
        copies[Diagram.TRUE] = Diagram.TRUE;
        for (int node = Diagram.TRUE + 1; node < copies.length; node++) {
            int parent = node;
            Variable variable = joint.variable(node);
            int[] children = IntStream.range(0, variable.size())
                    .map(state -> copies[joint.child(parent, state)])
                    .toArray();
            Set<Boundary> others = conjuncts.get(variable);
            copies[node] =
                    others != null && others.isEmpty() ? diagram.any(children) : diagram.choose(variable, children);
        }
        file(diagram.export(copies[joint.root()]));
    }
}
