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
import org.w3id.belfry.internal.pattern.Reached;
import org.w3id.belfry.internal.pattern.Solution;
import org.w3id.belfry.internal.pattern.Sum;

/** Groups neighbouring rows whose last goals have one subject, since those share most of their derivations. */
final class Batches implements Iterator<List<Solution>> {
    private static final int LARGEST = 4096;

    private final Iterator<Solution> rows;
    private @Nullable Solution ahead;

    Batches(Iterator<Solution> rows) {
        this.rows = rows;
    }

    @Override
    public boolean hasNext() {
        return ahead != null || rows.hasNext();
    }

    @Override
    public List<Solution> next() {
        List<Solution> batch = new ArrayList<>();
        batch.add(ahead != null ? ahead : rows.next());
        ahead = null;
        Object subject = subject(batch.get(0).formula());
        while (ahead == null && batch.size() < LARGEST && rows.hasNext()) {
            Solution row = rows.next();
            if (subject.equals(subject(row.formula()))) {
                batch.add(row);
            } else {
                ahead = row;
            }
        }
        return batch;
    }

    /** The rows of a batch. Those of a sum count as none, so that they all go to the weigher that has convolved it. */
    static int size(List<Solution> batch) {
        return batch.get(0).formula().mentions(Sum.Equals.class) ? 0 : batch.size();
    }

    private static Object subject(Formula claim) {
        if (claim.mentions(Sum.Equals.class)) {
            return claim;
        } else if (claim instanceof Reached end) {
            return end.search();
        } else if (!claim.operands().isEmpty()) {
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
