package org.w3id.belfry.internal.rdf.facts;

import it.unimi.dsi.fastutil.ints.AbstractIntList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Assertion;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Lazy;

/** The facts as they were read. The individuals are the first terms, in the order of their IRIs. */
public final class ColumnFacts implements StoredFacts {
    private final Numbering<OWLEntity> predicates;
    private final Numbering<OWLObject> terms;
    private final int individualCount;
    private final LabelledTriples table;
    private final Lazy<int[]> uses = new Lazy<>(this::countUses);

    ColumnFacts(
            Numbering<OWLEntity> predicates,
            Numbering<OWLObject> terms,
            int individualCount,
            FactRows rows,
            List<FactSource> sources,
            Budget budget) {
        this.predicates = predicates;
        this.terms = terms;
        this.individualCount = individualCount;
        this.table = rows.table(
                predicates.size(),
                terms.size(),
                sources,
                (predicate, subject, object) -> AxiomText.of(axiom(predicate, subject, object)),
                budget);
    }

    public LabelledTriples table() {
        return table;
    }

    @Override
    public int size() {
        return table.size();
    }

    @Override
    public int predicateCount() {
        return predicates.size();
    }

    @Override
    public OWLEntity predicate(int number) {
        return predicates.get(number);
    }

    @Override
    public IntList withPredicate(int number) {
        int start = table.start(number);
        int count = table.end(number) - start;
        return new AbstractIntList() {
            @Override
            public int getInt(int index) {
                return start + Objects.checkIndex(index, count);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    @Override
    public int predicateOf(int fact) {
        return table.predicate(fact);
    }

    @Override
    public int subject(int fact) {
        return table.subject(fact);
    }

    @Override
    public int object(int fact) {
        return table.object(fact);
    }

    @Override
    public boolean isCertain(int fact) {
        return table.isCertain(fact);
    }

    @Override
    public Formula label(int fact) {
        return table.label(fact);
    }

    @Override
    public LabelledAxiom axiom(int fact) {
        return new LabelledAxiom(
                axiom(predicateOf(fact), subject(fact), object(fact)), table.sortedLabel(fact), table.copies(fact));
    }

    private OWLAxiom axiom(int predicate, int subject, int object) {
        return new Assertion(predicate(predicate), (OWLIndividual) term(subject), object < 0 ? null : term(object))
                .axiom();
    }

    @Override
    public int termCount() {
        return terms.size();
    }

    @Override
    public OWLObject term(int term) {
        return terms.get(term);
    }

    @Override
    public boolean isLiteral(int term) {
        return term >= individualCount;
    }

    @Override
    public int find(OWLObject term) {
        return terms.find(term);
    }

    @Override
    public int findPredicate(OWLEntity predicate) {
        return predicates.find(predicate);
    }

    @Override
    public int findFact(int predicate, int subject, int object) {
        return table.find(predicate, subject, object);
    }

    @Override
    public int uses(int term) {
        return uses.get()[term];
    }

    private int[] countUses() {
        int[] counts = new int[termCount()];
        for (int fact = 0; fact < size(); fact++) {
            counts[subject(fact)]++;
            if (object(fact) >= 0) {
                counts[object(fact)]++;
            }
        }
        return counts;
    }

    @Override
    public boolean hasIndividualsOf(StoredFacts older) {
        return equals(older);
    }

    @Override
    public Set<OWLNamedIndividual> individuals() {
        return new AbstractSet<>() {
            @Override
            public boolean contains(Object other) {
                return other instanceof OWLNamedIndividual individual && find(individual) >= 0;
            }

            @Override
            public Iterator<OWLNamedIndividual> iterator() {
                return Iter.map(terms.values().subList(0, individualCount).iterator(), OWLNamedIndividual.class::cast);
            }

            @Override
            public int size() {
                return individualCount;
            }
        };
    }
}
