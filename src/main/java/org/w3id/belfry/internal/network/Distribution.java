package org.w3id.belfry.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Decomposition;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;

/**
 * The distribution of a network, given some evidence. Immutable, and safe to share.
 *
 * <p>The evidence is kept in independent parts, and a question meets only the parts that bear on it. So evidence
 * about thousands of separate things costs each question no more than evidence about one.
 */
public final class Distribution {

    private record Part(Boundary evidence, Weight weight) {}

    private final Network network;
    private final List<Part> distinct;
    private final Map<Variable.Group, Part> parts = new HashMap<>();

    private Distribution(Network network, List<Part> distinct) {
        this.network = network;
        this.distinct = distinct;
        for (Part part : distinct) {
            part.evidence().variables().forEach(variable -> parts.put(variable.group(), part));
        }
    }

    /** The distribution with no evidence. */
    public static Distribution of(Network network) {
        return new Distribution(network, List.of());
    }

    /** This distribution given some more evidence; empty if that is impossible. */
    public Optional<Distribution> given(Boundary more, Budget budget) {
        return given(List.of(more), budget);
    }

    /** As {@link #given(Boundary, Budget)}, for a conjunction. Only conjuncts that bear on each other are joined. */
    public Optional<Distribution> given(List<Boundary> more, Budget budget) {
        Set<Part> met = new LinkedHashSet<>();
        more.forEach(conjunct -> met.addAll(relevantParts(conjunct)));
        List<Boundary> conjuncts = new ArrayList<>(more);
        met.forEach(part -> conjuncts.add(part.evidence()));
        List<Part> split = new ArrayList<>(distinct);
        split.removeIf(met::contains);
        for (List<Boundary> related : Partition.bySharedKeys(conjuncts, Boundary::groups)) {
            budget.checkTime();
            for (Boundary conjunct : Decomposition.independentConjuncts(Boundary.all(related, budget))) {
                Part part = new Part(conjunct, prior(conjunct, budget));
                if (part.weight().isZero()) {
                    return Optional.empty();
                }
                split.add(part);
            }
        }
        return Optional.of(new Distribution(network, split));
    }

    public Network network() {
        return network;
    }

    /** The independent parts of the evidence, which is their conjunction. */
    public List<Boundary> evidence() {
        return distinct.stream().map(Part::evidence).toList();
    }

    /** The parts of the evidence that bear on some worlds. */
    public List<Boundary> evidenceOn(Boundary worlds) {
        return relevantParts(worlds).stream().map(Part::evidence).toList();
    }

    /** An object that variables have in common unless they are independent under the evidence. */
    public Object block(Variable variable) {
        Part part = parts.get(variable.group());
        return part != null ? part : variable.group();
    }

    /** Whether the evidence bears on the variable. */
    public boolean isObserved(Variable variable) {
        return parts.containsKey(variable.group());
    }

    /** Whether each world that meets the evidence, of probability 0 or not, is among these. */
    public boolean implies(Boundary worlds, Budget budget) {
        return Boundary.all(evidenceOn(worlds), budget).implies(worlds, budget);
    }

    /** Whether the variable is independent of all others, under the evidence too. */
    public boolean isIndependent(Variable variable) {
        Part part = parts.get(variable.group());
        return network.isIndependent(variable)
                && (part == null || part.evidence().variables().size() == 1);
    }

    /** The variables of the worlds and of the evidence that bears on them, with all their ancestors. */
    public Set<Variable> influences(Boundary worlds) {
        List<Variable> found = new ArrayList<>(worlds.variables());
        relevantParts(worlds).forEach(part -> found.addAll(part.evidence().variables()));
        Set<Variable> distinct = new LinkedHashSet<>();
        for (int i = 0; i < found.size(); i++) {
            if (distinct.add(found.get(i))) {
                found.addAll(network.table(found.get(i)).parents());
            }
        }
        return distinct;
    }

    /** The probability of the worlds: exactly 0 or 1 where it is so. */
    public Weight probability(Boundary worlds, Budget budget) {
        return chance(worlds, budget).probability();
    }

    public Chance chance(Boundary worlds, Budget budget) {
        if (worlds.variables().isEmpty()) {
            return worlds.isAlways() ? Chance.CERTAIN : Chance.IMPOSSIBLE;
        }
        Weight weight = weigh(worlds, budget);
        double rounded = weight.toDouble();
        return new Chance(weight, rounded < Chance.NEARLY_ONE ? Weight.of(1 - rounded) : weigh(worlds.not(), budget));
    }

    /** Whether the probability of the worlds is above 0, however little. */
    public boolean isPossible(Boundary worlds, Budget budget) {
        return !weigh(worlds, budget).isZero();
    }

    /** A likeliest one of the worlds, with its probability under the evidence; empty if they are impossible. */
    public Optional<World> likeliestWorld(Boundary worlds, Budget budget) {
        List<Boundary> conjuncts = new ArrayList<>(evidence());
        conjuncts.add(worlds);
        Boundary wanted = Boundary.all(conjuncts, budget);
        if (wanted.isNever()) {
            return Optional.empty();
        }
        World best = Elimination.maximum(network, wanted, budget);
        return best.weight().isZero()
                ? Optional.empty()
                : Optional.of(new World(
                        best.states(),
                        best.weight().over(distinct.stream().map(Part::weight).reduce(Weight.ONE, Weight::times))));
    }

    private Weight weigh(Boundary worlds, Budget budget) {
        if (parts.isEmpty()) {
            return prior(worlds, budget);
        }
        List<Boundary> conjuncts = new ArrayList<>(List.of(worlds));
        Weight given = Weight.ONE;
        for (Part part : relevantParts(worlds)) {
            conjuncts.add(part.evidence());
            given = given.times(part.weight());
        }
        return prior(Boundary.all(conjuncts, budget), budget).over(given);
    }

    private List<Part> relevantParts(Boundary worlds) {
        return worlds.variables().stream()
                .map(variable -> parts.get(variable.group()))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private Weight prior(Boundary worlds, Budget budget) {
        return worlds.variables().stream().allMatch(network::isIndependent)
                ? weightedCount(worlds)
                : Elimination.sum(network, worlds, budget);
    }

    /** Over independent variables, one pass from the bottom of the diagram gives the probability of each node. */
    private Weight weightedCount(Boundary worlds) {
        Weights counts = new Weights(worlds.size());
        counts.set(Diagram.TRUE, Weight.ONE);
        for (int node = Diagram.TRUE + 1; node < worlds.size(); node++) {
            Variable variable = worlds.variable(node);
            Weights table = network.table(variable).factor().weights();
            for (int state = 0; state < variable.size(); state++) {
                counts.accumulate(node, table, state, counts, worlds.child(node, state), false);
            }
        }
        return counts.get(worlds.root());
    }
}
