package org.w3id.belfry.internal.logic.dl.tableau;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.HermiT.model.AtLeast;
import org.semanticweb.HermiT.model.AtomicRole;
import org.semanticweb.HermiT.model.DLPredicate;
import org.semanticweb.HermiT.tableau.DependencySet;
import org.semanticweb.HermiT.tableau.ExtensionTable;
import org.semanticweb.HermiT.tableau.Node;
import org.semanticweb.HermiT.tableau.Tableau;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.w3id.belfry.internal.logic.dl.clauses.DlClauses;
import org.w3id.belfry.internal.logic.dl.normalform.EntailmentCheck;
import org.w3id.belfry.internal.logic.dl.normalform.FreshNames;
import org.w3id.belfry.internal.logic.dl.normalform.Roles;
import org.w3id.belfry.internal.logic.search.Switches;

/**
 * A copy of a completed tableau. Unless it holds a {@link DlClauses#CLASH}, it describes a model of every world that
 * has no other switches on, so what it lacks is entailed in none of them.
 */
public final class TableauModel implements Hermit.Outcome {
    /** A node of the tableau. */
    public static final class Element {
        public final Map<Object, Fact> labels = new HashMap<>(8);
        final List<Fact> edges = new ArrayList<>(2);
        public final List<OWLIndividual> names = new ArrayList<>(0);

        @Nullable
        Element parent;

        boolean blocked;

        /** Whether it takes part in blocking, so that it stands for many elements of the model. */
        boolean repeated;

        @Nullable
        Fact edge(Object role, Element to) {
            for (Fact edge : edges.size() <= to.edges.size() ? edges : to.edges) {
                if (edge.predicate.equals(role) && edge.from.equals(this) && to.equals(edge.to)) {
                    return edge;
                }
            }
            return null;
        }
    }

    /** A label or an edge. Facts are equal only if they are the same. */
    public static final class Fact {
        final Object predicate;
        final Element from;
        final @Nullable Element to;
        final DependencySet reason;

        /** Earlier facts have lower ranks. */
        final int rank;

        Fact(Object predicate, Element from, @Nullable Element to, DependencySet reason, int rank) {
            this.predicate = predicate;
            this.from = from;
            this.to = to;
            this.reason = reason;
            this.rank = rank;
        }
    }

    public final DlClauses clauses;
    final BitSet on;
    final OWLClass subject;
    public final List<Element> elements = new ArrayList<>();
    final List<Fact> clashes = new ArrayList<>();
    private final Map<OWLIndividual, Element> named = new HashMap<>();
    private final Hermit.Shape shape;
    private int size;

    TableauModel(
            DlClauses clauses, Hermit.Task task, Hermit.Shape shape, Tableau tableau, Map<OWLIndividual, Node> nodes) {
        this.clauses = clauses;
        this.shape = shape;
        on = task.on();
        subject = task.subject();
        Element[] byNumber = new Element[tableau.getNumberOfNodesInTableau() + 1];
        for (Node node = tableau.getFirstTableauNode(); node != null; node = node.getNextTableauNode()) {
            Element element = new Element();
            byNumber[node.getNodeID()] = element;
            if (node.isActive()) {
                elements.add(element);
                place(element, node, byNumber);
            }
        }
        nodes.forEach((individual, node) -> {
            Element element = byNumber[node.getCanonicalNode().getNodeID()];
            named.put(individual, element);
            element.names.add(individual);
        });
        copy(tableau.getExtensionManager().getBinaryExtensionTable(), byNumber);
        copy(tableau.getExtensionManager().getTernaryExtensionTable(), byNumber);
    }

    /** A parent and a blocker come before their node. */
    private void place(Element element, Node node, Element[] byNumber) {
        element.parent =
                node.getParent() == null ? null : byNumber[node.getParent().getNodeID()];
        element.blocked = node.isBlocked();
        element.repeated = node.isBlocked();
        if (node.isDirectlyBlocked()) {
            byNumber[node.getBlocker().getNodeID()].repeated = true;
            if (clauses.hasInverses) {
                byNumber[node.getParent().getNodeID()].repeated = true;
                byNumber[node.getBlocker().getParent().getNodeID()].repeated = true;
            }
        }
    }

