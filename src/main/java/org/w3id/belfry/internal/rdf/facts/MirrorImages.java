package org.w3id.belfry.internal.rdf.facts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLInverseObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLSymmetricObjectPropertyAxiom;
import org.w3id.belfry.internal.kb.LabelledAxiom;

/** Finds the facts that say the same as another read backwards, by a property that is certainly symmetric or inverse. */
public final class MirrorImages {
    private final Map<OWLEntity, List<OWLObjectProperty>> inverses = new HashMap<>();

    public MirrorImages(List<LabelledAxiom> schema) {
        for (LabelledAxiom labelled : schema) {
            if (labelled.isCertain() && labelled.axiom() instanceof OWLSymmetricObjectPropertyAxiom symmetric) {
                link(symmetric.getProperty(), symmetric.getProperty());
            } else if (labelled.isCertain() && labelled.axiom() instanceof OWLInverseObjectPropertiesAxiom pair) {
                link(pair.getFirstProperty(), pair.getSecondProperty());
                link(pair.getSecondProperty(), pair.getFirstProperty());
            }
        }
    }

    private void link(OWLObjectPropertyExpression one, OWLObjectPropertyExpression other) {
        inverses.computeIfAbsent(one.getNamedProperty(), unused -> new ArrayList<>(1))
                .add(other.getNamedProperty());
    }

    /** The uncertain facts whose mirror image is certain. */
    public IntStream overruled(StoredFacts facts) {
        return inverses.keySet().stream()
                .mapToInt(facts::findPredicate)
                .filter(predicate -> predicate >= 0)
                .flatMap(predicate -> facts.withPredicate(predicate).intStream())
                .filter(facts::isCertain)
                .flatMap(fact -> images(facts, fact))
                .filter(image -> !facts.isCertain(image));
    }

    /** Whether just one of the fact and a mirror image of it is certain. */
    public boolean disagrees(StoredFacts facts, int fact) {
        return images(facts, fact).anyMatch(image -> facts.isCertain(image) != facts.isCertain(fact));
    }

    private IntStream images(StoredFacts facts, int fact) {
        return inverses.getOrDefault(facts.predicate(facts.predicateOf(fact)), List.of()).stream()
                .mapToInt(facts::findPredicate)
                .filter(predicate -> predicate >= 0)
                .map(predicate -> facts.findFact(predicate, facts.object(fact), facts.subject(fact)))
                .filter(image -> image >= 0);
    }
}
