package org.w3id.belfry.internal.question;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.logic.Goal;

/** Groups neighbouring rows whose last goals have one subject, since those share most of their derivations. */
final class Batches implements Iterator<List<Candidate>> {
    private static final int LARGEST = 4096;

    private final Iterator<Candidate> rows;
    private @Nullable Candidate ahead;

    Batches(Iterator<Candidate> rows) {
        this.rows = rows;
    }

    @Override
    public boolean hasNext() {
        return ahead != null || rows.hasNext();
    }

    @Override
    public List<Candidate> next() {
        List<Candidate> batch = new ArrayList<>();
        batch.add(ahead != null ? ahead : rows.next());
        ahead = null;
        Object subject = subject(batch.get(0).claim());
        while (ahead == null && batch.size() < LARGEST && rows.hasNext()) {
            Candidate row = rows.next();
            if (subject.equals(subject(row.claim()))) {
                batch.add(row);
            } else {
                ahead = row;
            }
        }
        return batch;
    }

    private static Object subject(Formula claim) {
        if (!claim.operands().isEmpty()) {
            return subject(claim.operands().get(claim.operands().size() - 1));
        }
        OWLAxiom axiom = claim instanceof Goal.Entailed entailed ? entailed.axiom() : null;
        if (axiom instanceof OWLSubClassOfAxiom sub) {
            return sub.getSubClass();
        } else if (axiom instanceof OWLClassAssertionAxiom assertion) {
            return assertion.getIndividual();
        } else if (axiom instanceof OWLPropertyAssertionAxiom<?, ?> assertion) {
            return assertion.getSubject();
        }
        return axiom != null ? axiom.getAxiomType() : claim;
    }
}
