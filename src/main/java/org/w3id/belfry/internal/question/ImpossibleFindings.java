package org.w3id.belfry.internal.question;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.lineage.QuickXplain;
import org.w3id.belfry.internal.logic.Goal;

/** Finds among impossible findings a few that are impossible together, and none of which can be left out. */
final class ImpossibleFindings {
    /** An atom as the user would write it. */
    private record Written(String text) implements Formula.Atom {
        @Override
        public String toString() {
            return text;
        }
    }

    private ImpossibleFindings() {}

    static List<Formula> among(List<Formula> findings, Predicate<Formula> isPossible) {
        return QuickXplain.minimal(findings, some -> !isPossible.test(Formula.and(some)));
    }

    /** A sentence that names the members. */
    static String describe(List<Formula> members, Manchester manchester) {
        String texts = members.stream()
                .map(member -> "\"" + Formulas.print(member.replacing(atom -> written(atom, manchester))) + "\"")
                .collect(Collectors.joining(", "));
        return members.size() == 1 ? "The finding " + texts + " cannot hold." : "These findings clash: " + texts + ".";
    }

    private static Formula written(Formula.Atom atom, Manchester manchester) {
        if (atom instanceof Goal.Entailed entailed) {
            return new Written("{" + manchester.print(entailed.axiom()) + "}");
        } else if (atom instanceof Goal.Member member) {
            String predicate = manchester.print(OWL.getOWLClass(member.atom().predicate()));
            return new Written(member.atom()
                    .constants()
                    .map(manchester::print)
                    .collect(Collectors.joining(", ", predicate + "(", ")")));
        }
        return Formula.not(new Written(atom == Goal.Defect.INCONSISTENT ? "consistent" : "coherent"));
    }
}
