package org.w3id.belfry.internal.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.formula.Spelling;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.formula.Variables;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Lazy;
import org.w3id.belfry.internal.limit.Refusals;

/** An immutable Bayesian network. A coin is a variable like any other, with neither parents nor children. */
public final class Network implements Variables {
    public static final Network EMPTY = new Network();

    /** Independent variables that are too many to list. Each is defined when it is first looked up. */
    public interface Family {
        Optional<Definition> named(String name);

        Optional<Definition> withIri(String iri);
    }

    private final Map<Variable, Table> tables = new LinkedHashMap<>();
    private final Map<String, Variable> byIri = new HashMap<>();
    private final Map<String, List<Variable>> byName = new HashMap<>();
    private final Set<Variable> dependent = new HashSet<>();

    private AllCoins coins = AllCoins.NONE;
    private final Lazy<List<Variable>> listed = new Lazy<>(this::list);
    private Map<String, Variable> members = new ConcurrentHashMap<>();
    private Map<Variable, Table> memberTables = new ConcurrentHashMap<>();
    private Optional<Family> unlisted = Optional.empty();

    private Map<Variable, Table> replaced = Map.of();
    private Optional<Network> original = Optional.empty();
    private boolean hasWideVariable;

    private Network() {}

    /**
     * This network with other tables for some variables, for one question. A table may be that of a
     * {@link VirtualEvidence} variable, which is not listed among the variables.
     */
    public Network withTables(List<Table> others) {
        Network network = copy();
        network.original = Optional.of(this);
        network.replaced = new HashMap<>();
        for (Table table : others) {
            network.replaced.put(table.variable(), table);
            if (!table.parents().isEmpty()) {
                network.dependent.add(table.variable());
                network.dependent.addAll(table.parents());
            }
        }
        return network;
    }

    /** Whether any variable is {@linkplain Variable#isWide wide}. */
    public boolean hasWideVariable() {
        return hasWideVariable;
    }

    /** This network and some coins. */
    public Network withCoins(List<CoinSet> more) {
        Network network = copy();
        network.coins = coins.with(more);
        return network;
    }

    /** This network with a few coins exchanged for others. */
    public Network withCoins(Collection<Coin> added, Collection<Coin> removed) {
        Network network = copy();
        network.coins = coins.with(added, removed);
        return network;
    }

    /** This network and a family of variables, in place of any that it has. */
    public Network with(Family family) {
        Network network = with(List.of(), Budget.STANDARD);
        network.unlisted = Optional.of(family);
        network.members = new ConcurrentHashMap<>();
        network.memberTables = new ConcurrentHashMap<>();
        return network;
    }

    private Variable member(Definition definition) {
        return members.computeIfAbsent(definition.iri(), iri -> {
            Variable variable = Variable.independent(Formulas.quote(definition.name()), iri, definition.states());
            memberTables.put(variable, new Table(variable, List.of(), Weights.of(definition.probabilities())));
            return variable;
        });
    }

    /**
     * This network and some more variables, which keeps the present {@link Variable} objects.
     *
     * @param definitions free of cycles, with their parents among themselves
     */
    public Network with(List<Definition> definitions, Budget budget) {
        Network network = copy();
        network.define(definitions, budget);
        return network;
    }

    private Network copy() {
        Network network = new Network();
        network.tables.putAll(tables);
        network.byIri.putAll(byIri);
        network.byName.putAll(byName);
        network.dependent.addAll(dependent);
        network.coins = coins;
        network.unlisted = unlisted;
        network.members = members;
        network.memberTables = memberTables;
        network.hasWideVariable = hasWideVariable;
        return network;
    }

    /**
     * This network with one part exchanged for another, which may have other tables and other independent variables.
     * The variables that stay are the same objects. Empty if the parts differ in more, or the first is no part of this.
     *
     * @param kept the IRIs of variables that keep their tables here, whatever the parts have
     */
    public Optional<Network> revised(Network before, Network after, Set<String> kept) {
        Predicate<Variable> exchanged = variable -> !kept.contains(variable.iri());
        boolean fits = before.tables.keySet().stream()
                        .filter(exchanged)
                        .allMatch(variable -> hasAlike(before.table(variable))
                                && (after.byIri.containsKey(variable.iri()) || before.isIndependent(variable)))
                && after.tables.keySet().stream()
                        .filter(exchanged)
                        .allMatch(variable -> before.byIri.containsKey(variable.iri())
                                ? hasAlike(after.table(variable))
                                : after.isIndependent(variable) && !byIri.containsKey(variable.iri()));
        if (!fits) {
            return Optional.empty();
        }
        Network network = copy();
        before.byIri.keySet().stream()
                .filter(iri -> !after.byIri.containsKey(iri))
                .forEach(iri -> network.tables.remove(network.byIri.remove(iri)));
        before.byName.keySet().stream()
                .filter(name -> !after.byName.containsKey(name))
                .forEach(network.byName::remove);
        after.byIri.forEach(network.byIri::putIfAbsent);
        after.byName.forEach(network.byName::putIfAbsent);
        after.tables.keySet().stream()
                .filter(exchanged)
                .forEach(variable -> network.tables.put(
                        network.withIri(variable.iri()),
                        after.table(variable).over(other -> network.withIri(other.iri()))));
        return Optional.of(network);
    }

