package org.w3id.belfry.internal.logic.rules;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLSameIndividualAxiom;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Once;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.limit.WorkCounter;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.ModelElement;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.horn.ClassIndex;
import org.w3id.belfry.internal.logic.horn.Symbols;
import org.w3id.belfry.internal.logic.rules.solve.AnswerSets;

/**
 * The logic of a knowledge base with rules. A world entails an assertion if each of its answer sets holds it, and is
 * inconsistent if it has none. Rules speak of named individuals only, so any other axiom is the ontology's to entail.
 */
public final class RuleLogic implements Logic {
    private final Function<Budget, Logic> ontology;
    private final boolean hasRules;
    private final Signature signature;
    private final Grounding grounding;
    private final AnswerSets answerSets;
    private final Once<ClassIndex> classes;

    /**
     * Grounds what may leave a world without an answer set. The rest is grounded when a question needs it.
     *
     * @param ontology gives the logic of the axioms alone, which few questions need
     */
    public static RuleLogic of(KnowledgeBase knowledgeBase, Function<Budget, Logic> ontology, Budget budget) {
        if (!knowledgeBase.probabilistic().isEmpty()) {
            throw Refusals.invalid(knowledgeBase.probabilistic().clashWithRules());
        }
        return new RuleLogic(Grounding.of(knowledgeBase, budget), ontology, budget);
    }

    private RuleLogic(Grounding grounding, Function<Budget, Logic> ontology, Budget budget) {
        this.ontology = ontology;
        this.hasRules = !grounding.knowledgeBase().program().isEmpty();
        this.signature = grounding.knowledgeBase().signature();
        this.grounding = grounding;
        this.answerSets = new AnswerSets(grounding.grounder().program(), grounding.islands(), budget);
        this.classes = new Once<>(granted -> new ClassIndex(
                signature.classes(), grounding.symbols(), grounding.grounder().database(), granted));
    }

    /**
     * The work that is left to make the logic of a revision, if the derived atoms can be carried over to it.
     *
     * @param revisedOntology gives the logic of the revision's axioms alone
     */
    public Optional<Function<Budget, RuleLogic>> revised(
            KnowledgeBase revision, Function<Budget, Logic> revisedOntology) {
        return grounding
                .revised(revision)
                .map(work -> budget -> new RuleLogic(work.apply(budget), revisedOntology, budget));
    }

    @Override
    public Formula lineage(Goal goal, Labels labels, Budget budget) {
        if (!labels.areStated() && (goal == Goal.Defect.INCONSISTENT || Goal.readsAnswerSet(goal))) {
            throw Refusals.invalid(
                    "With rules, belf:explanation cannot explain an assertion or an inconsistency: one more axiom may take a consequence away. belf:boundary and belf:mostLikelyContext say in which worlds it holds.");
        } else if (goal == Goal.Defect.INCONSISTENT && hasRules) {
            return answerSets.inconsistent();
        } else if (!Goal.readsAnswerSet(goal)) {
            return ontology.apply(budget).lineage(goal, labels, budget);
        }
        WorkCounter.RULES.add(1);
        return answerSets.cautious(ground(goal, budget), budget);
    }

    /** The event over the ground program's atoms, as it reads in a world that has an answer set. */
    private Formula ground(Formula event, Budget budget) {
        return event.replacing(atom -> {
            if (atom instanceof Goal.Cautious cautious) {
                return ground(cautious.event(), budget);
            } else if (atom instanceof Goal.Member member) {
                return grounding.holds(member.atom(), budget);
            }
            return atom == Goal.Defect.INCONSISTENT
                    ? Formula.Constant.FALSE
                    : assertion((Goal) atom, budget)
                            .orElseGet(() -> ontology.apply(budget).lineage((Goal) atom, Labels.STATED, budget));
        });
    }

    /** The event of an assertion that rules may bear on. */
    private Optional<Formula> assertion(Goal goal, Budget budget) {
        if (!(goal instanceof Goal.Entailed entailed && Goal.readsAnswerSet(goal))
                || entailed.axiom().individualsInSignature().noneMatch(this::isKnown)) {
            return Optional.empty();
        }
        Optional<Formula> event = new Assertions(grounding, budget).event(entailed.axiom());
        if (event.isEmpty() && hasRules) {
            throw Refusals.invalid(
                    "An answer set holds atoms only, so with rules it cannot be asked whether " + entailed.axiom()
                            + " holds. "
                            + (entailed.axiom() instanceof OWLSameIndividualAxiom
                                    ? "Equality becomes an atom once a rule mentions owl:sameAs."
                                    : "Give the class a name with owl:equivalentClass and ask about that, or write \"not\" before an atom."));
        }
        return event;
    }

    private boolean isKnown(OWLObject constant) {
        return grounding.constant(constant) != Symbols.ABSENT;
    }

    /** An answer set holds atoms only, so an individual has just its named classes. */
    @Override
    public ModelElement element(OWLObject thing, Budget budget) {
        return thing instanceof OWLIndividual
                ? Logic.super.element(thing, budget)
                : ontology.apply(budget).element(thing, budget);
    }

    @Override
    public Pairs match(@Nullable OWLObject subject, Relation relation, @Nullable OWLObject object, Budget budget) {
        return relation.isAssertion() && (subject == null || isKnown(subject))
                ? new PossibleAtoms(grounding, classes, budget).match(subject, relation, object, signature)
                : ontology.apply(budget).match(subject, relation, object, budget);
    }
}
