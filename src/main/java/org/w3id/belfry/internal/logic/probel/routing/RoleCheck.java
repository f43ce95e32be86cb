package org.w3id.belfry.internal.logic.probel.routing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLObjectPropertyRangeAxiom;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.el.RoleInclusion;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElIndex;

/**
 * Checks the role axioms and assertions, which the paper does not have. A trace follows one path to each element, so
 * no second path along the roles of the probabilistic ones may come from a chain or from assertions.
 */
final class RoleCheck {
    private static final String CHAIN =
            "Prob-EL cannot be decided with the probabilistic role %s together with the axiom"
                    + " {%s}. Keep transitivity and chains to properties that are not above or below a probabilistic one.";
    private static final String RANGE = "Prob-EL cannot be combined with the axioms {%s} and {%s}, which together are"
            + " outside OWL 2 EL. Give the last property of the chain that range too.";
    private static final String TWO_PATHS = "Prob-EL cannot be decided with the probabilistic role %s where assertions"
            + " link individuals in a cycle or along two paths, as those around {%s} do. Keep the assertions of its"
            + " property to a tree, or use probabilistic concepts only.";

    private record Stated(RoleInclusion inclusion, LabelledAxiom axiom) {}

    private final ProbabilisticNames names;
    private final Budget budget;
    private final Map<OWLObjectPropertyExpression, List<Stated>> upwards = new HashMap<>();
    private final List<Stated> chains = new ArrayList<>();
    private final Map<OWLObjectPropertyExpression, List<LabelledAxiom>> ranges = new HashMap<>();
    private final List<OWLObjectPropertyAssertionAxiom> links = new ArrayList<>();

    RoleCheck(List<LabelledAxiom> axioms, ProbabilisticNames names, Budget budget) {
        this.names = names;
        this.budget = budget;
        axioms.forEach(this::add);
    }

    private void add(LabelledAxiom axiom) {
        for (RoleInclusion inclusion :
                ProbElIndex.aboutRoles(axiom.axiom(), names).orElse(List.of())) {
            List<Stated> list =
                    inclusion.isChain() ? chains : upwards.computeIfAbsent(inclusion.last(), role -> new ArrayList<>());
            list.add(new Stated(inclusion, axiom));
        }
        if (axiom.axiom() instanceof OWLObjectPropertyRangeAxiom range) {
            ranges.computeIfAbsent(range.getProperty(), role -> new ArrayList<>())
                    .add(axiom);
        } else if (axiom.axiom() instanceof OWLObjectPropertyAssertionAxiom link) {
            links.add(link.getSimplified());
        }
    }

    /** What stands in the way, if these probabilistic roles are in use. */
    Optional<RefusalReason> fault(Set<OWLObjectProperty> probabilistic) {
        Map<OWLObjectPropertyExpression, OWLObjectProperty> byOperand = new LinkedHashMap<>();
        probabilistic.forEach(role -> byOperand.putIfAbsent(plain(role), role));
        return chains.stream()
                .flatMap(chain -> ofRanges(chain).or(() -> ofChain(chain, byOperand)).stream())
                .findFirst()
                .or(() -> ofLinks(byOperand));
    }

    private OWLObjectPropertyExpression plain(OWLObjectPropertyExpression property) {
        ProbabilisticNames.Role role = names.roles().get(property.asOWLObjectProperty());
        return role == null ? property : role.operand();
    }

    private Set<OWLObjectPropertyExpression> above(OWLObjectPropertyExpression role, Predicate<LabelledAxiom> inForce) {
        Set<OWLObjectPropertyExpression> found = new LinkedHashSet<>(List.of(role));
        Deque<OWLObjectPropertyExpression> open = new ArrayDeque<>(found);
        while (!open.isEmpty()) {
            budget.checkTime();
            for (Stated step : upwards.getOrDefault(open.remove(), List.of())) {
                if (inForce.test(step.axiom) && found.add(step.inclusion.sup())) {
                    open.add(step.inclusion.sup());
                }
            }
        }
        return found;
    }

    private Set<OWLObjectPropertyExpression> above(OWLObjectPropertyExpression role) {
        return above(role, axiom -> true);
    }

    private Optional<RefusalReason> ofChain(
            Stated chain, Map<OWLObjectPropertyExpression, OWLObjectProperty> probabilistic) {
        Set<OWLObjectPropertyExpression> implied = above(chain.inclusion.sup());
        return probabilistic.entrySet().stream()
                .filter(role -> implied.contains(role.getKey())
                        || !Collections.disjoint(above(role.getKey()), chain.inclusion.chain()))
                .findFirst()
                .map(role -> new RefusalReason(CHAIN, role.getValue(), chain.axiom.axiom()));
    }

    /** Ranges are applied to single edges, which is enough if a chain's last step always has those of its result. */
    private Optional<RefusalReason> ofRanges(Stated chain) {
        Set<OWLObjectPropertyExpression> last = above(chain.inclusion.last(), LabelledAxiom::isCertain);
        if (last.contains(chain.inclusion.sup())) {
            return Optional.empty();
        }
        Set<OWLClassExpression> assured = rangesOf(last.stream())
                .filter(LabelledAxiom::isCertain)
                .map(RoleCheck::range)
                .collect(Collectors.toSet());
        return rangesOf(above(chain.inclusion.sup()).stream().filter(role -> !last.contains(role)))
                .filter(axiom -> !assured.contains(range(axiom)))
                .findFirst()
                .map(axiom -> new RefusalReason(RANGE, chain.axiom.axiom(), axiom.axiom()));
    }

    private Stream<LabelledAxiom> rangesOf(Stream<OWLObjectPropertyExpression> roles) {
        return roles.flatMap(role -> ranges.getOrDefault(role, List.of()).stream());
    }

    private static OWLClassExpression range(LabelledAxiom axiom) {
        return ((OWLObjectPropertyRangeAxiom) axiom.axiom()).getRange();
    }

    private Optional<RefusalReason> ofLinks(Map<OWLObjectPropertyExpression, OWLObjectProperty> probabilistic) {
        Map<OWLObjectPropertyExpression, Optional<OWLObjectProperty>> known = new HashMap<>();
        Function<OWLObjectPropertyAssertionAxiom, Optional<OWLObjectProperty>> seenBy = link -> known.computeIfAbsent(
                plain(link.getProperty()),
                role -> above(role).stream()
                        .flatMap(upper -> Stream.ofNullable(probabilistic.get(upper)))
                        .findFirst());
        List<OWLObjectPropertyAssertionAxiom> rigid =
                links.stream().filter(link -> seenBy.apply(link).isPresent()).toList();
        return Partition.bySharedKeys(rigid, RoleCheck::ends).stream()
                .filter(part -> !isTree(part))
                .findFirst()
                .map(part ->
                        new RefusalReason(TWO_PATHS, seenBy.apply(part.get(0)).orElseThrow(), part.get(0)));
    }

    private static boolean isTree(List<OWLObjectPropertyAssertionAxiom> connected) {
        return connected.stream()
                        .flatMap(link -> ends(link).stream())
                        .distinct()
                        .count()
                > connected.size();
    }

    private static List<OWLIndividual> ends(OWLObjectPropertyAssertionAxiom link) {
        return List.of(link.getSubject(), link.getObject());
    }
}
