package org.w3id.belfry.internal.logic.el;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLObjectPropertyRangeAxiom;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;

/** Indexes the axioms about roles: hierarchies, chains and ranges. They come first, as class axioms depend on them. */
final class RoleBox {
    private record Range(ElRole role, OWLClassExpression range, LabelledAxiom axiom) {}

    /** A chain axiom, by its last role and the role that it implies. */
    private record Ending(ElRole last, ElRole implied) {}

    private final ElNormalForm normalForm;
    private final List<ElRole.Chain> chains = new ArrayList<>();
    private final List<Ending> endings = new ArrayList<>();
    private final List<Range> ranges = new ArrayList<>();
    private final Map<ElRole, List<Range>> rangesByRole = new HashMap<>();

    RoleBox(ElNormalForm normalForm) {
        this.normalForm = normalForm;
    }

    /** Takes the axiom if it is about roles and of a covered form. */
    boolean add(LabelledAxiom labelled) {
        OWLAxiom axiom = labelled.axiom();
        if (axiom instanceof OWLObjectPropertyRangeAxiom range
                && ElFragment.isPlain(range.getProperty())
                && ElFragment.CONCLUSION.covers(range.getRange())) {
            Range told = new Range(normalForm.role(range.getProperty()), range.getRange(), labelled);
            ranges.add(told);
            rangesByRole.computeIfAbsent(told.role(), role -> new ArrayList<>()).add(told);
            return true;
        }
        return RoleInclusion.stated(axiom)
                .map(inclusions -> inclusions.stream().allMatch(inclusion -> include(inclusion, labelled)))
                .orElse(false);
    }

    private boolean include(RoleInclusion inclusion, LabelledAxiom axiom) {
        if (!inclusion.isInEl()) {
            return false;
        }
        List<OWLObjectPropertyExpression> chain = inclusion.chain();
        OWLObjectPropertyExpression sup = inclusion.sup();
        ElRole implied = normalForm.role(sup);
        ElRole path = normalForm.role(chain.get(0));
        for (OWLObjectPropertyExpression step : chain.subList(1, chain.size())) {
            ElRole result = normalForm.auxiliaryRole();
            result.definition = new ElRole.Chain(path, normalForm.role(step), result, chain.equals(List.of(sup, sup)));
            chains.add(result.definition);
            path = result;
        }
        if (inclusion.isChain()) {
            endings.add(new Ending(normalForm.role(inclusion.last()), implied));
        }
        path.supers.add(new ToldInclusion<>(path, implied, axiom));
        return true;
    }

    /** Builds the rules, and returns the range axioms that a chain puts beyond EL. */
    List<LabelledAxiom> close(Budget budget) {
        List<ElRole> roles = new ArrayList<>(normalForm.namedRoles());
        chains.forEach(chain -> roles.add(chain.result()));
        for (ElRole role : roles) {
            budget.checkTime();
            role.close();
            chains.stream()
                    .filter(chain -> chain.startsWith(role, AxiomsInForce.POSSIBLE))
                    .forEach(role.asLeft::add);
            chains.stream()
                    .filter(chain -> role.isUnder(chain.right(), AxiomsInForce.POSSIBLE))
                    .forEach(role.asRight::add);
            if (role.ancestors().stream().anyMatch(rangesByRole::containsKey)) {
                role.range = normalForm.auxiliary();
            }
        }
        for (ElRole role : roles) {
            for (ToldInclusion<ElRole> told : role.supers) {
                if (role.range != null && told.sup().range != null) {
                    normalForm.include(role.range, told.sup().range, told.axiom());
                }
            }
        }
        for (Range range : ranges) {
            ElConcept concept = requireNonNull(range.role().range);
            normalForm.include(concept, normalForm.conclusion(range.range()), range.axiom());
        }
        return ranges.stream()
                .filter(range -> !endings.stream().allMatch(ending -> isRespected(range, ending)))
                .map(Range::axiom)
                .toList();
    }

    /**
     * The restriction of OWL 2 EL, for every world at once: if a chain implies a role with this range, the chain's last
     * step has that range too. Only then is it enough to apply ranges to single steps.
     */
    private boolean isRespected(Range range, Ending ending) {
        ElRole last = ending.last();
        return !ending.implied().isUnder(range.role(), AxiomsInForce.POSSIBLE)
                || last.isUnder(ending.implied(), AxiomsInForce.CERTAIN)
                || last.isUnder(range.role(), AxiomsInForce.CERTAIN)
                || last.ancestors().stream()
                        .filter(role -> last.isUnder(role, AxiomsInForce.CERTAIN))
                        .flatMap(role -> rangesByRole.getOrDefault(role, List.of()).stream())
                        .anyMatch(other ->
                                other.axiom().isCertain() && other.range().equals(range.range()));
    }
}
