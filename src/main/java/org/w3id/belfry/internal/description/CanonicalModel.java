package org.w3id.belfry.internal.description;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.ModelElement;

/** The part of a logic's model that one question has looked at. Each element is read once, and its names are numbered. */
final class CanonicalModel {
    /** A link to a successor. */
    record Step(Vertex target, Formula lineage) {}

    /** An element. */
    final class Vertex {
        final int id = vertices.size();
        private final ModelElement element;
        private @Nullable Int2ObjectMap<Formula> types;
        private @Nullable Int2ObjectMap<List<Step>> steps;

        private Vertex(ModelElement element) {
            this.element = element;
        }

        /** Its possible classes, each with its lineage. */
        Int2ObjectMap<Formula> types() {
            if (types == null) {
                Int2ObjectMap<Formula> read = new Int2ObjectLinkedOpenHashMap<>();
                element.classes().forEach((type, lineage) -> {
                    if (lineage != Formula.Constant.FALSE) {
                        read.put(classes.number(type), lineage);
                    }
                });
                types = read;
            }
            return types;
        }

        /** Its possible successors, by property. */
        Int2ObjectMap<List<Step>> steps() {
            if (steps == null) {
                steps = new Int2ObjectLinkedOpenHashMap<>();
                for (ModelElement.Neighbour next : element.successors()) {
                    budget.check(Limit.SEARCH_STATES, ++stepsRead, TreeLattice.TOO_LARGE);
                    steps.computeIfAbsent(properties.number(next.property()), unused -> new ArrayList<>(2))
                            .add(new Step(vertex(next.target()), next.lineage()));
                }
            }
            return steps;
        }

        List<Step> steps(int property) {
            return steps().getOrDefault(property, List.of());
        }
    }

    /** Numbers for names, in the order of their first use. */
    static final class NameTable<T> {
        private final Object2IntMap<T> numbers = new Object2IntOpenHashMap<>();
        private final List<T> names = new ArrayList<>();

        int number(T name) {
            int number = numbers.getOrDefault(name, names.size());
            if (number == names.size()) {
                numbers.put(name, number);
                names.add(name);
            }
            return number;
        }

        T name(int number) {
            return names.get(number);
        }
    }

    final NameTable<OWLClass> classes = new NameTable<>();
    final NameTable<OWLObjectProperty> properties = new NameTable<>();

    /** The number of owl:Nothing. */
    final int nothing = classes.number(OWL.getOWLNothing());

    private final Logic logic;
    private final Budget budget;
    private final Map<ModelElement, Vertex> vertices = new HashMap<>();
    private final Map<OWLObject, Vertex> things = new HashMap<>();
    private long stepsRead;

    CanonicalModel(Logic logic, Budget budget) {
        this.logic = logic;
        this.budget = budget;
    }

    /** The element of an individual or a class expression. */
    Vertex of(OWLObject thing) {
        return things.computeIfAbsent(thing, unused -> vertex(logic.element(thing, budget)));
    }

    private Vertex vertex(ModelElement element) {
        return vertices.computeIfAbsent(element, Vertex::new);
    }
}
