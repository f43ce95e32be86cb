package org.w3id.belfry.internal.logic.dl.locality;

import java.util.List;
import java.util.stream.Stream;
import org.w3id.belfry.internal.kb.LabelledAxiom;

/** A locality module, for another logic to choose its route by. Two are equal if they are the same module. */
public final class ModuleSummary {
    private final LocalityModule scope;

    public ModuleSummary(LocalityModule scope) {
        this.scope = scope;
    }

    /** The axioms that have a part in it, in the order of the knowledge base. */
    public List<LabelledAxiom> axioms() {
        return scope.rules().stream()
                .flatMap(rule -> Stream.ofNullable(rule.source()))
                .distinct()
                .toList();
    }

    @Override
    public boolean equals(Object object) {
        return object instanceof ModuleSummary other && scope.equals(other.scope);
    }

    @Override
    public int hashCode() {
        return scope.hashCode();
    }
}
