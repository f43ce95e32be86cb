package org.w3id.belfry.internal.logic.dl.normalform;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLProperty;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.semanticweb.owlapi.vocab.Namespaces;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.kb.syntax.Lexicon;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.dl.datatype.Datatypes;

/** Finds what lies outside OWL 2 DL, where reasoning is undecidable, and what lies outside its datatype map. */
public final class DlProfile {
    private DlProfile() {}

    /** A reason why some rules are outside OWL 2 DL. */
    public record Violation(String cause, List<Rule> rules) {
        public String message() {
            String axioms = rules.stream()
                    .map(rule -> rule.source() == null
                            ? "the question"
                            : print(rule.source().axiom()))
                    .distinct()
                    .collect(Collectors.joining("; "));
            return cause + ", which is outside OWL 2 DL. See: " + axioms + ".";
        }
    }

    public static List<Violation> violations(List<Rule> rules, Roles roles, Budget budget) {
        List<Violation> violations = new ArrayList<>();
        List<Rule> cycle = roles.irregularity(budget);
        if (!cycle.isEmpty()) {
            violations.add(
                    new Violation("The property chains are irregular: they depend on each other in a cycle", cycle));
        }
        for (Rule rule : rules) {
            if (rule.statement() instanceof DlStatement.SwrlRule) {
                violations.add(new Violation(
                        "There is a SWRL rule that cannot be run, or whose instances depend on one", List.of(rule)));
            }
            Set<OWLObject> symbols = new HashSet<>();
            rule.statement().symbols(true, symbols::add);
            rule.statement().symbols(false, symbols::add);
            if (symbols.contains(OWL.getOWLTopDataProperty())) {
                violations.add(
                        new Violation("owl:topDataProperty is used other than as a superproperty", List.of(rule)));
            }
            for (OWLPropertyExpression role : mustBeSimple(rule)) {
                if (!roles.isSimple(role)) {
                    violations.add(new Violation(
                            "The property " + print(Roles.named(role))
                                    + " is non-simple (it is transitive or has a chain"
                                    + " under it), yet it is used where a simple one is needed, as in a cardinality",
                            Stream.concat(Stream.of(rule), roles.whyNotSimple(role).stream())
                                    .toList()));
                }
            }
        }
        return violations;
    }

    /** A question may assume what the knowledge base may not state, since that only makes edges and counts none. */
    private static Set<OWLPropertyExpression> mustBeSimple(Rule rule) {
        Set<OWLPropertyExpression> roles = new LinkedHashSet<>();
        if (!(rule.statement() instanceof DlStatement.Inclusion)) {
            roles.addAll(rule.statement().roles(false));
        }
        rule.statement().demands().forEach(demand -> counted(demand, rule.source() != null, roles));
        return roles;
    }

    private static void counted(DlConcept concept, boolean strict, Set<OWLPropertyExpression> roles) {
        if (concept instanceof DlConcept.AtMost most) {
            if (most.count() > 0) {
                roles.add(most.role());
            }
            counted(most.filler().not(), strict, roles);
            return;
        } else if (concept instanceof DlConcept.AtLeast least && least.count() > 1 && strict) {
            roles.add(least.role());
        } else if (concept instanceof DlConcept.Self self && !self.positive()) {
            roles.add(self.role());
        }
        concept.parts().forEach(part -> counted(part, strict, roles));
    }

    /** One warning for each violation, and for each datatype that is not understood in full. */
    public static List<Problem> warnings(List<Rule> rules, List<Violation> violations) {
        Set<Problem> warnings = new LinkedHashSet<>();
        for (Violation violation : violations) {
            String node = violation.rules().stream()
                    .flatMap(rule -> Stream.ofNullable(rule.source()))
                    .flatMap(source -> source.axiom().signature())
                    .min(Comparator.comparing(entity -> !(entity instanceof OWLProperty)))
                    .map(entity -> entity.getIRI().toString())
                    .orElse(Namespaces.OWL + "Thing");
            warnings.add(new Problem(
                    Problem.Severity.WARNING,
                    node,
                    violation.message() + " A question that needs OWL 2 DL and depends on this is refused."));
        }
        Set<OWLObject> seen = new HashSet<>();
        for (Rule rule : rules) {
            if (rule.statement() instanceof DlStatement.Definition definition) {
                seen.add(definition.datatype());
            }
        }
        for (Rule rule : rules) {
            rule.statement()
                    .demands()
                    .forEach(demand -> demand.walk(concept -> {
                        if (concept instanceof DlConcept.Name name
                                && name.symbol() instanceof OWLDataRange range
                                && !isSupported(range)) {
                            OWLDatatype datatype = Datatypes.datatype(range);
                            OWLDataRange culprit = isSupported(datatype) ? range : datatype;
                            if (seen.add(culprit)) {
                                warnings.add(unsupported(culprit));
                            }
                        }
                    }));
        }
        return List.copyOf(warnings);
    }

    private static boolean isSupported(OWLDataRange range) {
        return Datatypes.isTemporal(range) || Datatypes.understood(range).isPresent();
    }

    private static Problem unsupported(OWLDataRange range) {
        String cause = range instanceof OWLDatatype
                ? "The datatype " + print(range) + " is unsupported, as it is outside the OWL 2 datatype map."
                : "The data range " + print(range) + " is unsupported: it has a malformed literal or an unknown facet.";
        return new Problem(
                Problem.Severity.WARNING,
                Datatypes.datatype(range).getIRI().toString(),
                cause + " Its values are not compared, so consequences that depend on them are missed.");
    }

    /** An axiom or a part of one as messages show it. */
    public static String print(OWLObject object) {
        Signature none = new Signature(Set.of(), Set.of(), Set.of(), Set.of(), Map.of());
        return new Manchester(new Lexicon(none), List.of(), Budget.STANDARD).print(object);
    }
}
