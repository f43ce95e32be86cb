package org.w3id.belfry.internal.logic.route;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.network.Network;

/** Makes small knowledge bases out of a large one. */
public final class Signatures {
    private Signatures() {}

    /** The knowledge base that has just these axioms, and just their names. It is for a logic, and has no network. */
    public static KnowledgeBase of(List<LabelledAxiom> axioms) {
        Signature signature = new Signature(
                names(axioms, OWLAxiom::classesInSignature),
                names(axioms, OWLAxiom::objectPropertiesInSignature),
                names(axioms, OWLAxiom::dataPropertiesInSignature),
                names(axioms, OWLAxiom::individualsInSignature),
                Map.of());
        return new KnowledgeBase(Network.EMPTY, axioms, signature, List.of());
    }

    /** The knowledge base that has just these axioms, with all the other's classes and properties. */
    static KnowledgeBase withoutIndividuals(KnowledgeBase whole, List<LabelledAxiom> axioms) {
        Signature all = whole.signature();
        Signature signature =
                new Signature(all.classes(), all.objectProperties(), all.dataProperties(), Set.of(), all.labels());
        return new KnowledgeBase(whole.network(), axioms, signature, List.of());
    }

    private static <E extends OWLEntity> Set<E> names(List<LabelledAxiom> axioms, Function<OWLAxiom, Stream<E>> kind) {
        return axioms.stream()
                .map(LabelledAxiom::axiom)
                .flatMap(kind)
                .filter(name -> !name.isBuiltIn())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
