package org.w3id.belfry.internal.rdf.revision;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.network.Coin;
import org.w3id.belfry.internal.network.Network;

/** Carries the coins of a neighbourhood over to the whole, where those that stay are the same variables as before. */
final class CoinChanges {
    private final Map<String, Coin> current = new HashMap<>();
    private final List<Coin> added = new ArrayList<>();
    private final List<Coin> removed = new ArrayList<>();

    private CoinChanges() {}

    /**
     * Compares two readings of a neighbourhood; empty if a coin goes that is still used elsewhere.
     *
     * @param known the old axioms in it, whose labels spare a search among all coins
     */
    static Optional<CoinChanges> of(KnowledgeBase old, Collection<LabelledAxiom> known, Network before, Network after) {
        Map<String, Coin> inLabels = new HashMap<>();
        known.forEach(axiom -> axiom.label().forEachVariable(variable -> {
            if (variable instanceof Coin coin) {
                inLabels.put(coin.iri(), coin);
            }
        }));
        CoinChanges changes = new CoinChanges();
        for (Coin was : before.coins().toList()) {
            Optional<Coin> whole = Optional.ofNullable(inLabels.get(was.iri()))
                    .or(() -> old.network().coinWithIri(was.iri()))
                    .filter(was::isLike);
            if (whole.isEmpty()) {
                return Optional.empty();
            } else if (after.coinWithIri(was.iri()).filter(was::isLike).isPresent()) {
                changes.current.put(was.iri(), whole.get());
            } else {
                changes.removed.add(whole.get());
            }
        }
        after.coins().filter(coin -> !changes.current.containsKey(coin.iri())).forEach(changes::add);
        return changes.removed.stream().anyMatch(old.content().cited()::contains)
                ? Optional.empty()
                : Optional.of(changes);
    }

    private void add(Coin read) {
        Coin coin = read.detached();
        added.add(coin);
        current.put(coin.iri(), coin);
    }

    boolean isEmpty() {
        return added.isEmpty() && removed.isEmpty();
    }

    Network applyTo(Network network) {
        return isEmpty() ? network : network.withCoins(added, removed);
    }

    /** The variable of the revised network for one of the neighbourhood as it now is. */
    Variable over(Network network, Variable variable) {
        Coin coin = variable instanceof Coin ? current.get(variable.iri()) : null;
        return coin != null ? coin : network.withIri(variable.iri());
    }

    Formula over(Network network, Formula formula) {
        List<Formula> operands = formula.operands().stream()
                .map(operand -> over(network, operand))
                .toList();
        if (formula instanceof Formula.Is is) {
            return new Formula.Is(over(network, is.variable()), is.state());
        } else if (formula instanceof Formula.Not) {
            return Formula.not(operands.get(0));
        } else if (formula instanceof Formula.And) {
            return Formula.and(operands);
        }
        return formula instanceof Formula.Or ? Formula.or(operands) : formula;
    }
}
