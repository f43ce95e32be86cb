package org.w3id.belfry.internal.logic.horn;

import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.internal.logic.horn.HornForm.ANY_AXIOM;
import static org.w3id.belfry.internal.logic.horn.HornForm.X;
import static org.w3id.belfry.internal.logic.horn.HornForm.Y;
import static org.w3id.belfry.internal.logic.horn.HornForm.Z;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.semanticweb.owlapi.model.SWRLArgument;
import org.semanticweb.owlapi.model.SWRLAtom;
import org.semanticweb.owlapi.model.SWRLBuiltInAtom;
import org.semanticweb.owlapi.model.SWRLClassAtom;
import org.semanticweb.owlapi.model.SWRLDataPropertyAtom;
import org.semanticweb.owlapi.model.SWRLDataRangeAtom;
import org.semanticweb.owlapi.model.SWRLDifferentIndividualsAtom;
import org.semanticweb.owlapi.model.SWRLIndividualArgument;
import org.semanticweb.owlapi.model.SWRLLiteralArgument;
import org.semanticweb.owlapi.model.SWRLObjectPropertyAtom;
import org.semanticweb.owlapi.model.SWRLRule;
import org.semanticweb.owlapi.model.SWRLSameIndividualAtom;
import org.semanticweb.owlapi.model.SWRLVariable;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Computation;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.dl.normalform.ConceptTranslator;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;
import org.w3id.belfry.internal.logic.dl.normalform.DlProfile;

/**
 * The clauses of one SWRL rule, whose variables range over named individuals and literals. A rule that cannot be run
 * gets clauses that err on the side of too much, so that only the questions that it bears on are refused.
 */
final class SwrlClauses {
    /** Auxiliary: the two are the same individual, under one name or two. */
    private record Equal() {}

    /** What the translations of all rules share. */
    record Context(
            Symbols symbols, DataRangeCheck values, HornForm form, ClassClauses classes, Differences differences) {
        /** Adds the clauses that all rules may use. */
        void finish() {
            int equal = symbols.predicate(new Equal());
            form.clauses.add(Clause.of(ANY_AXIOM, new Tuple(equal, X, X), new Tuple(Symbols.THING, X)));
            form.clauses.add(Clause.of(ANY_AXIOM, new Tuple(equal, X, Y), new Tuple(Symbols.SAME, X, Y)));
        }
    }

    private final Context context;
    private final Symbols symbols;
    private final HornForm form;
    private final LabelledAxiom axiom;
    private final SWRLRule rule;
    private final Origin origin;
    private final List<SWRLVariable> variables;

    private final List<Tuple> body = new ArrayList<>();
    private final IntSet bound = new IntOpenHashSet();
    private final List<Computation> computations = new ArrayList<>();

    /** The pairs that the body asks to differ, as the equalities that would excuse the head. */
    private final List<Tuple> excuses = new ArrayList<>();

    private @Nullable String fault;

    private SwrlClauses(Context context, LabelledAxiom axiom, Origin origin) {
        this.context = context;
        this.symbols = context.symbols();
        this.form = context.form();
        this.axiom = axiom;
        this.rule = (SWRLRule) axiom.axiom();
        this.origin = origin;
        this.variables = variables(rule);
    }

    /** The rule's variables, in the order of those of its clauses. */
    static List<SWRLVariable> variables(SWRLRule rule) {
        return Stream.concat(rule.body(), rule.head())
                .flatMap(SWRLAtom::allArguments)
                .filter(SWRLVariable.class::isInstance)
                .map(SWRLVariable.class::cast)
                .distinct()
                .toList();
    }

    static void add(Context context, LabelledAxiom axiom, Origin origin) {
        new SwrlClauses(context, axiom, origin).add();
    }

    private void add() {
        rule.body().forEach(this::match);
        excuses.stream()
                .flatMapToInt(Tuple::terms)
                .filter(term -> term < 0 && !bound.contains(term))
                .forEach(variable -> match(new Tuple(Symbols.THING, variable)));
        schedule(rule.body()
                .filter(atom -> atom instanceof SWRLBuiltInAtom || atom instanceof SWRLDataRangeAtom)
                .toList());
        rule.head().forEach(this::checkHead);
        Clause condition = Clause.of(origin, List.of(), body).where(this::areNamed);
        for (Computation computation : computations) {
            condition = condition.computing(computation);
        }
        form.rules.put(axiom, condition);
        if (fault != null) {
            form.faults.put(axiom, origin.name().get() + " cannot be run: " + fault + ".");
        } else if (isTransitivity()) {
            HornRole role = new HornRole(body.get(0).predicate(), false);
            form.transitiveRules.add(new HornForm.Chain(role, role, role, origin));
            return;
        }
        if (rule.head().findAny().isEmpty()) {
            conclude(condition, clash());
        }
        for (SWRLAtom atom : rule.headList()) {
            conclude(condition, atom);
        }
    }

