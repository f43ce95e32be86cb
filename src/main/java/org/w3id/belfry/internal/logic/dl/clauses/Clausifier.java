package org.w3id.belfry.internal.logic.dl.clauses;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.semanticweb.HermiT.model.AnnotatedEquality;
import org.semanticweb.HermiT.model.AtLeastConcept;
import org.semanticweb.HermiT.model.AtLeastDataRange;
import org.semanticweb.HermiT.model.Atom;
import org.semanticweb.HermiT.model.AtomicConcept;
import org.semanticweb.HermiT.model.AtomicDataRange;
import org.semanticweb.HermiT.model.DLPredicate;
import org.semanticweb.HermiT.model.Equality;
import org.semanticweb.HermiT.model.InternalDatatype;
import org.semanticweb.HermiT.model.LiteralConcept;
import org.semanticweb.HermiT.model.LiteralDataRange;
import org.semanticweb.HermiT.model.NodeIDLessEqualThan;
import org.semanticweb.HermiT.model.NodeIDsAscendingOrEqual;
import org.semanticweb.HermiT.model.Variable;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept.AtLeast;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept.AtMost;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept.Name;
import org.w3id.belfry.internal.logic.dl.normalform.FreshNames;
import org.w3id.belfry.internal.logic.dl.normalform.Roles;
import org.w3id.belfry.internal.logic.dl.normalform.Rule;

/**
 * Turns concepts into the clauses of the hypertableau calculus (Motik, Shearer and Horrocks, 2009). HermiT's own
 * translation forgets which axiom a clause comes from, so it cannot give clauses a switch. The definitions of
 * auxiliary names need none: they can be satisfied in any model.
 */
final class Clausifier {
    static final Variable X = Variable.create("X");

    private final DlClauses out;
    private final Roles roles;
    private final RoleAutomata chains;
    private final Budget budget;
    private final Map<DlConcept, Name> definitions = new HashMap<>();
    private final Map<DlConcept, Name> recognitions = new HashMap<>();
    private int names;

    Clausifier(DlClauses out, Roles roles, ToIntFunction<Rule> guards, Budget budget) {
        this.out = out;
        this.roles = roles;
        this.budget = budget;
        chains = new RoleAutomata(this, roles, guards, budget);
    }

    /** A new class, or its complement. */
    Name fresh(boolean positive) {
        return new Name(FreshNames.type("auxiliary " + names++), positive);
    }

    /** ⊤ ⊑ concept, when the switches are on. */
    void require(DlConcept concept, List<Integer> switches) {
        require(concept, false, switches);
    }

    /** As {@link #require(Concept, List)}, for elements or else for data values. */
    void require(DlConcept concept, boolean data, List<Integer> switches) {
        for (DlConcept conjunct : concept.conjuncts()) {
            List<DlConcept> complex = conjunct.disjuncts().stream()
                    .filter(each -> !(each instanceof Name))
                    .toList();
            DlConcept plain = DlConcept.or(
                    conjunct.disjuncts().stream().filter(Name.class::isInstance).toList());
            DlConcept only = complex.size() == 1 ? complex.get(0) : DlConcept.bottom();
            if (only instanceof DlConcept.And and) {
                and.operands().forEach(operand -> require(DlConcept.or(List.of(plain, operand)), data, switches));
            } else {
                Builder clause = new Builder();
                boolean choice = conjunct.disjuncts().stream()
                                .filter(each -> !each.isConstraint())
                                .count()
                        > 1;
                DlConcept unless = DlConcept.or(plain.disjuncts().stream()
                        .filter(DlConcept::isConstraint)
                        .toList());
                for (DlConcept disjunct : conjunct.disjuncts()) {
                    if (disjunct instanceof AtMost most && most.count() > 0) {
                        clause.atMost(most, counted(most, unless, switches));
                    } else {
                        clause.add(disjunct, data, choice);
                    }
                }
                clause.finish(data, switches);
            }
        }
    }

