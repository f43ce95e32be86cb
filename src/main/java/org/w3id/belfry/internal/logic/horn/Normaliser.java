package org.w3id.belfry.internal.logic.horn;

import static org.w3id.belfry.internal.logic.horn.HornForm.X;
import static org.w3id.belfry.internal.logic.horn.HornForm.Y;
import static org.w3id.belfry.internal.logic.horn.HornForm.Z;

import java.util.ArrayList;
import java.util.List;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.semanticweb.owlapi.model.SWRLRule;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.dl.normalform.AxiomTranslator;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;
import org.w3id.belfry.internal.logic.dl.normalform.DlProfile;
import org.w3id.belfry.internal.logic.dl.normalform.DlStatement;

/** Brings labelled axioms into {@link HornForm}. */
final class Normaliser {
    private final Symbols symbols;
    private final DataRangeCheck values;
    private final HornForm form = new HornForm();
    private final ClassClauses classes;
    private final Differences differences;
    private final SwrlClauses.Context rules;

    private Normaliser(Symbols symbols, DataRangeCheck values, Premises premises) {
        this.symbols = symbols;
        this.values = values;
        this.classes = new ClassClauses(symbols, values, form);
        this.differences = new Differences(symbols, form, premises);
        this.rules = new SwrlClauses.Context(symbols, values, form, classes, differences);
    }

    static HornForm of(
            List<LabelledAxiom> axioms, Symbols symbols, DataRangeCheck values, Premises premises, Budget budget) {
        Normaliser normaliser = new Normaliser(symbols, values, premises);
        List<DlStatement> all = new ArrayList<>();
        for (LabelledAxiom axiom : axioms) {
            budget.checkTime();
            Origin origin = origin(axiom);
            if (axiom.axiom() instanceof SWRLRule) {
                SwrlClauses.add(normaliser.rules, axiom, origin);
                continue;
            }
            for (DlStatement statement : AxiomTranslator.of(axiom.axiom())) {
                normaliser.add(statement, origin);
                all.add(statement);
            }
        }
        AxiomTranslator.builtIns(all).forEach(statement -> normaliser.add(statement, HornForm.ANY_AXIOM));
        normaliser.differences.finish();
        if (!normaliser.form.rules.isEmpty()) {
            normaliser.rules.finish();
        }
        return normaliser.form;
    }

    static Origin origin(LabelledAxiom axiom) {
        return new Origin(
                axiom.label(),
                axiom,
                false,
                () -> (axiom.axiom() instanceof SWRLRule ? "The rule " : "The axiom ")
                        + DlProfile.print(axiom.axiom()));
    }

    private void add(DlStatement statement, Origin origin) {
        if (statement instanceof DlStatement.Holds holds) {
            classes.include(Symbols.THING, holds.concept(), origin);
            noteRange(holds.concept(), origin);
        } else if (statement instanceof DlStatement.Link link) {
            add(
                    origin,
                    HornRole.of(link.role(), symbols)
                            .between(symbols.constant(link.from()), symbols.constant(link.to())));
        } else if (statement instanceof DlStatement.Same same) {
            add(origin, new Tuple(Symbols.SAME, symbols.constant(same.first()), symbols.constant(same.second())));
        } else if (statement instanceof DlStatement.Disjoint disjoint) {
            separate(disjoint.concepts(), origin);
        } else if (statement instanceof DlStatement.Inclusion inclusion) {
            include(inclusion.chain(), HornRole.of(inclusion.role(), symbols), origin);
        } else if (statement instanceof DlStatement.DisjointRoles disjoint) {
            separate(disjoint, origin);
        } else if (statement instanceof DlStatement.Key key) {
            identify(key, origin);
        }
        // A datatype's definition needs no clause: it is for Values to read.
    }

    private void add(Origin origin, Tuple head, Tuple... body) {
        form.clauses.add(Clause.of(origin, head, body));
    }

    private void noteRange(DlConcept concept, Origin origin) {
        if (concept instanceof DlConcept.AtMost none
                && none.count() == 0
                && none.role().isDataPropertyExpression()) {
            form.ranges.add(new HornForm.ValueRange(
                    HornRole.of(none.role(), symbols), none.filler().not(), origin));
        }
    }

    private void separate(List<DlConcept> concepts, Origin origin) {
        if (concepts.size() > 1
                && concepts.stream()
                        .allMatch(concept ->
                                concept instanceof DlConcept.Name name && name.positive() && name.isNominal())) {
            differences.add(
                    concepts.stream().mapToInt(name -> symbols.constant(((DlConcept.Name) name).symbol())), origin);
            return;
        }
        AxiomTranslator.pairs(concepts, (first, second) -> new DlStatement.Holds(first.implies(second.not())))
                .forEach(pair -> add(pair, origin));
    }

    private void separate(DlStatement.DisjointRoles disjoint, Origin origin) {
        HornRole first = HornRole.of(disjoint.first(), symbols);
        HornRole second = HornRole.of(disjoint.second(), symbols);
        Clause clause = Clause.of(origin, new Tuple(Symbols.NOTHING, X), first.between(X, Y), second.between(X, Y));
        form.clauses.add(clause.where(pair -> !values.isUnknown(pair[~Y])));
        if (disjoint.first().isDataPropertyExpression()) {
            // A value that is only called for can differ from all others, unless one restriction calls for both.
            form.comparesValues = true;
            form.incompleteness.add(Incompleteness.of(
                    Incompleteness.when(origin, first.between(X, Y), second.between(X, Y))
                            .where(pair -> values.isUnknown(pair[~Y])),
                    Symbols.NOTHING));
        } else {
            form.disjoint.add(new HornForm.Disjoint(first, second, origin));
        }
    }

    /** A long chain is cut in two, with an auxiliary property for all but its last step. */
    private void include(List<OWLPropertyExpression> chain, HornRole sup, Origin origin) {
        HornRole start = HornRole.of(chain.get(0), symbols);
        if (chain.size() == 1) {
            form.subRoles.add(new HornForm.SubRole(start, sup, origin));
        }
        for (int length = 2; length <= chain.size(); length++) {
            boolean whole = length == chain.size();
            HornRole step = HornRole.of(chain.get(length - 1), symbols);
            HornRole reach = whole ? sup : new HornRole(symbols.predicate(List.of(start, step)), false);
            form.chains.add(new HornForm.Chain(start, step, reach, whole ? origin : origin.always()));
            start = reach;
        }
    }

    private void identify(DlStatement.Key key, Origin origin) {
        form.reachesEverywhere = true;
        form.comparesValues |= key.roles().stream().anyMatch(OWLPropertyExpression::isDataPropertyExpression);
        int member = classes.above(key.concept(), origin);
        List<Tuple> body = new ArrayList<>(List.of(new Tuple(member, X), new Tuple(member, Y)));
        for (int i = 0; i < key.roles().size(); i++) {
            HornRole role = HornRole.of(key.roles().get(i), symbols);
            body.addAll(List.of(role.between(X, Z - i), role.between(Y, Z - i)));
        }
        Clause clause = Clause.of(origin, List.of(new Tuple(Symbols.SAME, X, Y)), body)
                .where(binding -> binding[~X] < binding[~Y]);
        form.clauses.add(clause.where(symbols::areHerbrand));
    }
}
