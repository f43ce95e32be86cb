package org.w3id.belfry.internal.lineage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.testing.RandomNetworks;

/** Random lineages with cycles, and their truth in one world by a naive fixpoint. */
final class RandomLineage {
    /** An atom whose inferences are given. */
    static final class Fact implements Derived {
        final List<Inference> inferences = new ArrayList<>();

        void add(Formula label, Formula... premises) {
            inferences.add(new Inference(label, List.of(premises)));
        }

        @Override
        public List<Inference> inferences(Budget budget) {
            return inferences;
        }
    }

    private final List<List<Fact>> strata = new ArrayList<>();

    /** Adds a stratum of facts without inferences. */
    List<Fact> stratum(int size) {
        strata.add(Stream.generate(Fact::new).limit(size).toList());
        return strata.get(strata.size() - 1);
    }

    /** Adds two strata of rules, of which the second negates facts of the first, and returns a fact of the second. */
    Fact rules(Random random, Network network) {
        List<Fact> lower = List.of();
        for (int level = 0; level < 2; level++) {
            List<Fact> facts = stratum(6);
            for (int i = 0; i < 16; i++) {
                List<Formula> premises = new ArrayList<>();
                for (int count = i < 2 ? 0 : 1 + random.nextInt(4) / 3; count > 0; count--) {
                    premises.add(pick(random, facts));
                }
                if (!lower.isEmpty() && random.nextInt(4) == 0) {
                    premises.add(random.nextBoolean() ? pick(random, lower) : Formula.not(pick(random, lower)));
                }
                Formula label = i >= 2 && random.nextInt(4) == 0
                        ? Formula.Constant.TRUE
                        : RandomNetworks.formula(random, network, random.nextInt(2));
                pick(random, facts).add(label, premises.toArray(Formula[]::new));
            }
            lower = facts;
        }
        return pick(random, lower);
    }

    /** Adds a grid whose first corner holds, and returns the opposite corner. The labels are for each pair of arcs. */
    Fact grid(int side, Supplier<List<Formula>> labels) {
        List<Fact> facts = stratum(side * side);
        facts.get(0).add(Formula.Constant.TRUE);
        for (int i = 0; i < facts.size(); i++) {
            for (int next : new int[] {i % side < side - 1 ? i + 1 : facts.size(), i + side}) {
                if (next < facts.size()) {
                    List<Formula> pair = labels.get();
                    facts.get(next).add(pair.get(0), facts.get(i));
                    facts.get(i).add(pair.get(1), facts.get(next));
                }
            }
        }
        return facts.get(facts.size() - 1);
    }

    static <T> T pick(Random random, List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    boolean holds(Formula lineage, ToIntFunction<Variable> world) {
        Set<Formula> derived = new HashSet<>();
        Predicate<Formula> holds = formula -> formula.replacing(atom -> Formula.Constant.of(derived.contains(atom)))
                .holdsIn(world);
        for (List<Fact> facts : strata) {
            for (int before = -1; before < derived.size(); ) {
                before = derived.size();
                for (Fact fact : facts) {
                    if (fact.inferences.stream()
                            .anyMatch(way -> holds.test(way.label())
                                    && way.premises().stream().allMatch(holds))) {
                        derived.add(fact);
                    }
                }
            }
        }
        return holds.test(lineage);
    }

    double probability(Formula lineage, Network network) {
        return RandomNetworks.worlds(network).stream()
                .filter(world -> holds(lineage, world.states()::get))
                .mapToDouble(RandomNetworks.NaiveWorld::probability)
                .sum();
    }
}