    /** A predicate that every successor in the filler gets, unless the restriction does not apply. */
    private DLPredicate counted(AtMost most, DlConcept unless, List<Integer> switches) {
        boolean data = most.role().isDataPropertyExpression();
        if (most.filler().equals(DlConcept.top())) {
            return predicate(DlConcept.top(), data);
        } else if (most.filler() instanceof Name name && name.positive() && !data) {
            return out.predicate(name.symbol());
        }
        Name counted = data ? freshDatatype() : fresh(true);
        require(
                DlConcept.or(List.of(
                        unless, DlConcept.only(most.role(), most.filler().implies(counted)))),
                switches);
        return out.predicate(counted.symbol());
    }

    /** from ⊑ ∀role.to, for the edges of the tableau only. */
    void step(DlConcept from, OWLPropertyExpression role, DlConcept to, List<Integer> switches) {
        Builder clause = new Builder();
        clause.literal(from.not(), false, X);
        clause.successor(role, to);
        clause.finish(false, switches);
    }

    void add(List<Atom> body, List<Atom> head, List<Integer> switches) {
        budget.check(Limit.TABLEAU_SIZE, out.clauses.size(), "The translation of the axioms for the tableau");
        budget.checkTime();
        out.clauses.add(
                new DlClauses.Clause(body, head.isEmpty() ? List.of(Atom.create(DlClauses.CLASH, X)) : head, switches));
    }

    /** A predicate that implies the concept. */
    DLPredicate predicate(DlConcept concept, boolean data) {
        if (concept.equals(DlConcept.top())) {
            return data ? InternalDatatype.RDFS_LITERAL : AtomicConcept.THING;
        } else if (concept instanceof AtLeast least && !toNominals(least)) {
            budget.check(Limit.CARDINALITY, least.count(), "A cardinality restriction");
            boolean toData = least.role().isDataPropertyExpression();
            DLPredicate filler = least.filler().equals(DlConcept.top())
                    ? predicate(DlConcept.top(), toData)
                    : out.predicate(defined(least.filler(), toData).symbol());
            return toData
                    ? AtLeastDataRange.create(least.count(), out.role(least.role()), (LiteralDataRange) filler)
                    : AtLeastConcept.create(least.count(), out.role(least.role()), (LiteralConcept) filler);
        }
        return out.predicate(defined(concept, data).symbol());
    }

    private static boolean isCounterexample(AtLeast least) {
        return least.count() == 1
                && least.role().isObjectPropertyExpression()
                && least.filler().isConstraint()
                && !least.filler().equals(DlConcept.top());
    }

    /** ∃r.¬A. In this form HermiT tries it before the other disjuncts, and so keeps defined classes small. */
    private DLPredicate counterexample(AtLeast least) {
        return AtLeastConcept.create(
                1,
                out.role(least.role()),
                ((AtomicConcept) recognised(least.filler().not())).getNegation());
    }

    /** A name, not a complement or a nominal, that implies the concept. */
    private Name defined(DlConcept concept, boolean data) {
        if (concept instanceof Name name && name.positive() && !name.isNominal()) {
            return name;
        }
        return definition(definitions, concept, data, true);
    }

    /** A name or its complement that implies the concept, whichever spares the tableau a choice. */
    private Name abbreviated(DlConcept concept, boolean data) {
        return !data && concept.isConstraint()
                ? definition(recognitions, concept, false, false)
                : defined(concept, data);
    }

    /** A name that all members of the concept have. */
    DLPredicate recognised(DlConcept concept) {
        Name name = concept instanceof Name plain && plain.positive()
                ? plain
                : definition(recognitions, concept.not(), false, false);
        return out.predicate(name.symbol());
    }

    private Name definition(Map<DlConcept, Name> known, DlConcept concept, boolean data, boolean positive) {
        Name name = known.get(concept);
        if (name == null) {
            name = data ? freshDatatype() : fresh(positive);
            known.put(concept, name);
            require(name.implies(concept), data, List.of());
        }
        return name;
    }

    private Name freshDatatype() {
        return DlConcept.name(OWL.getOWLDatatype(FreshNames.iri("auxiliary " + names++)));
    }

    private static boolean toNominals(AtLeast least) {
        return least.count() == 1
                && least.filler().disjuncts().stream()
                        .allMatch(each -> each instanceof Name name && name.isNominal() && name.positive());
    }

    /** One clause in the making. */
    private final class Builder {
        private final List<Atom> body = new ArrayList<>();
        private final List<Atom> head = new ArrayList<>();
        private int variables;

