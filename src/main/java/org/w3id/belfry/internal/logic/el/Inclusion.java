package org.w3id.belfry.internal.logic.el;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLSameIndividualAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubObjectPropertyOfAxiom;
import org.w3id.belfry.internal.kb.Owl;

/** A subsumption that a question comes down to. Each side is a class expression, or an individual as a class. */
public record Inclusion(OWLObject sub, OWLObject sup) {
    private static final OWLClass FRESH = OWL.getOWLClass("urn:belfry:el:fresh");

    /**
     * The inclusions that are all entailed just if the axiom is, if there are such.
     *
     * @param left which of the axiom's class expressions may be a left side
     * @param right the same for a right side
     */
    public static Optional<List<Inclusion>> asked(
            OWLAxiom axiom, Predicate<OWLClassExpression> left, Predicate<OWLClassExpression> right) {
        List<Inclusion> inclusions = aboutClasses(axiom);
        if (inclusions == null) {
            return aboutOthers(axiom);
        }
        for (Inclusion each : inclusions) {
            if ((each.sub instanceof OWLClassExpression sub && !left.test(sub))
                    || !right.test((OWLClassExpression) each.sup)) {
                return Optional.empty();
            }
        }
        return Optional.of(inclusions);
    }

    private static @Nullable List<Inclusion> aboutClasses(OWLAxiom axiom) {
        if (axiom instanceof OWLSubClassOfAxiom sub) {
            return List.of(ofClasses(sub));
        } else if (axiom instanceof OWLClassAssertionAxiom assertion) {
            return List.of(new Inclusion(assertion.getIndividual(), assertion.getClassExpression()));
        } else if (axiom instanceof OWLObjectPropertyDomainAxiom domain) {
            return List.of(ofClasses(domain.asOWLSubClassOfAxiom()));
        } else if (axiom instanceof OWLEquivalentClassesAxiom equivalent) {
            return equivalent.asOWLSubClassOfAxioms().stream()
                    .map(Inclusion::ofClasses)
                    .toList();
        } else if (axiom instanceof OWLDisjointClassesAxiom disjoint) {
            return Owl.overlaps(disjoint)
                    .map(overlap -> new Inclusion(overlap, OWL.getOWLNothing()))
                    .toList();
        } else if (axiom instanceof OWLSubObjectPropertyOfAxiom sub) {
            return List.of(ofRoles(sub));
        } else if (axiom instanceof OWLEquivalentObjectPropertiesAxiom equivalent) {
            return equivalent.asSubObjectPropertyOfAxioms().stream()
                    .map(Inclusion::ofRoles)
                    .toList();
        }
        return null;
    }

    private static Optional<List<Inclusion>> aboutOthers(OWLAxiom axiom) {
        if (axiom instanceof OWLObjectPropertyAssertionAxiom assertion) {
            OWLObjectPropertyAssertionAxiom link = assertion.getSimplified();
            OWLClassExpression value = OWL.getOWLObjectHasValue(link.getProperty(), link.getObject());
            return ElFragment.isPlain(link.getProperty())
                    ? Optional.of(List.of(new Inclusion(link.getSubject(), value)))
                    : Optional.empty();
        } else if (axiom instanceof OWLSameIndividualAxiom same) {
            OWLIndividual first = same.getOperandsAsList().get(0);
            return Optional.of(
                    same.individuals().map(other -> new Inclusion(first, other)).toList());
        }
        return Optional.empty();
    }

    private static Inclusion ofClasses(OWLSubClassOfAxiom sub) {
        return new Inclusion(sub.getSubClass(), sub.getSuperClass());
    }

    private static Inclusion ofRoles(OWLSubObjectPropertyOfAxiom sub) {
        return new Inclusion(
                OWL.getOWLObjectSomeValuesFrom(sub.getSubProperty(), FRESH),
                OWL.getOWLObjectSomeValuesFrom(sub.getSuperProperty(), FRESH));
    }
}
