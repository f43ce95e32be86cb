package org.w3id.belfry.internal.kb;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyAssertionAxiom;
import org.w3id.belfry.internal.formula.Formula;

/** The facts of a knowledge base that was put together from axioms. */
final class ListedFacts implements Facts {
    private final List<LabelledAxiom> axioms;
    private final IntList subjects = new IntArrayList();
    private final IntList objects = new IntArrayList();
    private final List<OWLEntity> predicates = new ArrayList<>();
    private final Map<OWLEntity, IntList> byPredicate = new HashMap<>();
    private final List<OWLObject> terms = new ArrayList<>();
    private final Object2IntMap<OWLObject> numbers = new Object2IntOpenHashMap<>();

    ListedFacts(List<LabelledAxiom> all, Collection<? extends OWLIndividual> individuals) {
        axioms = all.stream().filter(axiom -> Facts.isFact(axiom.axiom())).toList();
        individuals.forEach(this::number);
        for (LabelledAxiom labelled : axioms) {
            if (labelled.axiom() instanceof OWLClassAssertionAxiom member) {
                add((OWLEntity) member.getClassExpression(), number(member.getIndividual()), -1);
            } else if (labelled.axiom() instanceof OWLPropertyAssertionAxiom<?, ?> link) {
                add((OWLEntity) link.getProperty(), number(link.getSubject()), number(link.getObject()));
            }
        }
    }

    private void add(OWLEntity predicate, int subject, int object) {
        if (!byPredicate.containsKey(predicate)) {
            predicates.add(predicate);
        }
        byPredicate.computeIfAbsent(predicate, unused -> new IntArrayList()).add(subjects.size());
        subjects.add(subject);
        objects.add(object);
    }

    private int number(OWLObject term) {
        return numbers.computeIfAbsent(term, unused -> {
            terms.add(term);
            return terms.size() - 1;
        });
    }

    @Override
    public int size() {
        return axioms.size();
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
        return IntLists.unmodifiable(byPredicate.getOrDefault(predicate(number), IntList.of()));
    }

    @Override
    public int predicateOf(int fact) {
        return predicates.indexOf(Assertion.of(axiom(fact).axiom()).predicate());
    }

    @Override
    public int subject(int fact) {
        return subjects.getInt(fact);
    }

    @Override
    public int object(int fact) {
        return objects.getInt(fact);
    }

    @Override
    public boolean isCertain(int fact) {
        return axiom(fact).isCertain();
    }

    @Override
    public Formula label(int fact) {
        return axiom(fact).label();
    }

    @Override
    public LabelledAxiom axiom(int fact) {
        return axioms.get(fact);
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
        return term(term) instanceof OWLLiteral;
    }

    @Override
    public int find(OWLObject term) {
        return numbers.getOrDefault(term, -1);
    }
}
