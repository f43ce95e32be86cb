package org.w3id.belfry.internal.lineage.sampling;

import java.util.List;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.lineage.Lineages;

/** The probability of one lineage, given that it or another holds. No world satisfies both. */
public record Ratio(Formula pro, Formula contra) {
    /** The plain probability of a lineage. */
    public static Ratio of(Formula lineage) {
        return new Ratio(lineage, Formula.not(lineage));
    }

    boolean needsSearch() {
        return Lineages.needsSearch(pro) || Lineages.needsSearch(contra);
    }

    boolean isPlain() {
        return contra.equals(Formula.not(pro));
    }

    public Ratio given(Formula evidence) {
        return new Ratio(Formula.and(List.of(pro, evidence)), Formula.and(List.of(contra, evidence)));
    }
}
