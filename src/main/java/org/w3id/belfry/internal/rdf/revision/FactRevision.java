package org.w3id.belfry.internal.rdf.revision;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.RDF;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.rdf.facts.MirrorImages;
import org.w3id.belfry.internal.rdf.facts.RevisedFacts;
import org.w3id.belfry.internal.rdf.facts.StoredFacts;

/**
 * Lays changed facts over the old ones. Individuals come and go with their facts. It declines where a fresh reading
 * would differ in more: in the kind of a name, in a warning, or in the constants that a program's choices range over.
 */
final class FactRevision {
    /** Each revision copies those before it, so past this many touched facts it pays to start afresh. */
    private static final int MOST_TOUCHED = 20_000;

    private final KnowledgeBase old;
    private final StoredFacts before;
    private final ChangedData data;

    FactRevision(KnowledgeBase old, StoredFacts before, ChangedData data) {
        this.old = old;
        this.before = before;
        this.data = data;
    }

    Optional<StoredFacts> apply(Collection<LabelledAxiom> stated, Collection<OWLAxiom> removed) {
        if (stated.isEmpty() && removed.isEmpty()) {
            return Optional.of(before);
        }
        RevisedFacts draft = RevisedFacts.of(before, stated, removed, List.of());
        Facts.Change change = draft.since(before).orElseThrow();
        Set<Integer> vacated = terms(draft, change.removed());
        vacated.removeIf(term -> draft.uses(term) > 0);
        Set<Integer> filled = terms(draft, change.added());
        filled.removeIf(term -> term < before.termCount() && before.uses(term) > 0);
        List<OWLNamedIndividual> gone = individuals(draft, vacated);
        gone.removeIf(individual -> isDeclared(individual) || isInSchema(individual));
        boolean alike = draft.touched() <= MOST_TOUCHED
                && gone.stream().noneMatch(individual -> data.isMentionedElsewhere(node(individual)))
                && keepsPredicates(draft, change)
                && keepsWarnings(draft, change)
                && (old.program().choices().isEmpty() || (vacated.isEmpty() && filled.isEmpty()));
        return alike
                ? Optional.of(gone.isEmpty() ? draft : RevisedFacts.of(before, stated, removed, gone))
                : Optional.empty();
    }

    private static Set<Integer> terms(Facts facts, List<Integer> some) {
        Set<Integer> terms = new HashSet<>();
        some.forEach(fact -> terms.addAll(List.of(facts.subject(fact), facts.object(fact))));
        terms.remove(-1);
        return terms;
    }

    private static List<OWLNamedIndividual> individuals(Facts facts, Set<Integer> terms) {
        return terms.stream()
                .filter(term -> !facts.isLiteral(term))
                .map(term -> (OWLNamedIndividual) facts.term(term))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private boolean isInSchema(OWLEntity entity) {
        return old.schema().stream().anyMatch(axiom -> axiom.axiom().containsEntityInSignature(entity));
    }

    private boolean isDeclared(OWLEntity entity) {
        Node type = NodeFactory.createURI(entity.getEntityType().getIRI().toString());
        return data.dataset().contains(Node.ANY, node(entity), RDF.Nodes.type, type);
    }

    private static Node node(OWLEntity entity) {
        return NodeFactory.createURI(entity.toStringID());
    }

    /** An undeclared name has its kind, and its place in the signature, from its first fact until its last. */
    private boolean keepsPredicates(Facts after, Facts.Change change) {
        Set<Integer> touched = new HashSet<>();
        change.added().forEach(fact -> touched.add(after.predicateOf(fact)));
        change.removed().forEach(fact -> touched.add(after.predicateOf(fact)));
        return touched.stream().allMatch(number -> {
            OWLEntity predicate = after.predicate(number);
            long lost = change.removed()
                    .intStream()
                    .filter(fact -> after.predicateOf(fact) == number)
                    .count();
            int had = number < before.predicateCount() ? before.count(number) : 0;
            return had > lost || (lost == 0 && predicate.isOWLClass()) || isDeclared(predicate);
        });
    }

    private boolean keepsWarnings(StoredFacts after, Facts.Change change) {
        MirrorImages mirrors = new MirrorImages(old.schema());
        return List.of(change.added(), change.relabelled()).stream()
                        .flatMap(List::stream)
                        .noneMatch(fact -> mirrors.disagrees(after, fact))
                && List.of(change.removed(), change.relabelled()).stream()
                        .flatMap(List::stream)
                        .noneMatch(fact -> mirrors.disagrees(before, fact));
    }
}
