package org.w3id.belfry.internal.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Decomposition;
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

    /** The part of the evidence that bears on a variable. */
    public Boundary evidenceOn(Variable variable) {
        Part part = parts.get(variable.group());
        return part == null ? Boundary.ALWAYS : part.evidence();
    }

    /** The distribution given only the other parts. */
    public Distribution withoutEvidenceOn(Variable variable) {
        List<Part> others = new ArrayList<>(distinct);
        others.remove(parts.get(variable.group()));
        return new Distribution(network, others);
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
        Set<Variable> all = Table.withAncestors(network::table, found);
        all.removeIf(VirtualEvidence::isReport);
        return all;
    }

    /** For each state of the variable, its probability: exactly 0 or 1 where it is so. */
    public List<Weight> marginal(Variable variable, Budget budget) {
        return requireNonNull(marginals(List.of(variable), budget).get(variable));
    }

    /** The {@link #marginal} of each variable, with one pass backwards for all that bear on each other. */
    public Map<Variable, List<Weight>> marginals(List<Variable> variables, Budget budget) {
        Map<Variable, List<Weight>> found = new HashMap<>();
        for (List<Variable> related : Partition.bySharedKeys(variables, variable -> List.of(block(variable)))) {
            addMarginals(related, found, budget);
        }
        return found;
    }

    /** Fewer variables have fewer ancestors, so halves may fit the limits where the whole does not. */
    private void addMarginals(List<Variable> related, Map<Variable, List<Weight>> found, Budget budget) {
        Circuit circuit;
        try {
            circuit = Circuit.of(network::table, evidenceOn(related.get(0)), related, budget);
        } catch (BelfryException refusal) {
            if (refusal.kind() != BelfryException.Kind.LIMIT || related.size() == 1) {
                throw refusal;
            }
            addMarginals(related.subList(0, related.size() / 2), found, budget);
            addMarginals(related.subList(related.size() / 2, related.size()), found, budget);
            return;
        }
        Marginals marginals = circuit.marginals(network::table, budget);
        related.forEach(variable -> found.put(variable, marginals.states(variable)));
    }

    /**
     * For each state of each wanted variable, the probability that it has that state in the worlds, and outside them.
     * It takes one pass backwards for each side.
     */
    public Function<Variable, List<Chance>> jointly(Boundary worlds, Collection<Variable> wanted, Budget budget) {
        Set<Part> met = new LinkedHashSet<>(relevantParts(worlds));
        wanted.stream()
                .map(variable -> parts.get(variable.group()))
                .filter(Objects::nonNull)
                .forEach(met::add);
        List<Marginals> sides = new ArrayList<>();
        for (Boundary side : List.of(worlds, worlds.not())) {
            List<Boundary> conjuncts = new ArrayList<>(List.of(side));
            met.forEach(part -> conjuncts.add(part.evidence()));
            sides.add(Circuit.of(network::table, Boundary.all(conjuncts, budget), wanted, budget)
                    .marginals(network::table, budget));
        }
        Weight total = sides.get(0).evidence().plus(sides.get(1).evidence());
        return variable -> {
            List<Weight> inside = sides.get(0).joint(variable, total);
            List<Weight> outside = sides.get(1).joint(variable, total);
            return IntStream.range(0, variable.size())
                    .mapToObj(state -> new Chance(inside.get(state), outside.get(state)))
                    .toList();
        };
    }

    /** The probability of the worlds: exactly 0 or 1 where it is so. */
    public Weight probability(Boundary worlds, Budget budget) {
        return chance(worlds, budget).probability();
    }

    public Chance chance(Boundary worlds, Budget budget) {
        if (worlds.variables().isEmpty()) {
            return worlds.isAlways() ? Chance.CERTAIN : Chance.IMPOSSIBLE;
        }
        return Chance.of(weigh(worlds, budget), () -> weigh(worlds.not(), budget));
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
        Set<Variable> all = new LinkedHashSet<>(network.variables());
        all.addAll(Table.withAncestors(network::table, wanted.variables()));
        World best = LikeliestWorld.of(network::table, List.copyOf(all), wanted, budget);
        return best.weight().isZero()
                ? Optional.empty()
                : Optional.of(new World(
                        best.states().stream()
                                .filter(state -> !VirtualEvidence.isReport(state.variable()))
                                .toList(),
                        best.weight().over(distinct.stream().map(Part::weight).reduce(Weight.ONE, Weight::times))));
    }

    /** The probability of the worlds, which may miss 1 by rounding. */
    public Weight weigh(Boundary worlds, Budget budget) {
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
        return Circuit.weigh(network::table, worlds, budget);
    }
}
