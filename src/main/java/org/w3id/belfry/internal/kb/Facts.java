package org.w3id.belfry.internal.kb;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Optional;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyAssertionAxiom;
import org.w3id.belfry.internal.formula.Formula;

/**
 * The plain assertions of a knowledge base, as numbers: those with a named class or property that is not built in.
 * Each distinct one is there once. Facts, predicates and terms are numbered from 0. Immutable and safe between threads.
 */
public interface Facts {
    /** Whether an axiom belongs here, and not in the schema. */
    static boolean isFact(OWLAxiom axiom) {
        if (axiom instanceof OWLClassAssertionAxiom member) {
            return isOwn(member.getClassExpression());
        }
        return axiom instanceof OWLPropertyAssertionAxiom<?, ?> link
                && axiom.isOfType(AxiomType.OBJECT_PROPERTY_ASSERTION, AxiomType.DATA_PROPERTY_ASSERTION)
                && isOwn(link.getProperty());
    }

    private static boolean isOwn(OWLObject predicate) {
        return predicate instanceof OWLEntity && !predicate.isTopEntity() && !predicate.isBottomEntity();
    }

    /** How one version of the facts differs from an earlier one. A removed fact still tells its terms. */
    record Change(IntList added, IntList removed, IntList relabelled) {}

    /**
     * What has changed since facts that these were revised from, in any number of steps. The two then agree on the
     * numbers of all that the older ones have. Empty if these facts were read afresh.
     */
    default Optional<Change> since(Facts older) {
        return equals(older) ? Optional.of(new Change(IntList.of(), IntList.of(), IntList.of())) : Optional.empty();
    }

    /** A bound on the numbers of the facts. One that an update has removed keeps its number, and holds nowhere. */
    int size();

    int predicateCount();

    /** A class, an object property or a data property. */
    OWLEntity predicate(int number);

    /** The facts of a predicate. */
    IntList withPredicate(int number);

    /** How many facts a predicate has. */
    default int count(int predicate) {
        return withPredicate(predicate).size();
    }

    int predicateOf(int fact);

    int subject(int fact);

    /** The term that is the fact's object, or -1 if its predicate is a class. */
    int object(int fact);

    boolean isCertain(int fact);

    /** The worlds in which the fact is stated. Its coin is made on demand, and is the same variable each time. */
    Formula label(int fact);

    /** The fact as an axiom, made on demand and equal each time. */
    LabelledAxiom axiom(int fact);

    /** Every individual of the signature is a term, even if it has no fact. */
    int termCount();

    /** An individual or a literal. */
    OWLObject term(int term);

    boolean isLiteral(int term);

    /** The number of an individual, or of a literal by its spelling; -1 if it is no term. */
    int find(OWLObject term);
}
