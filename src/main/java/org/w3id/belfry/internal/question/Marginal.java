package org.w3id.belfry.internal.question;

import org.w3id.belfry.internal.formula.Formula;

/** A state of a variable, and its probability under the evidence. */
public record Marginal(Formula.Is literal, double probability) {}
