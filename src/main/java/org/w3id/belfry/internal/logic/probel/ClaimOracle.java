package org.w3id.belfry.internal.logic.probel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.search.Oracle;
import org.w3id.belfry.internal.logic.search.Switches;

/** Decides a claim for the boundary search, by a saturation of its own for each set of axioms. */
final class ClaimOracle implements Oracle {
    private final NormalForm normalForm;
    private final Claim claim;
    private final Function<LabelledAxiom, Standing> standings;
    private final IdentityHashMap<LabelledAxiom, Integer> numbers = new IdentityHashMap<>();
    private final Switches switches = new Switches();
    private final Budget budget;
    private @Nullable Boundary upper;

    /**
     * Prepares a search.
     *
     * @param axioms the uncertain axioms that can matter
     * @param upper holds all the worlds that entail the claim
     */
    ClaimOracle(
            NormalForm normalForm,
            Claim claim,
            Labels labels,
            Set<LabelledAxiom> axioms,
            Boundary upper,
            Budget budget) {
        this.normalForm = normalForm;
        this.claim = claim;
        this.standings = labels.areStated() ? Standing::stated : axiom -> Standing.UNCERTAIN;
        this.upper = upper;
        this.budget = budget;
        axioms.forEach(axiom -> numbers.put(axiom, switches.of(labels.of(axiom))));
    }

    Switches switches() {
        return switches;
    }

    @Override
    public Optional<Ceiling> ceiling(BitSet on) {
        BitSet all = new BitSet();
        all.set(0, switches.size());
        Optional<Ceiling> ceiling = Optional.ofNullable(upper).map(worlds -> new Ceiling(all, worlds));
        upper = null;
        return ceiling;
    }

    @Override
    public Optional<BitSet> proof(BitSet on) {
        Saturation saturation = new Saturation(normalForm, axiom -> standing(axiom, on));
        return Optional.of(claim.prove(normalForm, saturation, budget))
                .filter(Fact::isDerived)
                .map(this::firstProof);
    }

    private Standing standing(LabelledAxiom axiom, BitSet on) {
        Integer number = numbers.get(axiom);
        if (number != null && on.get(number)) {
            return Standing.UNCERTAIN;
        }
        return standings.apply(axiom) == Standing.CERTAIN ? Standing.CERTAIN : Standing.ABSENT;
    }

    /** The first steps into a type all come from one trace, so this is a proof even where types are blurred. */
    private BitSet firstProof(Fact goal) {
        BitSet used = new BitSet();
        Set<Fact> seen = new HashSet<>();
        Deque<Fact> open = new ArrayDeque<>(List.of(goal));
        while (!open.isEmpty()) {
            Fact.Step step = open.pop().steps().get(0);
            if (step.axiom() != null) {
                used.set(requireNonNull(numbers.get(step.axiom())));
            }
            step.premises().stream().filter(seen::add).forEach(open::push);
        }
        return used;
    }
}
