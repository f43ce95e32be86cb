package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.w3id.belfry.internal.formula.Variable;

/** For each mapping, by its number, a variable that is true where the mapping is in force. */
final class MappingSwitches {
    private final List<Variable> variables = new ArrayList<>();
    private final Object2IntMap<Variable> numbers = new Object2IntOpenHashMap<>();

    MappingSwitches(int count) {
        for (int mapping = 0; mapping < count; mapping++) {
            variables.add(Variable.independent("mapping" + mapping, "", Variable.BOOLEAN));
            numbers.put(variables.get(mapping), mapping);
        }
    }

    Variable of(int mapping) {
        return variables.get(mapping);
    }

    int mapping(Variable variable) {
        return numbers.getInt(variable);
    }
}
