package org.w3id.belfry.internal.question;

import java.util.Optional;
import org.apache.jena.sparql.engine.binding.Binding;

/**
 * One row of a subject, with an interval that is sure to hold its probability or, with rules, its tight answer.
 *
 * @param stoppedBy the name of the limit, or "seconds", if that has left the interval wider than was asked
 */
public record Estimate(Binding binding, double low, double high, Optional<String> stoppedBy) {
    Estimate(Binding binding, double low, double high) {
        this(binding, low, high, Optional.empty());
    }
}
