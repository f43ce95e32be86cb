package org.w3id.belfry.internal.logic.dl.clauses;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.semanticweb.HermiT.model.Atom;
import org.semanticweb.HermiT.model.AtomicConcept;
import org.semanticweb.HermiT.model.DLPredicate;
import org.semanticweb.HermiT.model.Equality;
import org.semanticweb.HermiT.model.Inequality;
import org.semanticweb.HermiT.model.Variable;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;
import org.w3id.belfry.internal.logic.dl.normalform.DlStatement;
import org.w3id.belfry.internal.logic.dl.normalform.FreshNames;
import org.w3id.belfry.internal.logic.dl.normalform.Roles;
import org.w3id.belfry.internal.logic.dl.normalform.Rule;
import org.w3id.belfry.internal.logic.search.Switches;

/** Turns the rules of a module into clauses and ground facts. */
public final class ModuleEncoder {
    private static final Variable X = Clausifier.X;
    private static final Variable Y = Variable.create("Y");
    private static final Variable Z = Variable.create("Z");

    /** More disjoint concepts than this are told apart by binary codes, and not pair by pair. */
    private static final int PAIRWISE = 8;

    private final DlClauses out = new DlClauses();
    private final Set<OWLObject> symbols;
    private final Clausifier clausifier;
    private final ToIntFunction<Rule> guards;

    private ModuleEncoder(Set<OWLObject> symbols, Roles roles, Function<LabelledAxiom, Formula> labels, Budget budget) {
        this.symbols = symbols;
        guards = rule -> out.switches.of(rule.label(labels));
        clausifier = new Clausifier(out, roles, guards, budget);
    }

    /**
     * Encodes rules that are within OWL 2 DL.
     *
     * @param symbols all that may have members
     */
    public static DlClauses encode(
            List<Rule> rules,
            Set<OWLObject> symbols,
            Roles roles,
            Function<LabelledAxiom, Formula> labels,
            Budget budget) {
        ModuleEncoder encoder = new ModuleEncoder(symbols, roles, labels, budget);
        encoder.out.individuals.add(FreshNames.ROOT);
        symbols.stream()
                .filter(OWLIndividual.class::isInstance)
                .map(OWLIndividual.class::cast)
                .forEach(encoder.out.individuals::add);
        rules.forEach(encoder::add);
        return encoder.out;
    }

    private void add(Rule rule) {
        DlStatement statement = rule.statement();
        int guard = guards.applyAsInt(rule);
        if (statement instanceof DlStatement.Holds holds) {
            holds(holds.concept(), guard);
        } else if (statement instanceof DlStatement.Disjoint disjoint) {
            disjoint(disjoint.concepts(), guard);
        } else if (statement instanceof DlStatement.Link link) {
            out.assertions.add(new DlClauses.Assertion(out.predicate(link.role()), link.from(), link.to(), guard));
            if (link.role().isDataPropertyExpression()) {
                out.values.add(link.to());
            }
        } else if (statement instanceof DlStatement.Same same) {
            member(same.first(), DlConcept.name(same.second()), guard);
        } else if (statement instanceof DlStatement.Inclusion inclusion
                && inclusion.chain().size() == 1) {
            clausifier.add(
                    List.of(out.edge(inclusion.chain().get(0), X, Y)),
                    List.of(out.edge(inclusion.role(), X, Y)),
                    switches(guard));
        } else if (statement instanceof DlStatement.DisjointRoles disjoint) {
            boolean data = disjoint.first().isDataPropertyExpression();
            clausifier.add(
                    List.of(out.edge(disjoint.first(), X, Y), out.edge(disjoint.second(), X, data ? Z : Y)),
                    data ? List.of(Atom.create(Inequality.INSTANCE, Y, Z)) : List.of(),
                    switches(guard));
        } else if (statement instanceof DlStatement.Key key) {
            key(key, guard);
        } else if (statement instanceof DlStatement.Definition definition) {
            DlConcept datatype = DlConcept.name(definition.datatype());
            clausifier.require(datatype.implies(definition.range()), true, switches(guard));
            clausifier.require(definition.range().implies(datatype), true, switches(guard));
        }
    }

    private static List<Integer> switches(int guard) {
        return guard == Switches.NONE ? List.of() : List.of(guard);
    }

    private void holds(DlConcept concept, int guard) {
        List<DlConcept> disjuncts = concept.disjuncts();
        if (!disjuncts.isEmpty()
                && disjuncts.get(0) instanceof DlConcept.Name name
                && name.isNominal()
                && !name.positive()) {
            member((OWLIndividual) name.symbol(), DlConcept.or(disjuncts.subList(1, disjuncts.size())), guard);
        } else {
            clausifier.require(concept, switches(guard));
        }
    }

    private void member(OWLIndividual individual, DlConcept concept, int guard) {
        if (out.individuals.contains(individual)) {
            for (DlConcept conjunct : concept.conjuncts()) {
                out.assertions.add(
                        new DlClauses.Assertion(clausifier.predicate(conjunct, false), individual, null, guard));
            }
        }
    }

    private void disjoint(List<DlConcept> all, int guard) {
        List<DlConcept> concepts = all.stream()
                .filter(concept -> !(concept instanceof DlConcept.Name name)
                        || !name.positive()
                        || symbols.contains(name.symbol()))
                .toList();
        if (concepts.size() <= PAIRWISE) {
            for (int i = 0; i < concepts.size(); i++) {
                for (int j = 0; j < i; j++) {
                    clausifier.require(concepts.get(i).implies(concepts.get(j).not()), switches(guard));
                }
            }
            return;
        }
        for (int bit = 1; bit < concepts.size(); bit *= 2) {
            DlConcept zero = clausifier.fresh(true);
            DlConcept one = clausifier.fresh(true);
            clausifier.require(zero.implies(one.not()), switches(guard));
            for (int i = 0; i < concepts.size(); i++) {
                holds(concepts.get(i).implies((i & bit) == 0 ? zero : one), Switches.NONE);
            }
        }
    }

    private void key(DlStatement.Key key, int guard) {
        List<Atom> body = new ArrayList<>();
        List<Atom> head = new ArrayList<>(List.of(Atom.create(Equality.INSTANCE, X, Z)));
        for (DLPredicate predicate : List.of(AtomicConcept.INTERNAL_NAMED, clausifier.recognised(key.concept()))) {
            body.add(Atom.create(predicate, X));
            body.add(Atom.create(predicate, Z));
        }
        for (OWLPropertyExpression role : key.roles()) {
            Variable first = Variable.create("Y" + body.size());
            Variable second = role.isDataPropertyExpression() ? Variable.create("Z" + body.size()) : first;
            body.add(out.edge(role, X, first));
            body.add(out.edge(role, Z, second));
            if (role.isDataPropertyExpression()) {
                head.add(Atom.create(Inequality.INSTANCE, first, second));
            } else {
                body.add(Atom.create(AtomicConcept.INTERNAL_NAMED, first));
            }
        }
        clausifier.add(body, head, switches(guard));
    }
}
