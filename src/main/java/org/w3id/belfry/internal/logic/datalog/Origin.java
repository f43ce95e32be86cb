package org.w3id.belfry.internal.logic.datalog;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;

/**
 * Where a clause comes from.
 *
 * @param label the worlds in which it is in force
 * @param source the axiom that it was made for, if any
 * @param isDefinition whether it holds without that axiom, as it only defines an auxiliary predicate
 * @param name for messages, as the subject of a sentence
 */
public record Origin(Formula label, @Nullable LabelledAxiom source, boolean isDefinition, Supplier<String> name) {
    /** The origin of clauses that no axiom makes. */
    public Origin(Formula label, Supplier<String> name) {
        this(label, null, false, name);
    }

    /** The origin of clauses that hold whatever the axioms are. */
    public static Origin named(String name) {
        return new Origin(Formula.Constant.TRUE, () -> name);
    }

    /** The same source, for a clause that is in force in every world. */
    public Origin always() {
        return new Origin(Formula.Constant.TRUE, source, true, name);
    }

    /** The axiom without which the clause is not in force, if there is one. */
    public @Nullable LabelledAxiom axiom() {
        return isDefinition ? null : source;
    }

    public boolean isCertain() {
        return label == Formula.Constant.TRUE;
    }
}
