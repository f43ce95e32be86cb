package org.w3id.belfry.internal.logic.probel.normalform;

import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.internal.kb.ProbabilisticNames.isInEl;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLDataPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLDataPropertyExpression;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubDataPropertyOfAxiom;
import org.semanticweb.owlapi.model.OWLSubObjectPropertyOfAxiom;
import org.w3id.belfry.internal.kb.Owl;

/**
 * C ⊑ D, or the assertion that an individual is a D. Both sides are in EL, but that an individual may have another as a
 * value, and that either side may say that a data property has some value.
 */
public record Inclusion(OWLObject sub, OWLClassExpression sup) {
    private static final OWLClass FRESH = OWL.getOWLClass("urn:belfry:prob-el:fresh");

    /** The inclusions that say the same as a stated axiom about classes or individuals, if it has that form. */
    static Optional<List<Inclusion>> stated(OWLAxiom axiom) {
        if (axiom instanceof OWLDataPropertyAssertionAxiom assertion) {
            return valued(assertion.getProperty()).map(some -> List.of(new Inclusion(assertion.getSubject(), some)));
        } else if (axiom instanceof OWLDataPropertyDomainAxiom domain && isInEl(domain.getDomain())) {
            return valued(domain.getProperty()).map(some -> List.of(new Inclusion(some, domain.getDomain())));
        } else if (axiom instanceof OWLSubDataPropertyOfAxiom sub) {
            return sub.getSuperProperty().isTopEntity()
                    ? Optional.of(List.of())
                    : valued(sub.getSubProperty())
                            .flatMap(lower ->
                                    valued(sub.getSuperProperty()).map(upper -> List.of(new Inclusion(lower, upper))));
        }
        return equivalentTo(axiom);
    }

    /** The inclusions that are all entailed just if the axiom is, if there are such. */
    public static Optional<List<Inclusion>> asked(OWLAxiom axiom) {
        if (axiom instanceof OWLDisjointClassesAxiom disjoint) {
            return inEl(Owl.overlaps(disjoint)
                    .map(overlap -> new Inclusion(overlap, OWL.getOWLNothing()))
                    .toList());
        } else if (axiom instanceof OWLSubObjectPropertyOfAxiom sub) {
            return inEl(List.of(ofRoles(sub)));
        } else if (axiom instanceof OWLEquivalentObjectPropertiesAxiom equivalent) {
            return inEl(equivalent.asSubObjectPropertyOfAxioms().stream()
                    .map(Inclusion::ofRoles)
                    .toList());
        }
        return equivalentTo(axiom);
    }

    private static Optional<List<Inclusion>> equivalentTo(OWLAxiom axiom) {
        if (axiom instanceof OWLSubClassOfAxiom sub) {
            return inEl(List.of(new Inclusion(sub.getSubClass(), sub.getSuperClass())));
        } else if (axiom instanceof OWLEquivalentClassesAxiom equivalent) {
            List<OWLClassExpression> classes = equivalent.getOperandsAsList();
            return inEl(IntStream.range(0, classes.size())
                    .mapToObj(i -> new Inclusion(classes.get(i), classes.get((i + 1) % classes.size())))
                    .toList());
        } else if (axiom instanceof OWLObjectPropertyDomainAxiom domain) {
            return equivalentTo(domain.asOWLSubClassOfAxiom());
        } else if (axiom instanceof OWLClassAssertionAxiom assertion) {
            return inEl(List.of(new Inclusion(assertion.getIndividual(), assertion.getClassExpression())));
        } else if (axiom instanceof OWLObjectPropertyAssertionAxiom assertion) {
            OWLObjectPropertyAssertionAxiom plain = assertion.getSimplified();
            OWLClassExpression value = OWL.getOWLObjectHasValue(plain.getProperty(), plain.getObject());
            return isInEl(plain.getProperty())
                    ? Optional.of(List.of(new Inclusion(plain.getSubject(), value)))
                    : Optional.empty();
        }
        return Optional.empty();
    }

    private static Inclusion ofRoles(OWLSubObjectPropertyOfAxiom sub) {
        return new Inclusion(
                OWL.getOWLObjectSomeValuesFrom(sub.getSubProperty(), FRESH),
                OWL.getOWLObjectSomeValuesFrom(sub.getSuperProperty(), FRESH));
    }

    private static Optional<OWLClassExpression> valued(OWLDataPropertyExpression property) {
        return isInEl(property)
                ? Optional.of(OWL.getOWLDataSomeValuesFrom(property, OWL.getTopDatatype()))
                : Optional.empty();
    }

    private static Optional<List<Inclusion>> inEl(List<Inclusion> inclusions) {
        for (Inclusion each : inclusions) {
            if (!isInEl(each.sup) || (each.sub instanceof OWLClassExpression sub && !isInEl(sub))) {
                return Optional.empty();
            }
        }
        return Optional.of(inclusions);
    }
}
