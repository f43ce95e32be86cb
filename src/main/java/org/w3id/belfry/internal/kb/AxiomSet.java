package org.w3id.belfry.internal.kb;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Lazy;

/** The axioms of a knowledge base, as one list and as schema and facts. Each form is made when it is first asked for. */
public final class AxiomSet {
    private final Lazy<List<LabelledAxiom>> all;
    private final Lazy<List<LabelledAxiom>> schema;
    private final Lazy<Facts> facts;
    private final Annotations annotations;
    private final Set<Variable> cited;

    /**
     * Holds what was read.
     *
     * @param cited the coins that contexts or whole graphs use, far from the labels that define them
     */
    public AxiomSet(List<LabelledAxiom> schema, Facts facts, Annotations annotations, Set<Variable> cited) {
        this.all = new Lazy<>(() -> merged(schema, facts));
        this.schema = new Lazy<>(() -> schema);
        this.facts = new Lazy<>(() -> facts);
        this.annotations = annotations;
        this.cited = cited;
    }

    AxiomSet(List<LabelledAxiom> axioms, Signature signature) {
        all = new Lazy<>(() -> axioms);
        schema = new Lazy<>(() ->
                axioms.stream().filter(axiom -> !Facts.isFact(axiom.axiom())).toList());
        facts = new Lazy<>(() -> new ListedFacts(axioms, signature.individuals()));
        annotations = Annotations.NONE;
        cited = Set.of();
    }

    /** The axioms of one type stay together. */
    private static List<LabelledAxiom> merged(List<LabelledAxiom> schema, Facts facts) {
        if (facts.size() == 0) {
            return schema;
        }
        List<LabelledAxiom> axioms = new ArrayList<>(facts.size() + schema.size());
        for (int predicate = 0; predicate < facts.predicateCount(); predicate++) {
            facts.withPredicate(predicate).forEach(fact -> axioms.add(facts.axiom(fact)));
        }
        axioms.addAll(schema);
        axioms.sort(Comparator.comparing(axiom -> axiom.axiom().getAxiomType().getName()));
        return Collections.unmodifiableList(axioms);
    }

    /** Another schema and other facts, beside the same annotations. */
    public AxiomSet revised(List<LabelledAxiom> newSchema, Facts newFacts, Set<Variable> newlyCited) {
        Set<Variable> both = new HashSet<>(cited);
        both.addAll(newlyCited);
        return new AxiomSet(newSchema, newFacts, annotations, both);
    }

    public Set<Variable> cited() {
        return Collections.unmodifiableSet(cited);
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
        return annotations;
    }
}
