package org.w3id.belfry.internal.question;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.OWLEntity;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.syntax.Lexicon;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Disjuncts;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Network;

/** Reads and compiles many separate observations, each of which counts as {@code belf:given} would. Safe to share. */
public final class Evidence {
    private final Inquiry inquiry;
    private final ParsedOptions parsed;
    private final Conditioned conditioned;
    private final Network network;

    /** Starts on observations that are all made under the evidence of an inquiry. */
    public Evidence(Inquiry inquiry) {
        this.inquiry = inquiry;
        parsed = inquiry.parsed();
        conditioned = parsed.conditioned(false);
        network = parsed.reasoner().knowledgeBase().network();
    }

    /** The network's distribution under the inquiry's own evidence. */
    public Distribution given() {
        return conditioned.unambiguous("Learning");
    }

    public Formula event(String text) {
        return inquiry.event(text);
    }

    /** Words on the first name in an event that the knowledge base lacks. They take a search, so they come on demand. */
    public Optional<Supplier<String>> unknownName(Formula event) {
        Lexicon lexicon = parsed.reasoner().lexicon();
        List<OWLEntity> unknown = new ArrayList<>(0);
        event.forEachLeaf(leaf -> {
            if (leaf instanceof Goal.Entailed entailed) {
                entailed.axiom()
                        .signature()
                        .filter(name -> !name.isOWLDatatype() && !lexicon.knows(name.getIRI()))
                        .forEach(unknown::add);
            }
        });
        return unknown.stream()
                .findFirst()
                .map(name -> () -> "The knowledge base has no name "
                        + parsed.manchester().print(name) + "." + lexicon.nearest(name.getIRI()));
    }

    /** The IRI that a prefixed name, or an IRI in angle brackets, stands for. */
    public String iri(String name) {
        return parsed.manchester().iri(name).toString();
    }

    /** The variable with a name, a name in single quotes, a prefixed name or an IRI in angle brackets. */
    public Variable variable(String name) {
        if (name.matches("'.+'")) {
            return network.named(name.substring(1, name.length() - 1));
        }
        try {
            return network.named(name);
        } catch (BelfryException unknown) {
            if (name.matches("<\\S+>|[^\\s({]*:[^\\s(]*")) {
                return network.withIri(iri(name));
            }
            throw unknown;
        }
    }

    /** Boundaries over independent variables whose conjunction has the event's worlds, within those of {@link #given}. */
    public List<Boundary> parts(Formula event) {
        Formula holding = decided(event);
        Formula lineage = parsed.reasoner().ifConsistent(holding, parsed.budget());
        if (event.mentions(Goal.Defect.class)) {
            lineage = parsed.lineage(holding, lineage);
        } else if (event.mentions(Goal.Consequence.class) && conditioned.mayBeInconsistent()) {
            throw Refusals.invalid("The knowledge base is inconsistent in worlds of positive probability, which entail"
                    + " everything. Learn with --given consistent to drop those worlds, as a query would.");
        }
        return Disjuncts.independent(Formula.not(lineage), network, parsed.budget()).stream()
                .map(Boundary::not)
                .toList();
    }

    private Formula decided(Formula event) {
        Quantifier quantifier = parsed.reasoner().quantifier();
        Formula every = quantifier.every(event);
        if (quantifier.bearsOn(event)) {
            Formula disputed = Formula.and(List.of(quantifier.some(event), Formula.not(every)));
            if (!conditioned.chance(disputed).holds().isZero()) {
                throw Refusals.invalid(
                        "The answer sets of some worlds disagree on the observation, so it has no one probability.");
            }
        }
        return every;
    }
}
