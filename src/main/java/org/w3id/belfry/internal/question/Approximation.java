package org.w3id.belfry.internal.question;

import org.apache.jena.sparql.engine.binding.Binding;
import org.w3id.belfry.internal.lineage.sampling.ConfidenceInterval;

/** One row of a subject, with an estimate of its probability and an interval that holds it with some confidence. */
public record Approximation(Binding binding, ConfidenceInterval interval) {}
