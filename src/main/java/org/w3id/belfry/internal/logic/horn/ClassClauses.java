package org.w3id.belfry.internal.logic.horn;

import static org.w3id.belfry.internal.logic.horn.HornForm.X;
import static org.w3id.belfry.internal.logic.horn.HornForm.Y;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.semanticweb.owlapi.model.OWLClass;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;

/** Brings ⊤ ⊑ C into normal form, giving names to the parts of C that are not atoms. */
final class ClassClauses {
    /** An auxiliary predicate that holds of at least the members of a concept. */
    private record Above(DlConcept concept) {}

    /** An auxiliary predicate that holds of members of a concept only. */
    private record Below(DlConcept concept) {}

    private final Symbols symbols;
    private final DataRangeCheck values;
    private final HornForm form;
    private final Set<Object> defined = new HashSet<>();

    ClassClauses(Symbols symbols, DataRangeCheck values, HornForm form) {
        this.symbols = symbols;
        this.values = values;
        this.form = form;
    }

    /** Adds premise ⊑ concept. */
    void include(int premise, DlConcept concept, Origin origin) {
        concept.conjuncts().forEach(conjunct -> addDisjunction(premise, conjunct.disjuncts(), origin));
    }

    /** What only forbids goes to the body. A complement of a nominal makes the clause one about that individual. */
    private void addDisjunction(int premise, List<DlConcept> disjuncts, Origin origin) {
        List<DlConcept> rest = new ArrayList<>(disjuncts);
        int subject = X;
        for (DlConcept disjunct : disjuncts) {
            if (subject == X
                    && premise == Symbols.THING
                    && disjunct instanceof DlConcept.Name name
                    && name.isNominal()
                    && !name.positive()) {
                subject = symbols.constant(name.symbol());
                rest.remove(disjunct);
            }
        }
        List<Tuple> body = new ArrayList<>();
        List<DlConcept> conclusions = new ArrayList<>();
        for (DlConcept disjunct : rest) {
            if (isConstraint(disjunct)) {
                body.add(condition(disjunct.not(), subject, origin));
            } else {
                conclusions.add(disjunct);
            }
        }
        if (subject == X && (premise != Symbols.THING || body.isEmpty())) {
            body.add(new Tuple(premise, X));
        }
        conclude(body, conclusions, subject, origin);
    }

    private void conclude(List<Tuple> body, List<DlConcept> conclusions, int subject, Origin origin) {
        if (conclusions.size() == 1
                && subject == X
                && body.size() == 1
                && body.get(0).arity() == 1
                && restrict(body.get(0).predicate(), conclusions.get(0), origin)) {
            return;
        }
        List<Tuple> head = conclusions.stream()
                .map(concept -> conclusion(concept, subject, origin))
                .toList();
        Clause clause = Clause.of(origin, head.isEmpty() ? List.of(new Tuple(Symbols.NOTHING, subject)) : head, body);
        for (int i = 0; subject == X && i < head.size(); i++) {
            // A witness stands for many elements, so none of them can be tied to an individual or to itself.
            if (head.get(i).arity() == 2 && !isData(conclusions.get(i))) {
                form.incompleteness.add(Incompleteness.of(
                        Clause.of(origin, List.of(), body)
                                .where(binding -> symbols.sort(binding[~X]) == Symbols.Sort.WITNESS),
                        head.get(i).predicate()));
            }
        }
        if (head.size() > 1) {
            Predicate<int[]> minimised =
                    binding -> head.stream().allMatch(atom -> symbols.isHerbrand(atom.under(binding)));
            form.clauses.add(clause.where(minimised));
            form.clauses.add(clause.where(minimised.negate()).approximate());
            return;
        }
        form.clauses.add(clause);
    }

    /** Adds premise ⊑ concept and returns true, if the concept is a restriction that no atom can stand for. */
    private boolean restrict(int premise, DlConcept concept, Origin origin) {
        if (concept instanceof DlConcept.AtLeast least && atom(concept, X).isEmpty()) {
            HornRole role = HornRole.of(least.role(), symbols);
            return isData(concept)
                    ? form.someValue.add(new HornForm.SomeValue(premise, least.count(), role, least.filler(), origin))
                    : form.atLeast.add(
                            new HornForm.AtLeast(premise, least.count(), role, below(least.filler(), origin), origin));
        } else if (concept instanceof DlConcept.AtMost most) {
            limit(premise, most, origin);
            return true;
        }
        return false;
    }

    private void limit(int premise, DlConcept.AtMost most, Origin origin) {
        HornRole role = HornRole.of(most.role(), symbols);
        if (isData(most)) {
            form.fewValues.add(new HornForm.FewValues(premise, most.count(), role, most.filler(), origin));
            form.valueTests.add(new HornForm.ValueTest(role, most.filler()));
        } else if (most.count() == 0) {
            form.only.add(new HornForm.Only(premise, role, below(most.filler().not(), origin), origin));
        } else {
            form.atMost.add(new HornForm.AtMost(premise, most.count(), role, above(most.filler(), origin), origin));
        }
    }

    private Tuple conclusion(DlConcept concept, int subject, Origin origin) {
        return atom(concept, subject).orElseGet(() -> new Tuple(below(concept, origin), subject));
    }

    private Tuple condition(DlConcept concept, int subject, Origin origin) {
        noteTest(concept);
        return atom(concept, subject)
                .filter(atom -> atom.predicate() != Symbols.SAME)
                .orElseGet(() -> new Tuple(above(concept, origin), subject));
    }

