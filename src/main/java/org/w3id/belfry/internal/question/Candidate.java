package org.w3id.belfry.internal.question;

import org.apache.jena.sparql.engine.binding.Binding;
import org.w3id.belfry.internal.formula.Formula;

/**
 * A row before it is weighed.
 *
 * @param claim what must hold for it to be a row: a formula over goals and literals of the network. It may also hold
 *     {@code Derived} atoms whose premises are such formulas, as a path does.
 */
public record Candidate(Binding binding, Formula claim) {}
