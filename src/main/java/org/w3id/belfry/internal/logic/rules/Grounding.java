package org.w3id.belfry.internal.logic.rules;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Atom;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.kb.program.Constants;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.dl.normalform.DlProfile;
import org.w3id.belfry.internal.logic.horn.HornProgram;
import org.w3id.belfry.internal.logic.horn.OntologyClauses;
import org.w3id.belfry.internal.logic.horn.Symbols;
import org.w3id.belfry.internal.logic.rules.ground.Choices;
import org.w3id.belfry.internal.logic.rules.ground.Grounder;
import org.w3id.belfry.internal.logic.rules.ground.Instances;
import org.w3id.belfry.internal.logic.rules.island.Island;
import org.w3id.belfry.internal.logic.rules.island.Islands;

/**
 * A knowledge base, grounded for all worlds at once as far as questions have needed. Safe to share between threads.
 *
 * @param listsLiterals whether its clauses name each literal of the facts
 */
record Grounding(
        KnowledgeBase knowledgeBase, Symbols symbols, Grounder grounder, List<Island> islands, boolean listsLiterals) {
    /** Tries the clauses that need no tableau first, and starts again if they prove not to be exact. */
    static Grounding of(KnowledgeBase knowledgeBase, Budget budget) {
        Program program = knowledgeBase.program();
        Symbols symbols = new Symbols(knowledgeBase, budget);
        Constants.of(program, knowledgeBase.signature(), knowledgeBase.schema()).forEach(symbols::constant);
        OntologyClauses ontology = new OntologyClauses(knowledgeBase, symbols, true, budget);
        if (symbols.constants().noneMatch(symbols::isIndividual)) {
            // A model has at least one element.
            ontology.stranger();
        }
        Choices choices = new Choices(knowledgeBase, symbols, false);
        ProgramClauses own = new ProgramClauses(knowledgeBase, symbols, choices, budget);
        boolean normal = program.rules().stream().allMatch(rule -> rule.head().size() <= 1);
        HornProgram exact = ontology.exact(
                own.clauses(), normal ? OntologyClauses.Use.WITH_RULES : OntologyClauses.Use.WITH_DISJUNCTIONS);
        Grounder grounder = own.grounder(exact, false, budget);
        return new Grounding(knowledgeBase, symbols, grounder, List.of(), own.listsLiterals())
                .startedIfExact(budget)
                .orElseGet(() -> enclosing(knowledgeBase, symbols, ontology, false, budget));
    }

    private Optional<Grounding> startedIfExact(Budget budget) {
        if (!grounder.isExact(budget)) {
            return Optional.empty();
        }
        grounder.program().add(grounder.start(budget), budget);
        return Optional.of(this);
    }

    /** Any choice may tell two individuals apart, so where the tableau must judge equalities, all are grounded. */
    private static Grounding enclosing(
            KnowledgeBase knowledgeBase, Symbols symbols, OntologyClauses ontology, boolean eagerly, Budget budget) {
        ontology.rules().forEach(ontology::requireNoFault);
        if (!ontology.rules().isEmpty()) {
            throw Refusals.invalid("The answer sets need HermiT here, which cannot take the SWRL rule "
                    + DlProfile.print(ontology.rules().iterator().next().axiom())
                    + " into account. Write it as a rule of a bel:Program.");
        }
        Choices choices = new Choices(knowledgeBase, symbols, eagerly);
        ProgramClauses own = new ProgramClauses(knowledgeBase, symbols, choices, budget);
        HornProgram enclosing = ontology.enclosing(own.clauses(), OntologyClauses.Use.WITH_DISJUNCTIONS);
        Grounder grounder = own.grounder(enclosing, true, budget);
        if (choices.mayBeShared(grounder.atoms(Symbols.SAME, budget))) {
            return enclosing(knowledgeBase, symbols, ontology, true, budget);
        }
        Instances instances = grounder.start(budget);
        List<Island> islands = new Islands(knowledgeBase.program(), symbols, instances)
                .find(knowledgeBase.axioms(), grounder.doubted(budget), ontology.reachesEverywhere(), budget);
        islands.stream().flatMapToInt(Island::atoms).forEach(instances::leaveOpen);
        grounder.program().add(instances, budget);
        return new Grounding(knowledgeBase, symbols, grounder, islands, own.listsLiterals());
    }

    /**
     * The work that is left to ground a knowledge base that differs in its facts alone, if the derived atoms can be
     * carried over to it. It holds nothing of this version.
     */
    @SuppressWarnings("ReferenceEquality") // A revision of facts alone keeps the list of the schema.
    Optional<Function<Budget, Grounding>> revised(KnowledgeBase revision) {
        if (revision.schema() != knowledgeBase.schema()) {
            return Optional.empty();
        }
        return grounder.revised(revision, change -> keepsConstants(revision, change))
                .map(later -> new Grounding(revision, symbols, later, List.of(), listsLiterals))
                .map(next -> budget -> next.startedIfExact(budget).orElseGet(() -> of(revision, budget)));
    }

    /** Whether the constants stay as they are, as far as the clauses and the choices have been made for them. */
    @SuppressWarnings("ReferenceEquality") // A revision that changes no name keeps its signature.
    private boolean keepsConstants(KnowledgeBase revision, Facts.Change change) {
        Facts facts = revision.facts();
        boolean sameLiterals = IntStream.concat(
                        change.added().intStream(), change.removed().intStream())
                .noneMatch(fact -> facts.object(fact) >= 0 && facts.isLiteral(facts.object(fact)));
        if (!revision.program().choices().isEmpty()) {
            return sameLiterals && revision.signature() == knowledgeBase.signature();
        }
        return (sameLiterals || !listsLiterals)
                && !knowledgeBase.signature().individuals().isEmpty()
                && !revision.signature().individuals().isEmpty();
    }

    /** The number of an individual or a literal, or {@link Symbols#ABSENT} if this version does not have it. */
    int constant(OWLObject name) {
        int constant = symbols.find(name);
        return constant == Symbols.ABSENT || grounder.facts().lacks(constant) ? Symbols.ABSENT : constant;
    }

    /** The event that a ground atom is in the answer set. One outside the Herbrand base never is. */
    Formula holds(Atom atom, Budget budget) {
        int predicate = symbols.findPredicate(atom.symbol());
        // A value that a SWRL rule computes has no number until it is derived.
        grounder.atoms(predicate, budget);
        Tuple tuple =
                new Tuple(predicate, atom.constants().mapToInt(this::constant).toArray());
        if (predicate == Symbols.ABSENT || !tuple.isGround()) {
            return Formula.Constant.FALSE;
        }
        return predicate == Symbols.SAME && tuple.term(0) == tuple.term(1)
                ? Formula.Constant.TRUE
                : grounder.holds(tuple, budget);
    }

    /** Whether the answer sets say if two individuals are equal. On an island they do so only if the program asks. */
    boolean decidesEquality(OWLIndividual first, OWLIndividual second) {
        int atom = grounder.program().find(new Tuple(Symbols.SAME, constant(first), constant(second)));
        return symbols.isInVocabulary(Symbols.SAME)
                || atom == Numbering.ABSENT
                || grounder.program().isCertain(atom)
                || islands.stream().noneMatch(island -> island.individuals().contains(constant(first)));
    }
}