    private boolean areNamed(int[] binding) {
        return symbols.areHerbrand(Arrays.copyOf(binding, Math.min(binding.length, variables.size())));
    }

    private int term(SWRLArgument argument) {
        if (argument instanceof SWRLVariable variable) {
            return ~variables.indexOf(variable);
        }
        return symbols.constant(
                argument instanceof SWRLIndividualArgument individual
                        ? individual.getIndividual()
                        : ((SWRLLiteralArgument) argument).getLiteral());
    }

    private int[] terms(SWRLAtom atom) {
        return atom.allArguments().mapToInt(this::term).toArray();
    }

    private void match(SWRLAtom atom) {
        int[] terms = terms(atom);
        if (atom instanceof SWRLClassAtom member) {
            match(new Tuple(context.classes().above(ConceptTranslator.of(member.getPredicate()), origin), terms));
        } else if (atom instanceof SWRLSameIndividualAtom) {
            match(new Tuple(symbols.predicate(new Equal()), terms));
        } else if (atom instanceof SWRLDifferentIndividualsAtom) {
            excuses.add(new Tuple(Symbols.SAME, terms));
        } else if (atom.getPredicate() instanceof OWLPropertyExpression property) {
            if (HornRole.named(property).equals(OWL.getOWLTopObjectProperty())) {
                IntStream.of(terms).forEach(term -> match(new Tuple(Symbols.THING, term)));
            } else {
                match(HornRole.of(property, symbols).between(terms[0], terms[1]));
            }
            if (atom instanceof SWRLDataPropertyAtom value
                    && value.getSecondArgument() instanceof SWRLLiteralArgument literal) {
                form.valueTests.add(new HornForm.ValueTest(
                        HornRole.of(property, symbols),
                        ConceptTranslator.of(OWL.getOWLDataOneOf(literal.getLiteral()))));
            }
        }
    }

    private void match(Tuple atom) {
        body.add(atom);
        atom.terms().forEach(bound::add);
    }

    /** Puts each built-in and each test of a data range after whatever gives its variables their values. */
    private void schedule(List<SWRLAtom> atoms) {
        List<SWRLAtom> waiting = new ArrayList<>(atoms);
        boolean progress = true;
        while (progress) {
            progress = waiting.removeIf(this::isScheduled);
        }
        waiting.forEach(atom -> fail(unbound(atom) + " has no value where " + name(atom) + " needs one"));
    }

    private boolean isScheduled(SWRLAtom atom) {
        IntList terms = IntList.of(terms(atom));
        Optional<Computation> step = Optional.empty();
        if (atom instanceof SWRLBuiltInAtom call) {
            BuiltIn builtIn = BuiltIn.named(call.getPredicate()).orElse(null);
            if (builtIn == null || terms.size() < builtIn.fewest() || terms.size() > builtIn.most()) {
                fail(name(atom) + (builtIn == null ? " is unknown" : " cannot have " + terms.size() + " arguments"));
                return true;
            }
            step = new BuiltInCall(builtIn, terms, symbols, origin).given(bound);
        } else if (isBound(terms.getInt(0))) {
            step = Optional.of(fits((SWRLDataRangeAtom) atom, DataRangeCheck.Fit.INSIDE));
        }
        step.ifPresent(computation -> {
            computations.add(computation);
            bound.add(computation.output());
        });
        return step.isPresent();
    }

    private Computation fits(SWRLDataRangeAtom atom, DataRangeCheck.Fit wanted) {
        int term = term(atom.getArgument());
        DlConcept range = ConceptTranslator.of(atom.getPredicate());
        if (!context.values().isSettled(context.values().expanded(range))) {
            fail("the definition of " + DlProfile.print(atom.getPredicate()) + " is not certain");
        }
        return Computation.test(
                term < 0 ? IntList.of(term) : IntList.of(),
                (binding, budget) -> context.values().fit(range, term < 0 ? binding[~term] : term) == wanted);
    }

    private void checkHead(SWRLAtom atom) {
        if (atom instanceof SWRLBuiltInAtom) {
            fail(name(atom) + " is in its head");
        } else if (!IntStream.of(terms(atom)).allMatch(this::isBound)) {
            fail("it is unsafe, since " + unbound(atom) + " of its head gets no value from its body");
        }
    }

    private boolean isBound(int term) {
        return term >= 0 || bound.contains(term);
    }

