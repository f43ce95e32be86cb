package org.w3id.belfry.internal.logic;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;

/**
 * An element of the least model that all axioms together have, with the lineage of each thing that is true of it. What
 * a lineage says is entailed; in EL, all that is entailed is said. Equal elements are one. For one question on one
 * thread.
 */
public interface ModelElement {
    /** An element that a property leads to, in the worlds of the lineage. */
    record Neighbour(OWLObjectProperty property, ModelElement target, Formula lineage) {}

    /** The named classes that it may be in, owl:Nothing among them but not owl:Thing, each with its lineage. */
    Map<OWLClass, Formula> classes();

    /** Its successors, each once for every named property that may lead to it. */
    List<Neighbour> successors();

    /** The axiom that an individual or a class expression lies in a class. */
    static OWLAxiom membership(OWLObject thing, OWLClassExpression type) {
        return relationOf(thing).axiom(thing, type);
    }

    private static Relation relationOf(OWLObject thing) {
        return thing instanceof OWLIndividual ? Relation.BuiltIn.TYPE : Relation.BuiltIn.SUB_CLASS;
    }

    /** The element of a thing, with the classes that a logic lists for it and with successors from elsewhere. */
    static ModelElement listed(Logic logic, OWLObject thing, Supplier<List<Neighbour>> successors, Budget budget) {
        return new ModelElement() {
            @Override
            public Map<OWLClass, Formula> classes() {
                List<OWLObject> types = new ArrayList<>(
                        logic.match(thing, relationOf(thing), null, budget).objects());
                if (thing instanceof OWLClassExpression type) {
                    types.add(OWL.getOWLNothing());
                    types.addAll(type.asConjunctSet().stream()
                            .filter(part -> part.isNamed() && !part.isOWLThing())
                            .toList());
                }
                Map<OWLClass, Formula> classes = new LinkedHashMap<>();
                types.forEach(type -> classes.computeIfAbsent(
                        (OWLClass) type,
                        name -> logic.lineage(new Goal.Entailed(membership(thing, name)), Labels.STATED, budget)));
                return classes;
            }

            @Override
            public List<Neighbour> successors() {
                return successors.get();
            }
        };
    }
}