    private void noteTest(DlConcept concept) {
        if (concept instanceof DlConcept.AtLeast some && isData(some)) {
            form.valueTests.add(new HornForm.ValueTest(HornRole.of(some.role(), symbols), some.filler()));
        }
    }

    /** The one atom that says that the subject is in the concept, if there is one. */
    private Optional<Tuple> atom(DlConcept concept, int subject) {
        if (concept instanceof DlConcept.Name name && name.positive()) {
            return Optional.of(
                    name.isNominal()
                            ? new Tuple(Symbols.SAME, subject, nominal(name, subject))
                            : new Tuple(named(name), subject));
        } else if (concept instanceof DlConcept.Self self && self.positive()) {
            return Optional.of(HornRole.of(self.role(), symbols).between(subject, subject));
        } else if (concept instanceof DlConcept.AtLeast least && least.count() == 1) {
            HornRole role = HornRole.of(least.role(), symbols);
            if (isData(concept)) {
                return DataRangeCheck.onlyValue(least.filler())
                        .map(value -> role.between(subject, symbols.constant(value)));
            } else if (least.filler() instanceof DlConcept.Name name && name.positive() && name.isNominal()) {
                return Optional.of(role.between(subject, nominal(name, subject)));
            }
        }
        return Optional.empty();
    }

    private int nominal(DlConcept.Name name, int subject) {
        form.reachesEverywhere |= subject == X;
        return symbols.constant(name.symbol());
    }

    private int named(DlConcept.Name name) {
        return symbols.predicate((OWLClass) name.symbol());
    }

    /** The predicate of a class name, ⊤ or ⊥. */
    private OptionalInt own(DlConcept concept) {
        if (concept instanceof DlConcept.Name name && name.positive() && !name.isNominal()) {
            return OptionalInt.of(named(name));
        }
        return concept.equals(DlConcept.top())
                ? OptionalInt.of(Symbols.THING)
                : concept.equals(DlConcept.bottom()) ? OptionalInt.of(Symbols.NOTHING) : OptionalInt.empty();
    }

    /** A predicate A with A ⊑ concept. */
    int below(DlConcept concept, Origin origin) {
        return own(concept)
                .orElseGet(() -> define(new Below(concept), predicate -> include(predicate, concept, origin.always())));
    }

    /** A predicate A with concept ⊑ A. */
    int above(DlConcept concept, Origin origin) {
        return own(concept)
                .orElseGet(
                        () -> define(new Above(concept), predicate -> recognise(concept, predicate, origin.always())));
    }

    private int define(Object name, IntConsumer definition) {
        int predicate = symbols.predicate(name);
        if (defined.add(name)) {
            definition.accept(predicate);
        }
        return predicate;
    }

    private void recognise(DlConcept concept, int predicate, Origin origin) {
        Tuple member = new Tuple(predicate, X);
        if (!isConstraint(concept.not())) {
            form.clauses.add(Clause.of(
                            origin,
                            List.of(member, new Tuple(below(concept.not(), origin), X)),
                            List.of(new Tuple(Symbols.THING, X)))
                    .approximate());
        } else if (concept instanceof DlConcept.Name name) {
            form.clauses.add(Clause.of(origin, new Tuple(predicate, nominal(name, X))));
        } else if (concept instanceof DlConcept.AtLeast least
                && atom(concept, X).isEmpty()) {
            recognise(least, predicate, origin);
        } else if (concept instanceof DlConcept.Or) {
            concept.disjuncts()
                    .forEach(part -> form.clauses.add(Clause.of(origin, member, condition(part, X, origin))));
        } else {
            form.clauses.add(Clause.of(
                    origin,
                    List.of(member),
                    concept.conjuncts().stream()
                            .map(part -> condition(part, X, origin))
                            .toList()));
        }
    }

    private void recognise(DlConcept.AtLeast some, int predicate, Origin origin) {
        HornRole role = HornRole.of(some.role(), symbols);
        if (isData(some)) {
            noteTest(some);
            Clause clause = Clause.of(origin, new Tuple(predicate, X), role.between(X, Y));
            form.clauses.add(
                    clause.where(binding -> values.fit(some.filler(), binding[~Y]) == DataRangeCheck.Fit.INSIDE));
            form.clauses.add(
                    clause.where(binding -> values.fit(some.filler(), binding[~Y]) == DataRangeCheck.Fit.UNSURE)
                            .approximate());
        } else {
            form.only.add(new HornForm.Only(above(some.filler(), origin), role.inverse(), predicate, origin));
        }
    }

    /** Whether it only forbids, so that a Horn clause can recognise its complement. */
    static boolean isConstraint(DlConcept concept) {
        if (concept instanceof DlConcept.AtMost most) {
            return most.count() == 0
                    && (isData(most) || isConstraint(most.filler().not()));
        }
        return (concept instanceof DlConcept.And || concept instanceof DlConcept.Or)
                ? concept.parts().stream().allMatch(ClassClauses::isConstraint)
                : concept.isConstraint();
    }

    static boolean isData(DlConcept concept) {
        return (concept instanceof DlConcept.AtLeast least && least.role().isDataPropertyExpression())
                || (concept instanceof DlConcept.AtMost most && most.role().isDataPropertyExpression());
    }
}
