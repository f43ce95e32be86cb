package org.w3id.belfry.internal.logic.horn;

import static java.util.Objects.requireNonNull;
import static org.w3id.belfry.internal.logic.horn.HornForm.X;
import static org.w3id.belfry.internal.logic.horn.HornForm.Y;
import static org.w3id.belfry.internal.logic.horn.HornForm.Z;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLIndividualAxiom;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;

/**
 * The schema of a knowledge base as clauses, in two ways. The facts stay apart from them, in {@link FactTables}.
 * Safe to share between threads.
 */
public final class OntologyClauses {
    /** How a translation is to be used. */
    public enum Use {
        /** Alone. Transitivity and equality are linear. */
        ALONE,
        /** With the rules of a normal program, under whose "not" every equal individual must have every atom. */
        WITH_RULES,
        /** With disjunctions too. Their heads are minimised, so no auxiliary predicate may stand in for them. */
        WITH_DISJUNCTIONS
    }

    /** Auxiliary: an individual of which nothing is said. A model has one, and a question may name one. */
    record Stranger() {}

    private final Symbols symbols;
    private final Premises premises;
    private final DataRangeCheck values;
    private final HornForm form;
    private final RoleHierarchy hierarchy;

    /** The arity of each predicate that has facts. */
    private final Int2IntMap stated = new Int2IntOpenHashMap();

    /**
     * Normalises the schema.
     *
     * @param trusting whether certain axioms may be taken for granted, and so be missing from derivations
     */
    public OntologyClauses(KnowledgeBase knowledgeBase, Symbols symbols, boolean trusting, Budget budget) {
        this.symbols = symbols;
        List<LabelledAxiom> schema = knowledgeBase.schema();
        premises = new Premises(trusting);
        values = new DataRangeCheck(symbols, schema, premises);
        form = Normaliser.of(schema, symbols, values, premises, budget);
        hierarchy = new RoleHierarchy(form, premises);
        Facts facts = knowledgeBase.facts();
        for (int number = 0; number < facts.predicateCount(); number++) {
            OWLEntity predicate = facts.predicate(number);
            stated.put(symbols.predicate(predicate), predicate.isOWLClass() ? 1 : 2);
        }
    }

    /**
     * Clauses that say all that the ontology does, unless one that is approximate has an instance or an incompleteness
     * occurs. If only the former, the clauses derive at least what is entailed, even with one head of each disjunction.
     */
    public synchronized HornProgram exact(List<Clause> program, Use use) {
        ClauseList out = new ClauseList(symbols);
        if (use == Use.ALONE) {
            out.separateSteps(Symbols.SAME);
        }
        boolean linear = use == Use.ALONE
                || (use == Use.WITH_RULES
                        && form.clauses.stream()
                                .allMatch(clause -> clause.head().size() <= 1));
        RoleClauses roles = new RoleClauses(form, symbols, hierarchy, premises, out, linear);
        new CountingClauses(form, symbols, hierarchy, premises, out).addAll(roles);
        new ValueClauses(form, values, hierarchy, premises, out).addAll(use != Use.ALONE);
        return finish(program, roles, out);
    }

    /**
     * Clauses that the ontology implies, and approximate ones that bound what it can call for: each "or" is read as
     * "and", and one constant serves all the successors of a restriction. The product of their least model with a
     * model of the ontology is a model too, so no minimal model has an atom beyond them.
     */
    public synchronized HornProgram enclosing(List<Clause> program, Use use) {
        ClauseList out = new ClauseList(symbols);
        if (use == Use.ALONE) {
            out.separateSteps(Symbols.SAME);
        }
        RoleClauses roles = new RoleClauses(form, symbols, hierarchy, premises, out, use == Use.ALONE);
        for (HornForm.AtLeast axiom : form.atLeast) {
            int successor = symbols.constant(List.of(axiom.role(), axiom.filler()), Symbols.Sort.WITNESS);
            List<Tuple> head = List.of(
                    axiom.role().between(X, successor),
                    new Tuple(axiom.filler(), successor),
                    new Tuple(Symbols.THING, successor));
            out.add(Clause.of(axiom.origin(), head, List.of(new Tuple(axiom.premise(), X)))
                    .approximate());
        }
        form.atMost.forEach(axiom ->
                out.add(axiom.count() == 1 ? axiom.merging(1) : axiom.merging(1).approximate()));
        ValueClauses ranges = new ValueClauses(form, values, hierarchy, premises, out);
        form.someValue.forEach(axiom -> out.add(anyValue(axiom, ranges.range(axiom))));
        form.fewValues.forEach(axiom -> out.add(Incompleteness.of(HornForm.ascending(
                Incompleteness.when(
                        axiom.origin(),
                        new Tuple(axiom.premise(), X),
                        axiom.role().between(X, Y),
                        axiom.role().between(X, Z)),
                1))));
        return finish(program, roles, out);
    }

    private Clause anyValue(HornForm.SomeValue axiom, DlConcept range) {
        IntStream literals = symbols.constants()
                .filter(value -> symbols.sort(value) == Symbols.Sort.LITERAL
                        && values.fit(range, value) != DataRangeCheck.Fit.OUTSIDE);
        List<Tuple> head = IntStream.concat(
                        literals, IntStream.of(values.unknown(new DataRangeCheck.Unknown(range, range))))
                .mapToObj(value -> axiom.role().between(X, value))
                .toList();
        return Clause.of(axiom.origin(), head, List.of(new Tuple(axiom.premise(), X)))
                .approximate();
    }

    private HornProgram finish(List<Clause> program, RoleClauses roles, ClauseList out) {
        roles.addAll();
        form.clauses.forEach(out::add);
        form.incompleteness.forEach(out::add);
        program.forEach(out::addAsItIs);
        EqualityClauses.add(symbols, out, stated);
        out.clauses.addAll(out.closing);
        return new HornProgram(out.clauses, out.incompleteness, out.structural, out.steps, out.wholes);
    }

    /** The constant for an individual of which nothing is said. It is an element if it is asked for before the tables. */
    public int stranger() {
        return symbols.constant(new Stranger(), Symbols.Sort.ANONYMOUS);
    }

    /** Whether individuals may bear on each other although no property links them, as through a nominal or a key. */
    public boolean reachesEverywhere() {
        return form.reachesEverywhere;
    }

    /** For each SWRL rule that cannot be run, a sentence that says why. */
    public Map<LabelledAxiom, String> faults() {
        return form.faults;
    }

    /** The SWRL rules. */
    public Set<LabelledAxiom> rules() {
        return form.rules.keySet();
    }

    /** A clause whose instances are those of a SWRL rule, over its variables in order. */
    Clause condition(LabelledAxiom rule) {
        return requireNonNull(form.rules.get(rule));
    }

    Symbols symbols() {
        return symbols;
    }

    DataRangeCheck values() {
        return values;
    }

    /** The axioms that the translations so far have taken for granted. */
    synchronized List<LabelledAxiom> premises() {
        return List.copyOf(premises.taken());
    }

    /** The axioms about no individual that a derivation may rest on without showing them. */
    List<LabelledAxiom> background() {
        return Stream.concat(
                        premises().stream().filter(axiom -> !(axiom.axiom() instanceof OWLIndividualAxiom)),
                        values.definitions().stream())
                .toList();
    }

    /** Refuses if the axiom is a SWRL rule that cannot be run. */
    public void requireNoFault(LabelledAxiom axiom) {
        String fault = form.faults.get(axiom);
        if (fault != null) {
            throw Refusals.invalid(fault + " The answer depends on it.");
        }
    }
}
