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
import org.w3id.belfry.internal.limit.Tally;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.ModelElement;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;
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
    private final Once<PossibleAtoms> candidates;

    /**
     * Grounds the program.
     *
     * @param ontology gives the logic of the axioms alone, which few questions need
     */
    public RuleLogic(KnowledgeBase knowledgeBase, Function<Budget, Logic> ontology, Budget budget) {
        if (!knowledgeBase.probabilistic().isEmpty()) {
            throw Refusals.invalid(knowledgeBase.probabilistic().clashWithRules());
        }
        this.ontology = ontology;
        this.hasRules = !knowledgeBase.program().isEmpty();
        this.signature = knowledgeBase.signature();
        this.grounding = Grounding.of(knowledgeBase, budget);
        this.answerSets = new AnswerSets(grounding.program(), grounding.islands(), budget);
        this.candidates = new Once<>(unused -> new PossibleAtoms(grounding, signature));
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
        Tally.RULES.add(1);
        return answerSets.cautious(ground(goal, budget));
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
        int number = grounding.symbols().find(constant);
        return number != Symbols.ABSENT && !grounding.symbols().isUnused(number);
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
                ? candidates.get(budget).match(subject, relation, object, signature)
                : ontology.apply(budget).match(subject, relation, object, budget);
    }
}
