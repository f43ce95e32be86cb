package org.w3id.belfry.internal.logic.rules.island;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.stream.IntStream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.w3id.belfry.internal.kb.LabelledAxiom;

/**
 * Individuals that no property links with others, and about which the ground rules do not say all that the ontology
 * does. An interpretation I must pass the test of section 3.2 of the paper here: L ∪ I ∪ ¬(HB − I) is satisfiable.
 *
 * @param terminology the axioms that are about no individual, which all islands share
 * @param assertions the axioms about these individuals
 */
public record Island(
        IntSet individuals,
        List<LabelledAxiom> terminology,
        List<LabelledAxiom> assertions,
        List<Commitment> commitments) {
    /** Stands for the atom that a commitment does not have. */
    public static final int NO_ATOM = -1;

    /** An interpretation that holds the one atom and lacks the other asserts the axiom. */
    public record Commitment(int present, int absent, OWLAxiom axiom) {}

    /** The atoms that the test depends on. */
    public IntStream atoms() {
        return commitments.stream()
                .flatMapToInt(commitment -> IntStream.of(commitment.present(), commitment.absent()))
                .filter(atom -> atom != NO_ATOM)
                .distinct();
    }
}
