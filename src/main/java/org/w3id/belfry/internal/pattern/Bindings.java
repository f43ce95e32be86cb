package org.w3id.belfry.internal.pattern;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.Rename;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.jspecify.annotations.Nullable;

/** Operations on SPARQL's solution mappings. */
public final class Bindings {
    private Bindings() {}

    /** The union of two compatible bindings. */
    public static Binding merge(Binding first, Binding second) {
        if (first.isEmpty() || second.isEmpty()) {
            return first.isEmpty() ? second : first;
        }
        BindingBuilder merged = Binding.builder(first);
        second.forEach((variable, value) -> {
            if (!first.contains(variable)) {
                merged.add(variable, value);
            }
        });
        return merged.build();
    }

    /** The values of just these variables. */
    public static Binding restrict(Binding binding, Collection<Var> variables) {
        BindingBuilder kept = Binding.builder();
        for (Var variable : variables) {
            Node value = binding.get(variable);
            if (value != null) {
                kept.add(variable, value);
            }
        }
        return kept.build();
    }

    /** The values of these variables, as the key of a map. Jena's own hash is the same for all rows with ?x = ?y. */
    public static List<@Nullable Node> key(Binding binding, Collection<Var> variables) {
        List<@Nullable Node> key = new ArrayList<>(variables.size());
        variables.forEach(variable -> key.add(binding.get(variable)));
        return key;
    }

    /** The term's value, or the term itself if it is a constant, or else null. */
    static @Nullable Node value(Node term, Binding binding) {
        return term.isVariable() ? binding.get(Var.alloc(term)) : term;
    }

    /** The binding with a value for the term, or null if the term is a variable that has another. */
    static @Nullable Binding bind(@Nullable Binding binding, Node term, Node value) {
        if (binding == null || !term.isVariable()) {
            return binding;
        }
        Var variable = Var.alloc(term);
        Node known = binding.get(variable);
        if (known == null) {
            return BindingFactory.binding(binding, variable, value);
        }
        return known.equals(value) ? binding : null;
    }

    static Set<Var> variables(Node... terms) {
        Set<Var> variables = new LinkedHashSet<>();
        Stream.of(terms).filter(Node::isVariable).map(Var::alloc).forEach(variables::add);
        return variables;
    }

    static Set<Var> union(Collection<Var> first, Collection<Var> second) {
        Set<Var> both = new LinkedHashSet<>(first);
        both.addAll(second);
        return both;
    }

    /** Whether the user wrote the variable. The others stand for blank nodes and aggregates, also when renamed. */
    public static boolean isNamed(Var variable) {
        return Var.isNamedVar(Rename.reverseVarRename(variable));
    }
}
