package org.w3id.belfry.internal.logic.rules.solve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.dl.Satisfiability;
import org.w3id.belfry.internal.logic.rules.island.Island;

/** Tests assignments against the ontology on one island, and turns each failure into a clause. For one thread. */
final class IslandCheck {
    /** For each axiom that can be switched on, the literals that together do so. */
    private final List<int[]> switches = new ArrayList<>();

    private final IntSet atoms = new IntLinkedOpenHashSet();
    private final IntSet inputs = new IntLinkedOpenHashSet();
    private final Satisfiability tableau;

    IslandCheck(Island island, Encoding encoding, Budget budget) {
        List<OWLAxiom> certain = new ArrayList<>();
        List<OWLAxiom> optional = new ArrayList<>();
        Stream.concat(island.terminology().stream(), island.assertions().stream())
                .forEach(axiom -> {
                    (axiom.isCertain() ? certain : optional).add(axiom.axiom());
                    if (!axiom.isCertain()) {
                        switches.add(new int[] {encoding.input(axiom.label())});
                        inputs.add(encoding.input(axiom.label()));
                    }
                });
        for (Island.Commitment commitment : island.commitments()) {
            int present =
                    commitment.present() == Island.NO_ATOM ? Encoding.TRUE : encoding.variable(commitment.present());
            int absent =
                    commitment.absent() == Island.NO_ATOM ? -Encoding.TRUE : encoding.variable(commitment.absent());
            if (absent != Encoding.TRUE) {
                optional.add(commitment.axiom());
                switches.add(new int[] {present, -absent});
            }
        }
        island.atoms()
                .map(encoding::variable)
                .filter(variable -> variable != Encoding.TRUE)
                .forEach(atoms::add);
        tableau = new Satisfiability(certain, optional, budget);
    }

    /** The variables of the island's atoms. */
    IntSet atoms() {
        return atoms;
    }

    /** A clause that the ontology implies and that the assignment, given by its true variables, does not satisfy. */
    Optional<int[]> violation(BitSet assignment) {
        BitSet on = new BitSet();
        for (int i = 0; i < switches.size(); i++) {
            on.set(
                    i,
                    Arrays.stream(switches.get(i))
                            .allMatch(literal -> assignment.get(Math.abs(literal)) == literal > 0));
        }
        return tableau.clash(on)
                .map(core -> core.stream()
                        .flatMap(i -> Arrays.stream(switches.get(i)))
                        .map(literal -> -literal)
                        .toArray());
    }

    /** Inputs that are false, and whose staying so is enough for an assignment that passes to pass in other worlds. */
    IntStream mustStayFalse(BitSet assignment) {
        BitSet most = (BitSet) assignment.clone();
        IntList kept = new IntArrayList();
        inputs.forEach(most::set);
        for (Optional<int[]> clause = violation(most); clause.isPresent(); clause = violation(most)) {
            int blamed = Arrays.stream(clause.get())
                    .map(Math::abs)
                    .filter(variable -> inputs.contains(variable) && !assignment.get(variable))
                    .findFirst()
                    .orElseThrow();
            most.clear(blamed);
            kept.add(blamed);
        }
        return kept.intStream();
    }
}
