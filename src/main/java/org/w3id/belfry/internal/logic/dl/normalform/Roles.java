package org.w3id.belfry.internal.logic.dl.normalform;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLObjectInverseOf;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.dl.normalform.DlStatement.Inclusion;

/** The hierarchy of object properties that some rules state, closed under inversion. */
public final class Roles {
    /** An inclusion as it is stated, or turned round. */
    public record Edge(List<OWLPropertyExpression> chain, OWLPropertyExpression role, Rule rule) {
        public boolean isTransitivity() {
            return chain.equals(List.of(role, role));
        }

        public boolean startsWithItself() {
            return chain.size() > 1 && chain.get(0).equals(role);
        }

        public boolean endsWithItself() {
            return chain.size() > 1
                    && !startsWithItself()
                    && chain.get(chain.size() - 1).equals(role);
        }

        /** The chain without the recursion at one end that OWL 2 allows. */
        public List<OWLPropertyExpression> rest() {
            return isTransitivity()
                    ? List.of()
                    : chain.subList(startsWithItself() ? 1 : 0, chain.size() - (endsWithItself() ? 1 : 0));
        }
    }

    private final Map<OWLPropertyExpression, List<Edge>> into = new HashMap<>();
    private final Map<OWLPropertyExpression, List<Edge>> from = new HashMap<>();
    private final List<Edge> chains = new ArrayList<>();

    /** For each role that is not simple, the last step of a reason why. */
    private final Map<OWLPropertyExpression, Edge> composite = new HashMap<>();

    public Roles(List<Rule> rules) {
        for (Rule rule : rules) {
            if (rule.statement() instanceof Inclusion inclusion
                    && inclusion.role().isObjectPropertyExpression()) {
                add(new Edge(inclusion.chain(), inclusion.role(), rule));
                List<OWLPropertyExpression> backwards = new ArrayList<>();
                inclusion.chain().forEach(role -> backwards.add(0, inverse(role)));
                add(new Edge(backwards, inverse(inclusion.role()), rule));
            }
        }
        Deque<Edge> agenda = new ArrayDeque<>(chains);
        while (!agenda.isEmpty()) {
            Edge edge = agenda.remove();
            if (composite.putIfAbsent(edge.role(), edge) == null) {
                agenda.addAll(from.getOrDefault(edge.role(), List.of()));
            }
        }
    }

    private void add(Edge edge) {
        into.computeIfAbsent(edge.role(), role -> new ArrayList<>()).add(edge);
        edge.rest()
                .forEach(sub ->
                        from.computeIfAbsent(sub, role -> new ArrayList<>()).add(edge));
        if (edge.chain().size() > 1) {
            chains.add(edge);
        }
    }

    public static OWLPropertyExpression named(OWLPropertyExpression role) {
        return role instanceof OWLObjectInverseOf inverse ? inverse.getNamedProperty() : role;
    }

    static OWLPropertyExpression inverse(OWLPropertyExpression role) {
        return ((OWLObjectPropertyExpression) role).getInverseProperty();
    }

    /** Whether no chain lies under the role, so that a tableau holds all its pairs as edges. */
    public boolean isSimple(OWLPropertyExpression role) {
        return !composite.containsKey(role);
    }

    public List<Edge> into(OWLPropertyExpression role) {
        return into.getOrDefault(role, List.of());
    }

    /** The rules that put a chain under a role that is not simple. */
    List<Rule> whyNotSimple(OWLPropertyExpression role) {
        List<Rule> reason = new ArrayList<>();
        Edge edge = composite.get(role);
        while (edge != null) {
            reason.add(edge.rule());
            edge = edge.chain().size() > 1 ? null : composite.get(edge.chain().get(0));
        }
        return reason;
    }

    /** The rules of one cycle through a chain that OWL 2 does not allow; none if the hierarchy is regular. */
    List<Rule> irregularity(Budget budget) {
        for (Edge chain : chains) {
            budget.checkTime();
            Map<OWLPropertyExpression, List<Rule>> reached = new HashMap<>();
            reached.put(chain.role(), List.of(chain.rule()));
            Deque<OWLPropertyExpression> agenda = new ArrayDeque<>(List.of(chain.role()));
            while (!agenda.isEmpty() && !chain.isTransitivity()) {
                OWLPropertyExpression role = agenda.remove();
                List<Rule> way = reached.getOrDefault(role, List.of());
                if (chain.rest().contains(role)) {
                    return way;
                }
                for (Edge edge : from.getOrDefault(role, List.of())) {
                    if (!reached.containsKey(edge.role())) {
                        reached.put(
                                edge.role(),
                                Stream.concat(way.stream(), Stream.of(edge.rule()))
                                        .toList());
                        agenda.add(edge.role());
                    }
                }
            }
        }
        return List.of();
    }
}
