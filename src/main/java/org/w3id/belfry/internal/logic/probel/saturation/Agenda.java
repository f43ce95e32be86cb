package org.w3id.belfry.internal.logic.probel.saturation;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.logic.el.ElConcept;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElTerms;

/** Adds concepts to types, hands them down to the types that they hold in too, and keeps the types with work to do. */
final class Agenda {
    private final ProbElTerms normalForm;
    private final Deque<Type> open = new ArrayDeque<>();
    private long size;

    Agenda(ProbElTerms normalForm) {
        this.normalForm = normalForm;
    }

    /** How many facts and recorded steps there are, roughly. */
    long size() {
        return size;
    }

    /** A type with concepts that have not set off their rules. */
    @Nullable
    Type next() {
        return open.poll();
    }

    void derive(Type type, ElConcept concept, ProbElFact... premises) {
        fact(type, concept).add(null, premises);
    }

    /** The fact of a concept that the caller is about to give a derivation. */
    ProbElFact fact(Type type, ElConcept concept) {
        ProbElFact fact = type.add(concept);
        size += fact.isCertain() ? 0 : 1;
        if (!type.queued && type.done < type.concepts.size()) {
            type.queued = true;
            open.push(type);
        }
        return fact;
    }

    /** Derives a concept in an element's sure or always type, and so in all the types that this one speaks for. */
    void share(Type type, ElConcept concept, ProbElFact... premises) {
        Element element = type.element;
        derive(type, concept, premises);
        if (type != element.sure) {
            if (element.alwaysSeeds.add(concept)) {
                share(element.sure, concept, type.fact(concept));
                handToBirth(type, concept);
            }
        } else if (element.sureSeeds.add(concept)) {
            if (setsOffRules(concept)) {
                element.sides.forEach(side -> derive(side, concept, type.fact(concept)));
            }
            handToBirth(type, concept);
        }
    }

    /** No question reads a side, so it has no use for any other concept. */
    private boolean setsOffRules(ElConcept concept) {
        return concept.definition instanceof ElConcept.Successor
                || !concept.supers.isEmpty()
                || !normalForm.conjunctions(concept).isEmpty()
                || !normalForm.premises(concept).isEmpty()
                || !normalForm.measures(concept).isEmpty()
                || normalForm.likelihood(concept) != null;
    }

    private void handToBirth(Type type, ElConcept concept) {
        Type birth = type.element.birth;
        if (birth.isPositive() == type.isPositive()) {
            derive(birth, concept, type.fact(concept));
        }
    }

    void start(Element element, ElConcept root) {
        share(element.always, normalForm.top);
        derive(element.birth, root);
    }

    /** A new kind of situation of positive probability, with what the element has in all such. */
    Type side(Element element, Threshold mass) {
        Type side = new Type(element, mass);
        element.sides.add(side);
        for (ElConcept seed : element.sureSeeds) {
            if (setsOffRules(seed)) {
                derive(side, seed, element.sure.fact(seed));
            }
        }
        return side;
    }
}
