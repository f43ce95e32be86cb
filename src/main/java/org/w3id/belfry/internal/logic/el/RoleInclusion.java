package org.w3id.belfry.internal.logic.el;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLSubObjectPropertyOfAxiom;
import org.semanticweb.owlapi.model.OWLSubPropertyChainOfAxiom;
import org.semanticweb.owlapi.model.OWLTransitiveObjectPropertyAxiom;

/** r₁ ∘ … ∘ rₙ ⊑ s. */
public record RoleInclusion(List<OWLObjectPropertyExpression> chain, OWLObjectPropertyExpression sup) {
    /** The inclusions that say the same as the axiom, if it has that form. */
    public static Optional<List<RoleInclusion>> stated(OWLAxiom axiom) {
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
        return Optional.of(inclusions.filter(each -> !each.sup.isTopEntity()).toList());
    }

    private static RoleInclusion of(OWLSubObjectPropertyOfAxiom sub) {
        return new RoleInclusion(List.of(sub.getSubProperty()), sub.getSuperProperty());
    }

    public boolean isInEl() {
        return !chain.isEmpty() && roles().allMatch(ElFragment::isPlain);
    }

    public Stream<OWLObjectPropertyExpression> roles() {
        return Stream.concat(chain.stream(), Stream.of(sup));
    }

    public boolean isChain() {
        return chain.size() > 1;
    }

    public OWLObjectPropertyExpression last() {
        return chain.get(chain.size() - 1);
    }
}
