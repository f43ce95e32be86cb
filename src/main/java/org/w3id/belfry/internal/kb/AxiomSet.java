package org.w3id.belfry.internal.kb;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The axioms of a knowledge base, as one list and as schema and facts. Each form is made when it is first asked for. */
public final class AxiomSet {
    private final Lazy<List<LabelledAxiom>> all;
    private final Lazy<List<LabelledAxiom>> schema;
    private final Lazy<Facts> facts;

    AxiomSet(List<LabelledAxiom> axioms, Signature signature) {
        all = new Lazy<>(() -> axioms);
        schema = new Lazy<>(() ->
                axioms.stream().filter(axiom -> !Facts.isFact(axiom.axiom())).toList());
        facts = new Lazy<>(() -> new ListedFacts(axioms, signature.individuals()));
    }

    List<LabelledAxiom> all() {
        return all.get();
    }

    List<LabelledAxiom> schema() {
        return schema.get();
    }

    Facts facts() {
        return facts.get();
    }

    Annotations annotations() {
        return Annotations.NONE;
    }

    private static final class Lazy<T> {
        private final Supplier<T> source;
        private @Nullable T value;

        Lazy(Supplier<T> source) {
            this.source = source;
        }

        synchronized T get() {
            if (value == null) {
                value = source.get();
            }
            return value;
        }
    }
}
