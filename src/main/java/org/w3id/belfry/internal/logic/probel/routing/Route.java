package org.w3id.belfry.internal.logic.probel.routing;

import java.util.List;
import org.w3id.belfry.internal.logic.el.Inclusion;

/** Who is to decide a goal. */
public sealed interface Route {
    Route ORDINARY = new Ordinary();

    /** No probabilistic name can matter, so the plain axioms entail it just where all do. */
    record Ordinary() implements Route {}

    /** The rules of this package are complete for it. */
    record Own(List<Inclusion> inclusions) implements Route {}

    /** Nothing here can decide it. */
    record Refused(RefusalReason fault) implements Route {}
}
