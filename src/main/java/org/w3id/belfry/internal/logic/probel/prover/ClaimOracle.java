package org.w3id.belfry.internal.logic.probel.prover;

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
import org.w3id.belfry.internal.logic.probel.normalform.ProbElTerms;
import org.w3id.belfry.internal.logic.probel.saturation.AxiomStatus;
import org.w3id.belfry.internal.logic.probel.saturation.ProbElFact;
import org.w3id.belfry.internal.logic.probel.saturation.ProbElSaturation;
import org.w3id.belfry.internal.logic.search.Oracle;
import org.w3id.belfry.internal.logic.search.Switches;

/** Decides a claim for the boundary search, by a saturation of its own for each set of axioms. */
final class ClaimOracle implements Oracle {
    private final ProbElTerms normalForm;
    private final InclusionClaim claim;
    private final Function<LabelledAxiom, AxiomStatus> standings;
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
            ProbElTerms normalForm,
            InclusionClaim claim,
            Labels labels,
            Set<LabelledAxiom> axioms,
            Boundary upper,
            Budget budget) {
        this.normalForm = normalForm;
        this.claim = claim;
        this.standings = labels.areStated() ? AxiomStatus::stated : axiom -> AxiomStatus.UNCERTAIN;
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
        ProbElSaturation saturation = new ProbElSaturation(normalForm, axiom -> standing(axiom, on));
        return Optional.of(claim.prove(normalForm, saturation, budget))
                .filter(ProbElFact::isDerived)
                .map(this::firstProof);
    }

    private AxiomStatus standing(LabelledAxiom axiom, BitSet on) {
        Integer number = numbers.get(axiom);
        if (number != null && on.get(number)) {
            return AxiomStatus.UNCERTAIN;
        }
        return standings.apply(axiom) == AxiomStatus.CERTAIN ? AxiomStatus.CERTAIN : AxiomStatus.ABSENT;
    }

    /** The first steps into a type all come from one trace, so this is a proof even where types are blurred. */
    private BitSet firstProof(ProbElFact goal) {
        BitSet used = new BitSet();
        Set<ProbElFact> seen = new HashSet<>();
        Deque<ProbElFact> open = new ArrayDeque<>(List.of(goal));
        while (!open.isEmpty()) {
            ProbElFact.Step step = open.pop().steps().get(0);
            if (step.axiom() != null) {
                used.set(requireNonNull(numbers.get(step.axiom())));
            }
            step.premises().stream().filter(seen::add).forEach(open::push);
        }
        return used;
    }
}
