package org.w3id.belfry.internal.kb.syntax;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.vocab.Namespaces;
import org.semanticweb.owlapi.vocab.OWL2Datatype;
import org.w3id.belfry.internal.formula.Spelling;
import org.w3id.belfry.internal.kb.Signature;

/** Finds the entities of one knowledge base by IRI, local name or label. Thread-safe; each index is built when needed. */
public final class Lexicon {
    private enum Index {
        LOCAL_NAMES,
        LABELS
    }

    private final Signature signature;
    private final Map<Index, Map<String, Set<IRI>>> indexes = new ConcurrentHashMap<>();

    public Lexicon(Signature signature) {
        this.signature = signature;
    }

    /** The kinds of entity that the IRI is known to name: none if it is fresh, several if it is punned. */
    List<EntityType<?>> kinds(IRI iri) {
        List<EntityType<?>> kinds = new ArrayList<>(1);
        OWLClass asClass = OWL.getOWLClass(iri);
        if (asClass.isBuiltIn() || signature.classes().contains(asClass)) {
            kinds.add(EntityType.CLASS);
        }
        OWLObjectProperty asRole = OWL.getOWLObjectProperty(iri);
        if (asRole.isBuiltIn() || signature.objectProperties().contains(asRole)) {
            kinds.add(EntityType.OBJECT_PROPERTY);
        }
        OWLDataProperty asAttribute = OWL.getOWLDataProperty(iri);
        if (asAttribute.isBuiltIn() || signature.dataProperties().contains(asAttribute)) {
            kinds.add(EntityType.DATA_PROPERTY);
        }
        if (signature.individuals().contains(OWL.getOWLNamedIndividual(iri))) {
            kinds.add(EntityType.NAMED_INDIVIDUAL);
        }
        if (OWL2Datatype.isBuiltIn(iri) || iri.getNamespace().equals(Namespaces.XSD.getPrefixIRI())) {
            kinds.add(EntityType.DATATYPE);
        }
        return kinds;
    }

    /** Whether the knowledge base has the name, or OWL does. */
    public boolean knows(IRI iri) {
        return !kinds(iri).isEmpty();
    }

    /** As {@link Spelling#nearest}, among the local names. */
    public String nearest(IRI iri) {
        return Spelling.nearest(localName(iri), byLocalName().keySet());
    }

    Map<String, Set<IRI>> byLocalName() {
        return indexes.computeIfAbsent(Index.LOCAL_NAMES, unused -> index(iri -> List.of(localName(iri))));
    }

    Map<String, Set<IRI>> byLabel() {
        return indexes.computeIfAbsent(
                Index.LABELS, unused -> index(iri -> signature.labels().getOrDefault(iri, List.of())));
    }

    private Map<String, Set<IRI>> index(Function<IRI, List<String>> names) {
        Map<String, Set<IRI>> index = new HashMap<>();
        List<Set<? extends OWLEntity>> groups = List.of(
                signature.classes(), signature.objectProperties(), signature.dataProperties(), signature.individuals());
        for (Set<? extends OWLEntity> group : groups) {
            for (OWLEntity entity : group) {
                for (String name : names.apply(entity.getIRI())) {
                    index.computeIfAbsent(name, unused -> new LinkedHashSet<>(2))
                            .add(entity.getIRI());
                }
            }
        }
        return index;
    }

    /** What follows the last {@code #} or {@code /}, or else the last colon. */
    public static String localName(IRI iri) {
        String text = iri.toString();
        int separator = Math.max(text.lastIndexOf('#'), text.lastIndexOf('/'));
        return text.substring((separator >= 0 ? separator : text.lastIndexOf(':')) + 1);
    }
}
