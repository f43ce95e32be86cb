package org.w3id.belfry.internal.logic.probel.routing;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.kb.syntax.Lexicon;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Why a goal cannot be decided. It is put into words only if the goal is refused in the end.
 *
 * @param template text with {@code %s} for each culprit, which may be a fault whose text is a clause
 */
record RefusalReason(String template, List<Object> culprits) {
    RefusalReason(String template, Object... culprits) {
        this(template, List.of(culprits));
    }

    /** The first name among the culprits, or in the first of them if all are axioms. */
    OWLEntity name() {
        return Stream.concat(
                        culprits.stream().filter(OWLEntity.class::isInstance).map(OWLEntity.class::cast),
                        Stream.of(culprits.get(0))
                                .filter(OWLAxiom.class::isInstance)
                                .flatMap(axiom -> ((OWLAxiom) axiom).signature()))
                .findFirst()
                .orElseThrow();
    }

    String words(Signature signature, Budget budget) {
        return words(new Manchester(new Lexicon(signature), List.of(), budget));
    }

    private String words(Manchester manchester) {
        Stream<String> printed = culprits.stream()
                .map(culprit -> culprit instanceof OWLObject object
                        ? manchester.print(object)
                        : culprit instanceof RefusalReason clause ? clause.words(manchester) : culprit.toString());
        return String.format(Locale.ROOT, template, printed.toArray());
    }
}
