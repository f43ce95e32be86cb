package org.w3id.belfry.internal.logic.horn;

import java.util.LinkedHashSet;
import java.util.Set;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.logic.datalog.Origin;

/**
 * The certain axioms that the translation takes for granted, to make simpler clauses for others. No derivation shows
 * them, so explanations need a translation that takes none.
 */
final class Premises {
    private final boolean allowed;
    private final Set<LabelledAxiom> taken = new LinkedHashSet<>();

    Premises(boolean allowed) {
        this.allowed = allowed;
    }

    /** Whether what comes from the origin may be taken for granted. */
    boolean allows(Origin origin) {
        return origin.axiom() == null || (allowed && origin.isCertain());
    }

    /** As {@link #allows}, and notes that it is. */
    boolean take(Origin origin) {
        if (allows(origin) && origin.axiom() != null) {
            taken.add(origin.axiom());
        }
        return allows(origin);
    }

    Set<LabelledAxiom> taken() {
        return taken;
    }
}
