package org.w3id.belfry.internal.logic.select;

import java.util.Optional;
import java.util.function.Function;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Once;
import org.w3id.belfry.internal.limit.WorkCounter;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.rules.RuleLogic;

/** The two logics of one knowledge base, each made when it is first needed. Safe to share between threads. */
public final class LazyLogics {
    private final KnowledgeBase knowledgeBase;
    private final Once<Logic> ontology;
    private final Once<RuleLogic> program;

    public LazyLogics(KnowledgeBase knowledgeBase) {
        this(knowledgeBase, new Once<>(budget -> Logics.ofOntology(knowledgeBase, budget)), Optional.empty());
    }

    private LazyLogics(
            KnowledgeBase knowledgeBase, Once<Logic> ontology, Optional<Function<Budget, RuleLogic>> carriedProgram) {
        this.knowledgeBase = knowledgeBase;
        this.ontology = ontology;
        this.program = new Once<>(carriedProgram.orElse(
                budget -> WorkCounter.INDEX.timing(() -> RuleLogic.of(knowledgeBase, ontology::get, budget))));
    }

    /** The logic of the axioms alone. */
    public Logic ontology(Budget budget) {
        return ontology.get(budget);
    }

    /** The logic that reads assertions in the answer sets of the program, which may be empty. */
    public Logic program(Budget budget) {
        return program.get(budget);
    }

    /** These logics with Prob-EL's positive subsumption in place of the unrestricted one. */
    public LazyLogics positive() {
        return new LazyLogics(
                knowledgeBase, new Once<>(budget -> ontology(budget).positive()), Optional.empty());
    }

    /** The logics of a revision, with all the work that can be carried over to it. Tables are no concern of a logic. */
    @SuppressWarnings("ReferenceEquality") // A revision that changes no axiom keeps its content.
    public LazyLogics revised(KnowledgeBase revision) {
        Once<Logic> kept = revision.content() == knowledgeBase.content() ? ontology : revisedOntology(revision);
        return new LazyLogics(revision, kept, program.known().flatMap(old -> old.revised(revision, kept::get)));
    }

    private Once<Logic> revisedOntology(KnowledgeBase revision) {
        return ontology.known()
                .flatMap(old -> old.revised(revision))
                .map(Once::of)
                .orElseGet(() -> new Once<>(budget -> Logics.ofOntology(revision, budget)));
    }
}