    private void copy(ExtensionTable table, Element[] byNumber) {
        ExtensionTable.Retrieval all = table.createRetrieval(new boolean[table.getArity()], ExtensionTable.View.TOTAL);
        Object[] tuple = all.getTupleBuffer();
        for (all.open(); !all.afterLast(); all.next()) {
            Element from = byNumber[((Node) tuple[1]).getNodeID()];
            if (tuple.length == 2) {
                Fact label = new Fact(tuple[0], from, null, all.getDependencySet(), size++);
                from.labels.put(tuple[0], label);
                if (DlClauses.CLASH.equals(tuple[0])) {
                    clashes.add(label);
                }
            } else if (tuple[0] instanceof AtomicRole) {
                Element to = byNumber[((Node) tuple[2]).getNodeID()];
                Fact edge = new Fact(tuple[0], from, to, all.getDependencySet(), size++);
                from.edges.add(edge);
                if (!to.equals(from)) {
                    to.edges.add(edge);
                }
            }
        }
    }

    /** The number of facts. */
    int size() {
        return size;
    }

    public @Nullable Element element(OWLIndividual individual) {
        return named.get(individual);
    }

    @Nullable
    Fact fact(Object predicate, OWLIndividual first, @Nullable OWLIndividual second) {
        Element from = named.get(first);
        Element to = second == null ? from : named.get(second);
        if (from == null || to == null) {
            return null;
        }
        return second == null ? from.labels.get(predicate) : from.edge(predicate, to);
    }

    @Nullable
    Fact fact(EntailmentCheck.@Nullable Target target) {
        return target == null ? null : fact(clauses.predicate(target.predicate()), target.first(), target.second());
    }

    /** The switches from which the target follows, if it was derived without a choice and its reasons are whole. */
    Optional<BitSet> proof(EntailmentCheck.Target target) {
        // An individual's nominal has the reason why it is at its element.
        Stream<@Nullable Fact> places = Stream.concat(Stream.of(target.first()), Stream.ofNullable(target.second()))
                .map(individual -> fact(clauses.predicate(individual), individual, null));
        BitSet switches = new BitSet();
        for (Fact fact :
                Stream.concat(Stream.<@Nullable Fact>of(fact(target)), places).toList()) {
            if (fact == null
                    || shape != Hermit.Shape.TREE
                    || fact.reason.getMaximumBranchingPoint() >= clauses.switches.size()) {
                return Optional.empty();
            }
            switches.or(Hermit.switchesIn(fact.reason, on));
        }
        return Optional.of(switches);
    }

    /** For each individual, the facts about it that rest on a choice, as far as they can be asserted again. */
    List<List<DlClauses.Assertion>> choices() {
        List<List<DlClauses.Assertion>> choices = new ArrayList<>();
        for (Element element : elements) {
            List<DlClauses.Assertion> own = !isIndividual(element)
                    ? List.of()
                    : Stream.concat(element.labels.values().stream(), element.edges.stream())
                            .filter(fact -> fact.from.equals(element) && isChoice(fact))
                            .sorted(Comparator.comparingInt(fact -> fact.rank))
                            .map(fact -> new DlClauses.Assertion(
                                    (DLPredicate) fact.predicate,
                                    element.names.get(0),
                                    fact.to == null ? null : fact.to.names.get(0),
                                    Switches.NONE))
                            .toList();
            if (!own.isEmpty()) {
                choices.add(own);
            }
        }
        return choices;
    }

    private boolean isIndividual(Element element) {
        return element.names.size() == 1
                && !element.names.contains(FreshNames.ROOT)
                && !clauses.values.containsAll(element.names);
    }

    private boolean isChoice(Fact fact) {
        return fact.reason.getMaximumBranchingPoint() > clauses.switches.size()
                && (fact.to == null
                        ? fact.predicate instanceof AtLeast || clauses.symbol(fact.predicate) instanceof OWLClass
                        : isIndividual(fact.to));
    }

    /** The classes, nominals and data ranges of an element. */
    public Stream<OWLObject> symbols(Element element) {
        return element.labels.keySet().stream().flatMap(predicate -> Stream.ofNullable(clauses.symbol(predicate)));
    }

    /** What the individual has the role to. */
    public Stream<Element> successors(OWLIndividual individual, OWLPropertyExpression role) {
        Element element = named.get(individual);
        Object predicate = clauses.predicate(Roles.named(role));
        return Stream.ofNullable(element)
                .flatMap(each -> each.edges.stream())
                .filter(edge -> edge.predicate.equals(predicate)
                        && Objects.equals(role.isNamed() ? edge.from : edge.to, element))
                .flatMap(edge -> Stream.ofNullable(role.isNamed() ? edge.to : edge.from));
    }
}
