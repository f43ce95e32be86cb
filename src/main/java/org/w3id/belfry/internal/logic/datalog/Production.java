package org.w3id.belfry.internal.logic.datalog;

/** A clause as a way to derive one of the atoms of its head. */
public record Production(Clause clause, int place) {
    public Tuple head() {
        return clause.head().get(place);
    }
}