        private Variable variable() {
            return Variable.create("Y" + variables++);
        }

        /** Adds a disjunct about X that counts nothing; {@code choice} tells whether the clause has several conclusions. */
        void add(DlConcept disjunct, boolean data, boolean choice) {
            if (disjunct instanceof DlConcept.Self self) {
                (self.positive() ? head : body).add(out.edge(self.role(), X, X));
            } else if (disjunct instanceof AtLeast least && toNominals(least)) {
                least.filler()
                        .disjuncts()
                        .forEach(nominal -> head.add(out.edge(least.role(), X, individual((Name) nominal))));
            } else if (disjunct instanceof AtLeast least) {
                head.add(Atom.create(
                        choice && isCounterexample(least) ? counterexample(least) : predicate(least, false), X));
            } else if (disjunct instanceof AtMost most) {
                if (roles.isSimple(most.role())) {
                    successor(most.role(), most.filler().not());
                } else {
                    literal(chains.only(most.role(), most.filler().not()), false, X);
                }
            } else {
                literal(disjunct, data, X);
            }
        }

        void successor(OWLPropertyExpression role, DlConcept filler) {
            Variable successor = variable();
            body.add(out.edge(role, X, successor));
            boolean data = role.isDataPropertyExpression();
            List<DlConcept> disjuncts = filler.disjuncts();
            if (disjuncts.stream().allMatch(Name.class::isInstance)) {
                disjuncts.forEach(disjunct -> literal(disjunct, data, successor));
            } else {
                literal(abbreviated(filler, data), data, successor);
            }
        }

        void literal(DlConcept concept, boolean data, Variable at) {
            Name name = concept instanceof Name plain ? plain : abbreviated(concept, data);
            DLPredicate predicate = out.predicate(name.symbol());
            if (name.positive()) {
                head.add(
                        name.isNominal()
                                ? Atom.create(Equality.INSTANCE, at, individual(name))
                                : Atom.create(predicate, at));
            } else if (predicate instanceof AtomicDataRange range && !(predicate instanceof InternalDatatype)) {
                head.add(Atom.create((DLPredicate) range.getNegation(), at));
            } else {
                body.add(Atom.create(predicate, at));
            }
        }

        private Variable individual(Name nominal) {
            Variable variable = variable();
            body.add(Atom.create(out.predicate(nominal.symbol()), variable));
            return variable;
        }

        void atMost(AtMost most, DLPredicate counted) {
            budget.check(Limit.CARDINALITY, most.count(), "A cardinality restriction");
            boolean data = most.role().isDataPropertyExpression();
            Variable[] successors = new Variable[most.count() + 1];
            for (int i = 0; i < successors.length; i++) {
                successors[i] = variable();
                body.add(out.edge(most.role(), X, successors[i]));
                if (!most.filler().equals(DlConcept.top())) {
                    body.add(Atom.create(counted, successors[i]));
                }
            }
            DLPredicate equality = data
                    ? Equality.INSTANCE
                    : AnnotatedEquality.create(most.count(), out.role(most.role()), (LiteralConcept) counted);
            for (int i = 0; i < successors.length; i++) {
                for (int j = i + 1; j < successors.length; j++) {
                    head.add(
                            data
                                    ? Atom.create(equality, successors[i], successors[j])
                                    : Atom.create(equality, successors[i], successors[j], X));
                }
            }
            // Only one order of the successors need be tried.
            if (successors.length > 2) {
                for (int i = 1; i < successors.length; i++) {
                    body.add(Atom.create(NodeIDLessEqualThan.INSTANCE, successors[i - 1], successors[i]));
                }
                body.add(Atom.create(NodeIDsAscendingOrEqual.create(successors.length), successors));
            }
        }

        void finish(boolean data, List<Integer> switches) {
            if (body.stream().noneMatch(atom -> atom.containsVariable(X))) {
                body.add(0, Atom.create(predicate(DlConcept.top(), data), X));
            }
            if (data && head.isEmpty()) {
                head.add(Atom.create((DLPredicate) InternalDatatype.RDFS_LITERAL.getNegation(), X));
            }
            Clausifier.this.add(body, head, switches);
        }
    }
}
