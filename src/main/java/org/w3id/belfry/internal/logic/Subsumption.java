package org.w3id.belfry.internal.logic;

/** The two notions of subsumption in Prob-EL. Without probabilistic names they are the same. */
public enum Subsumption {
    /** It holds in every situation of every model, those of probability 0 too. */
    UNRESTRICTED,
    /** It holds in every situation of positive probability. */
    POSITIVE
}
