package org.w3id.belfry.internal.logic.rules;

import java.util.BitSet;
import java.util.List;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Atom;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.kb.program.Constants;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.dl.normalform.DlProfile;
import org.w3id.belfry.internal.logic.horn.FactTables;
import org.w3id.belfry.internal.logic.horn.HornProgram;
import org.w3id.belfry.internal.logic.horn.OntologyClauses;
import org.w3id.belfry.internal.logic.horn.Symbols;
import org.w3id.belfry.internal.logic.rules.ground.GroundProgram;
import org.w3id.belfry.internal.logic.rules.ground.Grounder;
import org.w3id.belfry.internal.logic.rules.ground.Instances;
import org.w3id.belfry.internal.logic.rules.ground.Numbering;
import org.w3id.belfry.internal.logic.rules.island.Island;
import org.w3id.belfry.internal.logic.rules.island.Islands;
import org.w3id.belfry.internal.logic.rules.solve.Leaf;

/** A knowledge base, grounded for all worlds at once. Immutable once made. */
record Grounding(Symbols symbols, Choices choices, GroundProgram program, List<Island> islands) {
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
        FactTables facts = new FactTables(knowledgeBase.facts(), symbols, exact);
        Grounder grounder = new Grounder(exact, own.conditions(), facts, false, budget);
        if (!grounder.isExact()) {
            return enclosing(knowledgeBase, symbols, ontology, false, budget);
        }
        Instances instances = grounder.run();
        choices.define(instances, budget);
        return new Grounding(symbols, choices, new GroundProgram(instances, new BitSet(), budget), List.of());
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
        FactTables facts = new FactTables(knowledgeBase.facts(), symbols, enclosing);
        Grounder grounder = new Grounder(enclosing, own.conditions(), facts, true, budget);
        Instances instances = grounder.run();
        choices.define(instances, budget);
        if (choices.meetEquality()) {
            return enclosing(knowledgeBase, symbols, ontology, true, budget);
        }
        List<Island> islands = new Islands(knowledgeBase.program(), symbols, instances)
                .find(knowledgeBase.axioms(), grounder.doubted(), ontology.reachesEverywhere(), budget);
        BitSet free = new BitSet();
        islands.stream().flatMapToInt(Island::atoms).forEach(free::set);
        return new Grounding(symbols, choices, new GroundProgram(instances, free, budget), islands);
    }

    /** The event that a ground atom is in the answer set. One outside the Herbrand base never is. */
    Formula holds(Atom atom, Budget budget) {
        Tuple tuple = new Tuple(
                symbols.findPredicate(atom.symbol()),
                atom.constants().mapToInt(symbols::find).toArray());
        if (tuple.predicate() == Symbols.ABSENT || !tuple.isGround()) {
            return Formula.Constant.FALSE;
        } else if (tuple.predicate() == Symbols.SAME && tuple.term(0) == tuple.term(1)) {
            return Formula.Constant.TRUE;
        }
        return choices.isOnDemand(atom.symbol())
                ? choices.event(tuple, program, budget)
                : Leaf.holds(program.find(tuple), program);
    }

    /** Whether the answer sets say if two individuals are equal. On an island they do so only if the program asks. */
    boolean decidesEquality(OWLIndividual first, OWLIndividual second) {
        int atom = program.find(new Tuple(Symbols.SAME, symbols.find(first), symbols.find(second)));
        return symbols.isInVocabulary(Symbols.SAME)
                || atom == Numbering.ABSENT
                || program.isCertain(atom)
                || islands.stream().noneMatch(island -> island.individuals().contains(symbols.find(first)));
    }
}
