package org.w3id.belfry.internal.logic.dl.locality;

import java.util.List;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;
import org.w3id.belfry.internal.logic.dl.normalform.DlStatement;
import org.w3id.belfry.internal.logic.dl.normalform.FreshNames;
import org.w3id.belfry.internal.logic.dl.normalform.Roles;

/**
 * Syntactic locality: whether a statement is sure to hold when every symbol outside a given set is empty, or else
 * full. An individual outside the set counts as an empty nominal: it lives in another part of the model.
 */
enum Locality {
    /** Symbols outside the set are empty. The set grows by what statements conclude. */
    BOTTOM,
    /** Classes and object properties outside the set hold for everything. The set grows by what statements ask. */
    TOP;

    /** The symbol that is in the set as soon as any named individual is. */
    static final OWLObject SOMEONE = FreshNames.type("someone");

    /**
     * Whether the statement may fail.
     *
     * @param waiting if it may not, receives symbols one of which must join the set before that can change
     */
    boolean mayFail(DlStatement statement, Set<OWLObject> symbols, List<OWLObject> waiting) {
        Test test = new Test(this == BOTTOM, symbols, waiting);
        if (statement instanceof DlStatement.Holds holds) {
            return test.mayFail(holds.concept());
        } else if (statement instanceof DlStatement.Disjoint disjoint) {
            return disjoint.concepts().stream()
                            .filter(each -> test.mayFail(each.not()))
                            .limit(2)
                            .count()
                    == 2;
        } else if (statement instanceof DlStatement.Definition definition) {
            return test.has(definition.datatype());
        } else if (statement instanceof DlStatement.SwrlRule rule) {
            return mayFire(rule, test);
        } else if (this == TOP) {
            return statement.roles(true).stream()
                    .allMatch(role -> role.isDataPropertyExpression() || test.has(Roles.named(role)));
        } else if (statement instanceof DlStatement.Link link) {
            return test.has(link.from()) || test.has(link.to());
        } else if (statement instanceof DlStatement.Same same) {
            return test.has(same.first()) || test.has(same.second());
        }
        return statement.roles(false).stream().allMatch(role -> test.has(Roles.named(role)))
                && (!(statement instanceof DlStatement.Key key)
                        || (test.has(SOMEONE) && test.mayFail(key.concept().not())));
    }

    private boolean mayFire(DlStatement.SwrlRule rule, Test test) {
        return this == TOP
                ? rule.head().isEmpty() || rule.head().stream().anyMatch(test::has)
                : test.has(SOMEONE) && rule.body().stream().allMatch(test::has);
    }

    private record Test(boolean empty, Set<OWLObject> symbols, List<OWLObject> waiting) {
        boolean has(OWLObject symbol) {
            return symbols.contains(symbol) || !waiting.add(symbol);
        }

        /** Whether some element may lie outside the concept. */
        boolean mayFail(DlConcept concept) {
            if (concept instanceof DlConcept.Name name) {
                return isFixed(name) || name.positive() == empty || has(name.symbol());
            } else if (concept instanceof DlConcept.Self self) {
                return self.positive() == empty || has(Roles.named(self.role()));
            } else if (concept instanceof DlConcept.AtMost most) {
                return mayFail(most.filler().not()) && (!empty || has(Roles.named(most.role())));
            } else if (concept instanceof DlConcept.AtLeast least) {
                boolean fixed = empty || least.count() > 1 || least.role().isDataPropertyExpression();
                return fixed || has(Roles.named(least.role())) || mayFail(least.filler());
            }
            return mayFail(concept.parts(), concept instanceof DlConcept.Or);
        }

        private boolean isFixed(DlConcept.Name name) {
            return name.symbol() instanceof OWLDataRange || (name.isNominal() && !empty);
        }

        /** From the last operand on: a restriction's filler is rarer than a class before it, so fewer wait for it. */
        private boolean mayFail(List<DlConcept> operands, boolean union) {
            for (int i = operands.size() - 1; i >= 0; i--) {
                int mark = waiting.size();
                if (mayFail(operands.get(i)) != union) {
                    return !union;
                } else if (union) {
                    waiting.subList(mark, waiting.size()).clear();
                }
            }
            return union;
        }
    }
}
