package org.w3id.belfry.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Spelling;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.formula.Variables;
import org.w3id.belfry.internal.limit.Refusals;

/**
 * Variables of no network yet, with the IRIs and states of those to come. The contexts of causes are read over them,
 * since a network's own variables can be made only once all parents are known.
 */
public final class PlaceholderVariables implements Variables {
    private final Map<String, Variable> byIri = new HashMap<>();
    private final Map<String, List<Variable>> byName = new HashMap<>();

    public void add(String name, String iri, List<String> states) {
        Variable variable = Variable.independent(Formulas.quote(name), iri, states);
        byIri.put(iri, variable);
        byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(variable);
    }

    @Override
    public Variable named(String name) {
        List<Variable> found = byName.getOrDefault(name, List.of());
        if (found.isEmpty()) {
            throw Refusals.invalid("There is no variable \"" + name + "\"." + Spelling.nearest(name, byName.keySet()));
        } else if (found.size() > 1) {
            throw Refusals.invalid("The name \"" + name + "\" is ambiguous. Write the variable's IRI, such as <"
                    + found.get(0).iri() + ">.");
        }
        return found.get(0);
    }

    @Override
    public Variable withIri(String iri) {
        Variable variable = byIri.get(iri);
        if (variable == null) {
            throw Refusals.invalid("There is no variable <" + iri + ">." + Spelling.nearest(iri, byIri.keySet()));
        }
        return variable;
    }
}
