package org.w3id.belfry.internal.rdf.facts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Assertion;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.limit.Budget;

/** Gathers the plain assertions of a knowledge base, and then makes {@link ColumnFacts} of them. */
public final class FactCollector {
    private static final Comparator<OWLEntity> PREDICATE_ORDER = Comparator.<OWLEntity, String>comparing(
                    predicate -> predicate.getEntityType().getName())
            .thenComparing(OWLEntity::toStringID);
    private static final Comparator<OWLLiteral> LITERAL_ORDER = Comparator.comparing(OWLLiteral::getLiteral)
            .thenComparing(OWLLiteral::getLang)
            .thenComparing(OWLLiteral::getDatatype);

    private final Numbering<OWLEntity> predicates = new Numbering<>();
    private final Numbering<OWLObject> terms = new Numbering<>();
    private final FactRows rows = new FactRows();

    /** The number of a class or property in the rows. */
    public int predicate(OWLEntity predicate) {
        return predicates.add(predicate);
    }

    /** The number of an individual or literal in the rows. */
    public int term(OWLObject term) {
        return terms.add(term);
    }

    public FactRows rows() {
        return rows;
    }

    public void add(OWLAxiom fact, int source) {
        Assertion parts = Assertion.of(fact);
        OWLObject object = parts.object();
        rows.add(predicate(parts.predicate()), term(parts.subject()), object == null ? -1 : term(object), source);
    }

    /**
     * The facts, numbered in a way that is the same for the same data.
     *
     * @param individuals all of the signature, in its order
     */
    public ColumnFacts facts(List<OWLNamedIndividual> individuals, List<FactSource> sources, Budget budget) {
        List<OWLObject> order = new ArrayList<>(individuals);
        terms.values().stream()
                .filter(OWLLiteral.class::isInstance)
                .map(OWLLiteral.class::cast)
                .sorted(LITERAL_ORDER)
                .forEachOrdered(order::add);
        budget.checkTime();
        if (order.size() > terms.size()) {
            individuals.forEach(terms::add);
        }
        rows.renumber(
                predicates.reorder(
                        predicates.values().stream().sorted(PREDICATE_ORDER).toList()),
                terms.reorder(order));
        return new ColumnFacts(predicates, terms, individuals.size(), rows, sources, budget);
    }
}
