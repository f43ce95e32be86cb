package org.w3id.belfry.internal.rdf.facts;

import java.util.Set;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Assertion;
import org.w3id.belfry.internal.kb.Facts;

/** Facts that were read from RDF, which can be looked up and revised. */
public sealed interface StoredFacts extends Facts permits ColumnFacts, RevisedFacts {
    /** The number of a predicate, or -1. */
    int findPredicate(OWLEntity predicate);

    /** The number of a fact, or -1 if it is absent or removed. */
    int findFact(int predicate, int subject, int object);

    /** As {@link #findFact(int, int, int)}. */
    default int findFact(Assertion fact) {
        OWLObject target = fact.object();
        int predicate = findPredicate(fact.predicate());
        int subject = find(fact.subject());
        int object = target == null ? -1 : find(target);
        return predicate < 0 || subject < 0 || (target != null && object < 0)
                ? -1
                : findFact(predicate, subject, object);
    }

    /** In how many places of facts the term stands. */
    int uses(int term);

    /** The individuals of the ontology's signature, as a view on the terms. */
    Set<OWLNamedIndividual> individuals();

    /** Whether the individuals are those of the facts that these were revised from, without a walk over them. */
    boolean hasIndividualsOf(StoredFacts older);
}
