package org.w3id.belfry.internal.sparql.function;

/** The options that may follow a function's outputs, each with a value; a likelihood has two, and may be repeated. */
enum Option {
    GIVEN,
    LIKELIHOOD,
    DO,
    ABOUT,
    CONTEXT,
    AT_LEAST,
    DIRECT,
    INCONSISTENCY,
    SUBSUMPTION,
    TOP,
    DEPTH,
    MINIMAL,
    EPSILON,
    RELATIVE,
    CONFIDENCE,
    SEED,
    SECONDS
}
