package org.w3id.belfry.internal.logic.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Atom;
import org.w3id.belfry.internal.kb.BlankNodes;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.FactTables;
import org.w3id.belfry.internal.logic.horn.HornProgram;
import org.w3id.belfry.internal.logic.horn.Symbols;
import org.w3id.belfry.internal.logic.rules.ground.Choices;
import org.w3id.belfry.internal.logic.rules.ground.Conditions;
import org.w3id.belfry.internal.logic.rules.ground.Grounder;
import org.w3id.belfry.internal.logic.rules.ground.GroundingPlan;
import org.w3id.belfry.internal.logic.rules.island.Sorts;

/** A program as clauses for the grounder. */
final class ProgramClauses {
    private static final Origin VOCABULARY = Origin.named("The vocabulary");

    private final KnowledgeBase knowledgeBase;
    private final Program program;
    private final boolean blankNodes;
    private final Symbols symbols;
    private final Choices choices;
    private final List<Clause> clauses = new ArrayList<>();

    /** What the instances of the clauses with each origin need beside their bodies. */
    private final IdentityHashMap<Origin, Conditions> conditions = new IdentityHashMap<>();

    /** Auxiliary: true of each constant of the Herbrand base. */
    private final int domain;

    private boolean needsDomain;

    ProgramClauses(KnowledgeBase knowledgeBase, Symbols symbols, Choices choices, Budget budget) {
        this.knowledgeBase = knowledgeBase;
        this.program = knowledgeBase.program();
        this.blankNodes = !knowledgeBase.signature().blankNodes().nodes().isEmpty();
        this.symbols = symbols;
        this.choices = choices;
        this.domain = symbols.predicate(ProgramClauses.class);
        addAll(budget);
    }

    List<Clause> clauses() {
        return clauses;
    }

    /** The grounder for a translation of the ontology that has these clauses in it. */
    Grounder grounder(HornProgram translation, boolean approximating, Budget budget) {
        FactTables facts = new FactTables(knowledgeBase.facts(), symbols, translation);
        GroundingPlan plan =
                new GroundingPlan(translation, conditions, choices, facts.predicates(), symbols, approximating, budget);
        return new Grounder(plan, facts, knowledgeBase.network());
    }

    /** Whether the clauses name each literal, and so hold only for facts with the same ones. */
    boolean listsLiterals() {
        return needsDomain;
    }

    private boolean isOnDemand(Atom atom) {
        return choices.isOnDemand(symbols.findPredicate(atom.symbol()));
    }

    private void addAll(Budget budget) {
        clauses.add(Clause.of(VOCABULARY, List.of(), List.of(new Tuple(Symbols.NOTHING, ~0)))
                .where(binding -> symbols.sort(binding[0]) != Symbols.Sort.WITNESS));
        for (Program.Rule rule : program.rules()) {
            budget.checkTime();
            add(rule);
        }
        program.choices()
                .forEach(choice -> choice.atoms().stream()
                        .filter(atom -> !isOnDemand(atom))
                        .forEach(atom -> offer(atom, choice)));
        program.rules().stream()
                .flatMap(rule -> rule.head().stream())
                .map(Atom::symbol)
                .distinct()
                .filter(symbol -> program.shares(symbol) || symbol.iri().isReservedVocabulary())
                .forEach(this::keepSorts);
        if (symbols.isInVocabulary(Symbols.SAME)) {
            clauses.add(Clause.of(VOCABULARY, new Tuple(Symbols.SAME, ~0, ~0), anyConstant(~0)));
        }
        if (needsDomain) {
            clauses.add(Clause.of(VOCABULARY, new Tuple(domain, ~0), new Tuple(Symbols.THING, ~0))
                    .where(symbols::areHerbrand));
            symbols.constants()
                    .filter(constant -> symbols.sort(constant) == Symbols.Sort.LITERAL)
                    .forEach(constant -> clauses.add(Clause.of(VOCABULARY, new Tuple(domain, constant))));
        }
    }

    private void add(Program.Rule rule) {
        Numbering<Atom.Term> variables = new Numbering<>();
        Function<Atom, Tuple> pattern = atom -> pattern(symbols.predicate(atom.symbol()), atom, variables);
        List<Tuple> body = new ArrayList<>(rule.positive().stream()
                .filter(atom -> !isOnDemand(atom))
                .map(pattern)
                .toList());
        int bound = variables.size();
        List<Tuple> chosen =
                rule.positive().stream().filter(this::isOnDemand).map(pattern).toList();
        IntStream.range(bound, variables.size()).forEach(variable -> body.add(anyConstant(~variable)));
        List<Tuple> negative = rule.negative().stream().map(pattern).toList();
        Origin origin = new Origin(rule.context(), () -> "The rule " + rule.source());
        Clause clause = Clause.of(origin, rule.head().stream().map(pattern).toList(), body)
                .where(binding -> symbols.areHerbrand(binding) && !hasBlankNode(binding));
        if (chosen.isEmpty() && negative.isEmpty()) {
            clauses.add(clause);
        } else {
            add(clause, new Conditions(chosen, negative, false));
        }
    }

    /** A blank node is a name to the logics, but no constant that a program's variable ranges over. */
    private boolean hasBlankNode(int[] binding) {
        return blankNodes
                && IntStream.of(binding)
                        .anyMatch(value -> symbols.name(value) instanceof OWLNamedIndividual name
                                && BlankNodes.isBlank(name.getIRI()));
    }

    private void add(Clause clause, Conditions further) {
        clauses.add(clause.as(Clause.Strength.CONDITIONAL));
        conditions.put(clause.origin(), further);
    }

    /** Makes each ground instance of an atomic choice a fact of the worlds that choose it. */
    private void offer(Atom atom, Program.Choice choice) {
        Origin origin = new Origin(Formula.Constant.TRUE, () -> "The choice " + choice.source());
        Numbering<Atom.Term> variables = new Numbering<>();
        Tuple offered = pattern(symbols.predicate(atom.symbol()), atom, variables);
        List<Tuple> body = IntStream.range(0, variables.size())
                .mapToObj(variable -> anyConstant(~variable))
                .toList();
        add(Clause.of(origin, List.of(offered), body), new Conditions(List.of(), List.of(), true));
    }

    private void keepSorts(Atom.Symbol symbol) {
        Tuple any = Tuple.general(symbols.predicate(symbol), symbol.arity());
        clauses.add(Clause.of(VOCABULARY, List.of(), List.of(any))
                .where(binding ->
                        symbols.areHerbrand(binding) && !Sorts.areRight(any.under(binding), program, symbols)));
    }

    private Tuple anyConstant(int variable) {
        needsDomain = true;
        return new Tuple(domain, variable);
    }

    private Tuple pattern(int predicate, Atom atom, Numbering<Atom.Term> variables) {
        int[] terms = new int[atom.terms().size()];
        Arrays.setAll(
                terms,
                i -> atom.terms().get(i) instanceof Atom.Constant constant
                        ? symbols.constant(constant.value())
                        : ~variables.add(atom.terms().get(i)));
        return new Tuple(predicate, terms);
    }
}
