package org.w3id.belfry.internal.rdf.scan;

import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.limit.Budget;

/**
 * What the readers of one knowledge base share. A reader of some part of the data that is not OWL, such as the
 * network, claims its nodes before the ontology is read, and the ontology is whatever is left.
 */
public record Reading(
        StatementIndex index, ClaimedNodes claims, Problems problems, NumberSources sources, Budget budget) {
    public Reading(StatementIndex index, boolean withSources, Budget budget) {
        this(index, new ClaimedNodes(index, budget), new Problems(), new NumberSources(index, withSources), budget);
    }

    /** The budget's refusal, with the place at which a limit was passed. */
    public static BelfryException placed(BelfryException refusal, String place) {
        return refusal.kind() == BelfryException.Kind.LIMIT
                ? new BelfryException(refusal.kind(), refusal.getMessage() + " It is in " + place + ".")
                : refusal;
    }
}
