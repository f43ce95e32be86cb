package org.w3id.belfry.internal.lineage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.lineage.Slice.Step;

/** A step with one premise, or with {@link #NONE}. */
record Arc(Formula label, int premise, int conclusion) {
    static final int NONE = -1;

    /**
     * The steps as a graph in which different labels are about different variables, if they are one. A premise that
     * only stands for a label, as an edge does in a rule about paths, goes into the label.
     *
     * @param schedule with each step after those for its premises, outside cycles
     */
    static Optional<List<Arc>> graph(List<Step> schedule) {
        Map<Integer, Formula> standIns = standIns(schedule);
        List<Arc> arcs = new ArrayList<>();
        for (Step step : schedule) {
            List<Formula> labels = new ArrayList<>(List.of(step.label));
            List<Integer> premises = new ArrayList<>();
            for (int premise : step.premises) {
                Formula standIn = standIns.get(premise);
                if (standIn != null && step.premises.length > 1) {
                    labels.add(standIn);
                } else {
                    premises.add(premise);
                }
            }
            if (premises.size() > 1 || step.absent.length > 0) {
                return Optional.empty();
            }
            arcs.add(new Arc(Formula.and(labels), premises.isEmpty() ? NONE : premises.get(0), step.conclusion));
        }
        return Optional.of(arcs).filter(Arc::haveOwnVariables);
    }

    /** The facts that hold just where the label of one step does. */
    private static Map<Integer, Formula> standIns(List<Step> schedule) {
        Map<Integer, Long> counts =
                schedule.stream().collect(Collectors.groupingBy(step -> step.conclusion, Collectors.counting()));
        Map<Integer, Formula> standIns = new HashMap<>();
        for (Step step : schedule) {
            if (counts.getOrDefault(step.conclusion, 0L) > 1 || step.absent.length > 0) {
                continue;
            }
            if (step.premises.length == 0) {
                standIns.put(step.conclusion, step.label);
            } else if (step.premises.length == 1 && step.label == Formula.Constant.TRUE) {
                standIns.computeIfAbsent(step.conclusion, unused -> standIns.get(step.premises[0]));
            }
        }
        return standIns;
    }

    private static boolean haveOwnVariables(List<Arc> arcs) {
        Map<Variable.Group, Formula> owners = new HashMap<>();
        List<Arc> sharing = new ArrayList<>();
        for (Arc arc : arcs) {
            arc.label.forEachVariable(variable -> {
                if (!owners.computeIfAbsent(variable.group(), unused -> arc.label)
                        .equals(arc.label)) {
                    sharing.add(arc);
                }
            });
        }
        return sharing.isEmpty();
    }
}
