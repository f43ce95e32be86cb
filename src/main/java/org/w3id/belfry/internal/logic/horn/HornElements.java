package org.w3id.belfry.internal.logic.horn;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.ModelElement;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/** Shows the individuals and witnesses of the definite clauses' database as elements. For one question on one thread. */
record HornElements(
        HornModel model, AtomTracer tracer, ClassIndex index, Set<OWLObjectProperty> properties, Budget budget) {
    private record Constant(HornElements elements, int number) implements ModelElement {
        @Override
        public Map<OWLClass, Formula> classes() {
            return elements.classes(number);
        }

        @Override
        public List<Neighbour> successors() {
            return elements.successors(number);
        }

        @Override
        public boolean equals(Object object) {
            return object instanceof Constant other && number == other.number;
        }

        @Override
        public int hashCode() {
            return number;
        }
    }

    ModelElement of(int constant) {
        return new Constant(this, constant);
    }

    private Map<OWLClass, Formula> classes(int element) {
        Symbols symbols = model.ontology().symbols();
        Map<OWLClass, Formula> classes = new LinkedHashMap<>();
        for (OWLClass type : index.of(element)) {
            classes.put(type, tracer.lineage(new Tuple(symbols.findPredicate(type), element), budget));
        }
        return classes;
    }

    private List<ModelElement.Neighbour> successors(int element) {
        Symbols symbols = model.ontology().symbols();
        List<ModelElement.Neighbour> successors = new ArrayList<>();
        for (OWLObjectProperty property : properties) {
            HornRole role = Membership.role(property, symbols);
            for (int predicate : new int[] {role.predicate(), Membership.down(role, symbols)}) {
                AtomTable table = model.lower().table(new Tuple(predicate, element, Tuple.ANY), budget);
                for (int row : table.rowsWith(0, element)) {
                    Formula lineage = tracer.lineage(table.tuple(predicate, row), budget);
                    successors.add(new ModelElement.Neighbour(property, of(table.get(row, 1)), lineage));
                }
            }
        }
        return successors;
    }
}
