package org.w3id.belfry.internal.kb;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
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
    private final IntList predicateNumbers = new IntArrayList();
    private final Numbering<OWLEntity> predicates = new Numbering<>();
    private final List<IntList> byPredicate = new ArrayList<>();
    private final Numbering<OWLObject> terms = new Numbering<>();

    ListedFacts(List<LabelledAxiom> all, Collection<? extends OWLIndividual> individuals) {
        axioms = all.stream().filter(axiom -> Facts.isFact(axiom.axiom())).toList();
        individuals.forEach(terms::add);
        for (LabelledAxiom labelled : axioms) {
            if (labelled.axiom() instanceof OWLClassAssertionAxiom member) {
                add((OWLEntity) member.getClassExpression(), terms.add(member.getIndividual()), -1);
            } else if (labelled.axiom() instanceof OWLPropertyAssertionAxiom<?, ?> link) {
                add((OWLEntity) link.getProperty(), terms.add(link.getSubject()), terms.add(link.getObject()));
            }
        }
    }

    private void add(OWLEntity predicate, int subject, int object) {
        int number = predicates.add(predicate);
        if (number == byPredicate.size()) {
            byPredicate.add(new IntArrayList());
        }
        byPredicate.get(number).add(subjects.size());
        predicateNumbers.add(number);
        subjects.add(subject);
        objects.add(object);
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
        return IntLists.unmodifiable(byPredicate.get(number));
    }

    @Override
    public int predicateOf(int fact) {
        return predicateNumbers.getInt(fact);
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
        return terms.find(term);
    }
}
