package org.w3id.belfry.internal.logic.probel.normalform;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLSubObjectPropertyOfAxiom;
import org.semanticweb.owlapi.model.OWLSubPropertyChainOfAxiom;
import org.semanticweb.owlapi.model.OWLTransitiveObjectPropertyAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;

/** r₁ ∘ … ∘ rₙ ⊑ s, for plain role names. */
public record RoleInclusion(List<OWLObjectPropertyExpression> chain, OWLObjectPropertyExpression sup) {
    /** The inclusions that say the same as the axiom, if it has that form. */
    public static Optional<List<RoleInclusion>> stated(OWLAxiom axiom, ProbabilisticNames names) {
        Stream<RoleInclusion> inclusions;
        if (axiom instanceof OWLSubObjectPropertyOfAxiom sub) {
            inclusions = Stream.of(of(sub));
        } else if (axiom instanceof OWLEquivalentObjectPropertiesAxiom equivalent) {
            inclusions = equivalent.asSubObjectPropertyOfAxioms().stream().map(RoleInclusion::of);
        } else if (axiom instanceof OWLSubPropertyChainOfAxiom chain) {
            inclusions = Stream.of(new RoleInclusion(chain.getPropertyChain(), chain.getSuperProperty()));
        } else if (axiom instanceof OWLTransitiveObjectPropertyAxiom transitive) {
            OWLObjectPropertyExpression role = transitive.getProperty();
            inclusions = Stream.of(new RoleInclusion(List.of(role, role), role));
        } else {
            return Optional.empty();
        }
        return Optional.of(inclusions.filter(each -> !each.sup.isTopEntity()).toList())
                .filter(all -> all.stream().allMatch(each -> each.isPlain(names)));
    }

    private static RoleInclusion of(OWLSubObjectPropertyOfAxiom sub) {
        return new RoleInclusion(List.of(sub.getSubProperty()), sub.getSuperProperty());
    }

    private boolean isPlain(ProbabilisticNames names) {
        return !chain.isEmpty() && roles().allMatch(role -> ProbabilisticNames.isInEl(role) && !names.contains(role));
    }

    Stream<OWLObjectPropertyExpression> roles() {
        return Stream.concat(chain.stream(), Stream.of(sup));
    }

    public boolean isChain() {
        return chain.size() > 1;
    }

    public OWLObjectPropertyExpression last() {
        return chain.get(chain.size() - 1);
    }
}
