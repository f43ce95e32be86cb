package org.w3id.belfry.internal.logic.el;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.ModelElement;

/** A saturated context as an element of the canonical model: its subsumers are its classes, its links its successors. */
record ContextElement(SaturationContext context, ElNormalForm normalForm, Tracer tracer, Budget budget)
        implements ModelElement {
    @Override
    public Map<OWLClass, Formula> classes() {
        Map<OWLClass, Formula> classes = new LinkedHashMap<>();
        for (ElConcept concept : context.subsumers) {
            OWLObject name = concept == normalForm.bottom ? OWL.getOWLNothing() : concept.name;
            if (name instanceof OWLClass type) {
                classes.put(type, tracer.lineage(new ElFact.Subsumption(context, concept), budget));
            }
        }
        return classes;
    }

    @Override
    public List<Neighbour> successors() {
        Map<SaturationContext.Link, Formula> lineages = new LinkedHashMap<>();
        for (SaturationContext.Link link : context.links) {
            Formula linked = tracer.lineage(new ElFact.Linked(context, link), budget);
            for (ElRole role : link.role().ancestors()) {
                Formula under = tracer.lineage(new ElFact.SubRole(link.role(), role), budget);
                lineages.merge(
                        new SaturationContext.Link(role, link.target()),
                        under == Formula.Constant.TRUE ? linked : Formula.and(List.of(linked, under)),
                        (first, second) -> Formula.or(List.of(first, second)));
            }
        }
        List<Neighbour> successors = new ArrayList<>(lineages.size());
        lineages.forEach((link, lineage) -> {
            OWLObjectProperty property = link.role().property;
            if (property != null) {
                successors.add(new Neighbour(
                        property, new ContextElement(link.target(), normalForm, tracer, budget), lineage));
            }
        });
        return successors;
    }

    /** It does not matter from which thing it was reached. */
    @Override
    public boolean equals(Object object) {
        return object instanceof ContextElement other && context.equals(other.context);
    }

    @Override
    public int hashCode() {
        return context.hashCode();
    }
}
