package org.w3id.belfry.internal.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToIntFunction;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;

/**
 * A {@link NoisyOr} as small factors, whose product, summed over some auxiliary variables, is its table. Each link of
 * the chain takes the causes over one set of variables, and says whether any cause has fired so far. The last link's
 * answer is the variable itself.
 */
final class CauseChain {
    /** A context over several variables with more joint states than this is evaluated in steps. */
    private static final int LARGEST_CONTEXT = 256;

    /** The indexes of some causes and of their factor. The earlier answer, if any, and then its own come last there. */
    private record Link(IntList causes, int factor, Formula earlier, Formula.Is answer) {}

    private final Variable variable;
    private final NoisyOr stated;
    private final List<NoisyOr.Cause> causes = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Factor> factors = new ArrayList<>();
    private int auxiliaries;

    CauseChain(Variable variable, NoisyOr stated) {
        this.variable = variable;
        this.stated = stated;
        // One order for all variables: two chains over the same causes then run side by side, and stay cheap.
        Map<String, IntList> byScope = new TreeMap<>(Map.of("", new IntArrayList()));
        for (NoisyOr.Cause cause : stated.causes()) {
            Formula context = small(cause.context());
            String key = String.join(
                    " ", variablesOf(context).stream().map(Variable::iri).toList());
            byScope.computeIfAbsent(key, unused -> new IntArrayList()).add(causes.size());
            causes.add(new NoisyOr.Cause(context, cause.probability()));
        }
        Formula earlier = Formula.Constant.FALSE;
        for (IntList members : byScope.values()) {
            boolean isLast = links.size() == byScope.size() - 1;
            Formula.Is answer = isLast ? new Formula.Is(variable, NoisyOr.firedState(variable)) : auxiliary();
            links.add(new Link(members, factors.size(), earlier, answer));
            List<NoisyOr.Cause> own = new ArrayList<>();
            members.forEach((int member) -> own.add(causes.get(member)));
            own.add(new NoisyOr.Cause(earlier, 1));
            addFactor(new NoisyOr(own), answer);
            earlier = answer;
        }
    }

    NoisyOr stated() {
        return stated;
    }

    List<Factor> factors() {
        return factors;
    }

    private static List<Variable> variablesOf(Formula formula) {
        Set<Variable> found = new LinkedHashSet<>();
        formula.forEachVariable(found::add);
        return found.stream().sorted(Comparator.comparing(Variable::iri)).toList();
    }

    private Formula.Is auxiliary() {
        String name = variable.iri() + " " + auxiliaries++;
        return new Formula.Is(new Variable(name, name, Variable.BOOLEAN, variable.group(), variable.rank()), 0);
    }

    /** An equivalent formula with few joint states, over auxiliary variables where need be. */
    private Formula small(Formula formula) {
        List<Variable> variables = variablesOf(formula);
        if (variables.size() <= 1 || new Scope(variables).size() <= LARGEST_CONTEXT) {
            return formula;
        } else if (formula instanceof Formula.Not not) {
            return Formula.not(small(not.operand()));
        }
        Formula result = named(small(formula.operands().get(0)));
        for (Formula operand : formula.operands().subList(1, formula.operands().size())) {
            List<Formula> pair = List.of(result, small(operand));
            result = named(formula instanceof Formula.And ? Formula.and(pair) : Formula.or(pair));
        }
        return result;
    }

    private Formula named(Formula formula) {
        Formula.Is name = auxiliary();
        addFactor(new NoisyOr(List.of(new NoisyOr.Cause(formula, 1))), name);
        return name;
    }

    private void addFactor(NoisyOr some, Formula.Is answer) {
        List<Variable> scope = some.parents();
        scope.add(answer.variable());
        factors.add(Factor.of(new Scope(scope), world -> some.probability(answer.holdsIn(world), world)));
    }

    /**
     * Adds for each cause how often it is expected to fire, and how often to stay silent though its context holds.
     *
     * @param expected how often an entry of a factor is expected to be used, by their indexes
     */
    void addCounts(ToDoubleBiFunction<Integer, Integer> expected, double[] counts) {
        for (Link link : links) {
            Factor factor = factors.get(link.factor());
            for (int entry = 0; entry < factor.weights().size(); entry++) {
                double times = expected.applyAsDouble(link.factor(), entry);
                ToIntFunction<Variable> world = factor.scope().world(entry);
                for (int cause : link.causes()) {
                    if (times > 0 && causes.get(cause).context().holdsIn(world)) {
                        double fires = link.answer().holdsIn(world)
                                ? causes.get(cause).probability()
                                        / factor.weights().get(entry).toDouble()
                                : 0;
                        counts[2 * cause] += times * fires;
                        counts[2 * cause + 1] += times * Math.max(0, 1 - fires);
                    }
                }
            }
        }
    }
}
