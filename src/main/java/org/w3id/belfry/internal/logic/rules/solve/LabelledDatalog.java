package org.w3id.belfry.internal.logic.rules.solve;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.logic.rules.ground.GroundProgram;
import org.w3id.belfry.internal.logic.rules.ground.GroundRule;
import org.w3id.belfry.internal.logic.rules.ground.InAnswerSet;

/**
 * Labelled Datalog: the inferences by which the labelled fixpoint finds the worlds of ground events. A rule gives one
 * inference for each atom of its head, with the others under "not". Where "not" lies on a cycle, which it never does
 * for a settled atom, a guess takes its place.
 */
final class LabelledDatalog {
    private static final int FEW = 8;

    private record Traced(int atom, LabelledDatalog derivations) implements Derived {
        @Override
        public List<Inference> inferences(Budget budget) {
            return derivations.program.rulesFor(atom).stream()
                    .map(rule -> derivations.inference(rule, atom))
                    .toList();
        }
    }

    private final GroundProgram program;
    private final Dependencies dependencies;
    private final Map<Integer, Variable> guesses;

    /** Takes, for each atom under a "not" on a cycle, a Boolean variable that says whether it is in the answer set. */
    LabelledDatalog(GroundProgram program, Dependencies dependencies, Map<Integer, Variable> guesses) {
        this.program = program;
        this.dependencies = dependencies;
        this.guesses = guesses;
    }

    /** The lineage of a ground event. */
    Formula lineage(Formula event) {
        return event.replacing(atom -> atom instanceof InAnswerSet holds ? new Traced(holds.atom(), this) : atom);
    }

    List<Boundary> boundaries(List<Formula> events, Budget budget) {
        return Lineages.boundaries(events.stream().map(this::lineage).toList(), budget);
    }

    /** The atoms that must be false for the rule to derive this one. */
    static IntStream excluded(GroundRule rule, int atom) {
        return IntStream.concat(
                Arrays.stream(rule.negative()), Arrays.stream(rule.head()).filter(other -> other != atom));
    }

    /**
     * Diagrams order their variables by first use, and grow least when each step adds its own on top. So the premises
     * with the longest derivations come first, and an uncertain fact counts as part of the label.
     */
    private Inference inference(GroundRule rule, int atom) {
        List<Formula> label = new ArrayList<>();
        List<Formula> premises = new ArrayList<>();
        for (Formula part : rule.label() instanceof Formula.And all ? all.operands() : List.of(rule.label())) {
            (part.mentions(Formula.Atom.class) ? premises : label).add(part);
        }
        for (int premise : rule.positive()) {
            asFact(premise).ifPresentOrElse(label::add, () -> premises.add(new Traced(premise, this)));
        }
        excluded(rule, atom).forEach(other -> {
            if (dependencies.areTogether(atom, other)) {
                label.add(new Formula.Is(requireNonNull(guesses.get(other)), 1));
            } else {
                premises.add(Formula.not(new Traced(other, this)));
            }
        });
        premises.sort(Comparator.comparingInt(this::height).reversed());
        return new Inference(Formula.and(label), premises);
    }

    /** The context of an atom that is just a few uncertain facts under another name, as by an inverse property. */
    private Optional<Formula> asFact(int atom) {
        IntList sources = IntArrayList.of(atom);
        List<Formula> contexts = new ArrayList<>(1);
        for (int i = 0; i < sources.size(); i++) {
            if (dependencies.isOpen(atom) || program.rulesFor(sources.getInt(i)).size() + sources.size() > FEW) {
                return Optional.empty();
            }
            for (GroundRule rule : program.rulesFor(sources.getInt(i))) {
                int premises = rule.positive().length;
                if (rule.negative().length > 0
                        || rule.label().mentions(Formula.Atom.class)
                        || premises > (rule.label() == Formula.Constant.TRUE ? 1 : 0)) {
                    return Optional.empty();
                } else if (premises == 0) {
                    contexts.add(rule.label());
                } else if (!sources.contains(rule.positive()[0])) {
                    sources.add(rule.positive()[0]);
                }
            }
        }
        return Optional.of(Formula.or(contexts));
    }

    private int height(Formula premise) {
        if (premise instanceof Formula.Not not) {
            return height(not.operand());
        }
        return premise instanceof Traced traced ? dependencies.height(traced.atom()) : 0;
    }
}