    /** Whether a variable here has the name, states and parents that another network's table shows. */
    private boolean hasAlike(Table other) {
        Variable variable = byIri.get(other.variable().iri());
        return variable != null
                && variable.toString().equals(other.variable().toString())
                && variable.states().equals(other.variable().states())
                && iris(table(variable).parents()).equals(iris(other.parents()));
    }

    private static List<String> iris(List<Variable> variables) {
        return variables.stream().map(Variable::iri).toList();
    }

    private void define(List<Definition> definitions, Budget budget) {
        Set<String> seen = new HashSet<>();
        Set<String> ambiguous = new HashSet<>();
        for (Definition definition : definitions) {
            if (!seen.add(definition.name()) || byName.containsKey(definition.name())) {
                ambiguous.add(definition.name());
            }
        }
        for (List<Definition> connected : Partition.bySharedKeys(definitions, Network::family)) {
            Variable.Group group = new Variable.Group();
            List<Definition> ranked = Ranking.of(connected, budget);
            for (int rank = 0; rank < ranked.size(); rank++) {
                Definition definition = ranked.get(rank);
                String reference = definition.printAsIri() || ambiguous.contains(definition.name())
                        ? "<" + definition.iri() + ">"
                        : Formulas.quote(definition.name());
                Variable variable = new Variable(reference, definition.iri(), definition.states(), group, rank);
                byIri.put(definition.iri(), variable);
                hasWideVariable |= variable.isWide();
                if (ranked.size() > 1) {
                    dependent.add(variable);
                }
            }
        }
        for (Definition definition : definitions) {
            Variable variable = withIri(definition.iri());
            tables.put(variable, definition.table(this::withIri));
            if (!definition.printAsIri()) {
                byName.merge(definition.name(), List.of(variable), Network::concatenate);
            }
        }
    }

    private static List<String> family(Definition definition) {
        return concatenate(definition.parents(), List.of(definition.iri()));
    }

    private static <T> List<T> concatenate(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** The {@link #statedVariables}, and then the coins by IRI. This makes every coin, and works out its name. */
    public List<Variable> variables() {
        return new ArrayList<>(listed.get());
    }

    private List<Variable> list() {
        Stream<Variable> sorted = coins().map(coin -> Map.entry(coin.iri(), coin))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue);
        return Stream.concat(tables.keySet().stream(), sorted).toList();
    }

    /** The variables that are no coins and not of the family, in the order of their definitions. */
    public List<Variable> statedVariables() {
        return List.copyOf(tables.keySet());
    }

    public Stream<Coin> coins() {
        return coins.all();
    }

    /** The coin with a generated name. The first call for such a name works out those of all coins. */
    public Optional<Coin> coinNamed(String name) {
        return name.startsWith(Coin.PREFIX) && !byName.containsKey(name) ? coins.find(name) : Optional.empty();
    }

    public Optional<Coin> coinWithIri(String iri) {
        if (byIri.containsKey(iri)) {
            return Optional.empty();
        }
        return coins.find("<" + iri + ">")
                .or(() -> Optional.ofNullable(Coin.generatedName(iri)).flatMap(coins::find));
    }

    public Table table(Variable variable) {
        if (original.isPresent()) {
            Table other = replaced.get(variable);
            return other != null ? other : original.get().table(variable);
        } else if (variable instanceof Coin coin) {
            return coin.table();
        }
        Table table = tables.get(variable);
        return requireNonNull(table != null ? table : memberTables.get(variable), "a variable of another network");
    }

    /** Whether the variable has neither parents nor children. */
    public boolean isIndependent(Variable variable) {
        return !dependent.contains(variable);
    }

    @Override
    public Variable named(String name) {
        List<Variable> found = byName.getOrDefault(name, List.of());
        if (found.isEmpty()) {
            return coinNamed(name)
                    .map(Variable.class::cast)
                    .or(() -> unlisted.flatMap(family -> family.named(name)).map(this::member))
                    .orElseThrow(() -> {
                        String help = byName.isEmpty()
                                        && unlisted.isEmpty()
                                        && coins().findAny().isEmpty()
                                ? " No network is loaded."
                                : Spelling.nearest(name, byName.keySet());
                        return Refusals.invalid("There is no variable \"" + name + "\"." + help);
                    });
        } else if (found.size() > 1) {
            List<String> iris =
                    found.stream().map(variable -> "<" + variable.iri() + ">").toList();
            throw Refusals.invalid("The name \"" + name + "\" is ambiguous. Write " + String.join(" or ", iris) + ".");
        }
        return found.get(0);
    }

    @Override
    public Variable withIri(String iri) {
        Variable variable = byIri.get(iri);
        return variable != null
                ? variable
                : coinWithIri(iri)
                        .map(Variable.class::cast)
                        .or(() ->
                                unlisted.flatMap(family -> family.withIri(iri)).map(this::member))
                        .orElseThrow(() -> Refusals.invalid(
                                "There is no variable <" + iri + ">." + Spelling.nearest(iri, byIri.keySet())));
    }
}
