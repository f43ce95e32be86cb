package org.w3id.belfry.internal.kb;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyAssertionAxiom;

/**
 * The parts of one of the {@link Facts}.
 *
 * @param object null if the predicate is a class
 */
public record Assertion(
        OWLEntity predicate,
        OWLIndividual subject,
        @Nullable OWLObject object) {
    /** The parts of an axiom for which {@link Facts#isFact} holds. */
    public static Assertion of(OWLAxiom fact) {
        if (fact instanceof OWLClassAssertionAxiom member) {
            return new Assertion(member.getClassExpression().asOWLClass(), member.getIndividual(), null);
        }
        OWLPropertyAssertionAxiom<?, ?> link = (OWLPropertyAssertionAxiom<?, ?>) fact;
        return new Assertion((OWLEntity) link.getProperty(), link.getSubject(), link.getObject());
    }

    public OWLAxiom axiom() {
        if (object instanceof OWLLiteral literal) {
            return OWL.getOWLDataPropertyAssertionAxiom(predicate.asOWLDataProperty(), subject, literal);
        } else if (object instanceof OWLIndividual target) {
            return OWL.getOWLObjectPropertyAssertionAxiom(predicate.asOWLObjectProperty(), subject, target);
        }
        return OWL.getOWLClassAssertionAxiom(predicate.asOWLClass(), subject);
    }
}