    private String unbound(SWRLAtom atom) {
        IntList open = IntArrayList.toList(IntStream.of(terms(atom)).filter(term -> !isBound(term)));
        return "the variable ?"
                + variables.get(~open.getInt(open.size() - 1)).getIRI().getShortForm();
    }

    private static String name(SWRLAtom atom) {
        return atom instanceof SWRLBuiltInAtom call
                ? "the built-in " + call.getPredicate().toQuotedString()
                : "a data range";
    }

    private void fail(String reason) {
        fault = fault == null ? reason : fault;
    }

    /** Whether the rule is r(x, y), r(y, z) → r(x, z). */
    private boolean isTransitivity() {
        List<SWRLAtom> atoms = Stream.concat(rule.body(), rule.head()).toList();
        if (body.size() != 2
                || atoms.size() != 3
                || variables.size() != 3
                || !atoms.stream()
                        .allMatch(atom -> atom instanceof SWRLObjectPropertyAtom
                                && atom.getPredicate().equals(atoms.get(0).getPredicate())
                                && atom.getPredicate() instanceof OWLObjectProperty property
                                && !property.isBuiltIn())) {
            return false;
        }
        int[] ends = terms(atoms.get(2));
        return IntStream.of(X, Y, Z)
                .filter(middle -> ends[0] != ends[1] && middle != ends[0] && middle != ends[1])
                .anyMatch(middle -> body.contains(new Tuple(body.get(0).predicate(), ends[0], middle))
                        && body.contains(new Tuple(body.get(0).predicate(), middle, ends[1])));
    }

    private void conclude(Clause condition, SWRLAtom atom) {
        int[] terms = terms(atom);
        if (atom instanceof SWRLBuiltInAtom || !IntStream.of(terms).allMatch(this::isBound)) {
            form.incompleteness.add(
                    Incompleteness.of(condition, conclusion(atom).predicate()));
        } else if (atom instanceof SWRLDataRangeAtom range) {
            conclude(condition.computing(fits(range, DataRangeCheck.Fit.OUTSIDE)), clash());
        } else if (atom instanceof SWRLDifferentIndividualsAtom) {
            List<Tuple> equal = List.of(new Tuple(symbols.predicate(new Equal()), terms));
            conclude(extended(condition, equal), clash());
        } else {
            conclude(condition, conclusion(atom));
        }
    }

    private Tuple conclusion(SWRLAtom atom) {
        int[] terms = terms(atom);
        if (atom instanceof SWRLClassAtom member) {
            return new Tuple(context.classes().below(ConceptTranslator.of(member.getPredicate()), origin), terms);
        } else if (atom instanceof SWRLSameIndividualAtom) {
            return new Tuple(Symbols.SAME, terms);
        }
        return !(atom instanceof SWRLDifferentIndividualsAtom)
                        && atom.getPredicate() instanceof OWLPropertyExpression property
                        && !HornRole.named(property).isBottomEntity()
                ? HornRole.of(property, symbols).between(terms[0], terms[1])
                : clash();
    }

    /** That one of the rule's individuals is in owl:Nothing. */
    private Tuple clash() {
        return new Tuple(
                Symbols.NOTHING,
                body.isEmpty()
                        ? symbols.constant(new OntologyClauses.Stranger(), Symbols.Sort.ANONYMOUS)
                        : body.get(0).term(0));
    }

    /**
     * Individuals differ wherever their being equal is inconsistent, so a rule that asks for it says "the head, or they
     * are equal". That is a Horn clause where they are stated to differ.
     */
    private void conclude(Clause condition, Tuple head) {
        Clause apart = condition.with(List.of(head), condition.body());
        List<Tuple> stated = new ArrayList<>();
        for (Tuple excuse : excuses) {
            apart = apart.where(
                    binding -> excuse.under(binding).terms().distinct().count() == 2);
            stated.addAll(
                    context.differences().stated(excuse.term(0), excuse.term(1), ~(variables.size() + stated.size())));
        }
        Clause definite = extended(apart, stated);
        form.clauses.add(fault == null ? definite : definite.approximate());
        if (!excuses.isEmpty()) {
            form.clauses.add(apart.with(
                            Stream.concat(Stream.of(head), excuses.stream()).toList(), apart.body())
                    .where(binding -> !excuses.stream()
                            .map(excuse -> excuse.under(binding))
                            .allMatch(pair -> context.differences().areSure(pair.term(0), pair.term(1))))
                    .approximate());
        }
    }

    private static Clause extended(Clause clause, List<Tuple> more) {
        return clause.with(
                clause.head(),
                Stream.concat(clause.body().stream(), more.stream()).toList());
    }
}
