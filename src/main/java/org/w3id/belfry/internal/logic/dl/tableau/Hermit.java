package org.w3id.belfry.internal.logic.dl.tableau;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.HermiT.blocking.AnywhereBlocking;
import org.semanticweb.HermiT.blocking.PairWiseDirectBlockingChecker;
import org.semanticweb.HermiT.blocking.SingleDirectBlockingChecker;
import org.semanticweb.HermiT.existentials.CreationOrderStrategy;
import org.semanticweb.HermiT.existentials.ExistentialExpansionStrategy;
import org.semanticweb.HermiT.existentials.IndividualReuseStrategy;
import org.semanticweb.HermiT.model.Atom;
import org.semanticweb.HermiT.model.AtomicConcept;
import org.semanticweb.HermiT.model.AtomicRole;
import org.semanticweb.HermiT.model.DLClause;
import org.semanticweb.HermiT.model.DLOntology;
import org.semanticweb.HermiT.model.DLPredicate;
import org.semanticweb.HermiT.model.NegatedAtomicRole;
import org.semanticweb.HermiT.model.Variable;
import org.semanticweb.HermiT.monitor.TableauMonitorAdapter;
import org.semanticweb.HermiT.tableau.BranchingPoint;
import org.semanticweb.HermiT.tableau.DependencySet;
import org.semanticweb.HermiT.tableau.DependencySetFactory;
import org.semanticweb.HermiT.tableau.ExtensionManager;
import org.semanticweb.HermiT.tableau.InterruptFlag;
import org.semanticweb.HermiT.tableau.Node;
import org.semanticweb.HermiT.tableau.ReasoningTaskDescription;
import org.semanticweb.HermiT.tableau.Tableau;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.dl.clauses.DlClauses;
import org.w3id.belfry.internal.logic.dl.normalform.EntailmentCheck;
import org.w3id.belfry.internal.logic.dl.normalform.FreshNames;
import org.w3id.belfry.internal.logic.search.Switches;

/**
 * HermiT's tableau for the clauses of one module, in any world. For one thread at a time.
 *
 * <p>A switch is a fact that its clauses have in their body. It is asserted under a branching point of its own, so the
 * dependency sets that HermiT keeps for backjumping tell which switches each fact and each clash rests on. This is
 * the labelling of the BALC paper's tableau, for one justification at a time.
 */
public final class Hermit {
    private static final Variable PANEL = Variable.create("Panel");
    private static final int GUESSING_ATTEMPTS = 6;

    /** Where an existential restriction finds its successor. */
    enum Shape {
        TREE,
        /** In a node that is there already, unless that leads to a clash. A fact's reasons may then be incomplete. */
        SHARED
    }

    /** How a run ended. */
    public sealed interface Outcome permits TableauModel, Clash {}

    /**
     * There is no model while these switches are on.
     *
     * @param usesTarget whether that is only so because the target was denied
     */
    public record Clash(BitSet switches, boolean usesTarget) implements Outcome {}

    /**
     * What a run is to find a model of.
     *
     * @param denied an atom that must be false
     * @param tolerant whether to go on past a {@link DlClauses#CLASH} that no choice can avoid
     */
    public record Task(
            BitSet on, OWLClass subject, EntailmentCheck.@Nullable Target denied, boolean tolerant, Budget budget) {}

    private final DlClauses clauses;
    private final Shape shape;
    private final int switchCount;
    private final AtomicConcept[] switches;
    private final Tableau tableau;
    private final ExtensionManager facts;
    private final Map<OWLIndividual, Node> nodes = new HashMap<>();

    /** The assumptions, by level, that the last run's clash rests on. */
    private final BitSet conflict = new BitSet();

    private Task task;
    private long mostNodes;
    private long stepsLeft;
    private boolean gaveUp;
    private @Nullable List<List<DlClauses.Assertion>> firstChoices;
    private List<List<DlClauses.Assertion>> guesses = List.of();

    Hermit(DlClauses clauses, Shape shape, Budget budget) {
        this.clauses = clauses;
        this.shape = shape;
        switchCount = clauses.switches.size();
        switches = new AtomicConcept[switchCount];
        Arrays.setAll(switches, number -> AtomicConcept.create("s" + number));
        task = new Task(new BitSet(), OWL.getOWLThing(), null, false, budget);
        List<DLClause> guarded = clauses.clauses.stream().map(this::guarded).toList();
        DLOntology ontology = new DLOntology(
                "",
                guarded,
                Set.of(),
                Set.of(),
                Set.of(),
                new HashSet<>(),
                null,
                new HashSet<>(),
                null,
                null,
                new HashSet<>(),
                clauses.hasInverses,
                true,
                true,
                clauses.hasData);
        AnywhereBlocking blocking = new AnywhereBlocking(
                clauses.hasInverses ? new PairWiseDirectBlockingChecker() : new SingleDirectBlockingChecker(), null);
        ExistentialExpansionStrategy strategy =
                shape == Shape.TREE ? new Tracing(blocking) : new IndividualReuseStrategy(blocking, false);
        InterruptFlag flag = new InterruptFlag(0);
        tableau = Watchdog.watch(
                flag, budget, () -> new Tableau(flag, new Hooks(), strategy, true, ontology, null, new HashMap<>()));
        facts = tableau.getExtensionManager();
    }

    private DLClause guarded(DlClauses.Clause clause) {
        List<Atom> body = new ArrayList<>(clause.body());
        clause.switches().forEach(number -> body.add(Atom.create(switches[number], PANEL)));
        return DLClause.create(clause.head().toArray(Atom[]::new), body.toArray(Atom[]::new));
    }

    /**
     * Most choices about individuals have nothing to do with the task, so those of the first model are guessed again.
     * A guess that takes part in a clash is dropped.
     *
     * @return empty if it takes more nodes or steps than are given
     */
    Optional<Outcome> attempt(Task next, long nodeCount, long steps) {
        task = next;
        mostNodes = nodeCount;
        stepsLeft = steps;
        gaveUp = false;
        guesses = firstChoices == null ? List.of() : firstChoices;
        for (int attempt = 1; !isSatisfiable(); attempt++) {
            if (gaveUp) {
                return Optional.empty();
            } else if (conflict.length() <= switchCount + 1) {
                return Optional.of(new Clash(conflict.get(0, switchCount), conflict.get(switchCount)));
            }
            guesses = IntStream.range(0, attempt < GUESSING_ATTEMPTS ? guesses.size() : 0)
                    .filter(index -> !conflict.get(switchCount + 1 + index))
                    .mapToObj(guesses::get)
                    .toList();
        }
        TableauModel model = new TableauModel(clauses, next, shape, tableau, nodes);
        if (firstChoices == null) {
            firstChoices = model.choices();
        }
        return Optional.of(model);
    }

    private boolean isSatisfiable() {
        conflict.clear();
        ReasoningTaskDescription description = ReasoningTaskDescription.isABoxSatisfiable();
        return Watchdog.watch(
                tableau.getInterruptFlag(),
                task.budget(),
                () -> tableau.isSatisfiable(false, false, null, null, null, null, null, description));
    }

    /** Fills the tableau, which has one node so far. */
    private void load() {
        for (int level = 0; level <= switchCount + guesses.size(); level++) {
            tableau.pushBranchingPoint(new Assumption(tableau));
        }
        DependencySet always = given(Switches.NONE);
        Node panel = tableau.createNewRootConstantNode(always);
        task.on().stream().forEach(number -> facts.addConceptAssertion(switches[number], panel, given(number), true));
        for (OWLIndividual individual : clauses.individuals) {
            Node node = node(individual, always);
            nodes.put(individual, node);
            add(clauses.predicate(individual), individual, null, always);
        }
        add(clauses.predicate(task.subject()), FreshNames.ROOT, null, always);
        for (DlClauses.Assertion assertion : clauses.assertions) {
            if (assertion.guard() == Switches.NONE || task.on().get(assertion.guard())) {
                add(assertion.predicate(), assertion.first(), assertion.second(), given(assertion.guard()));
            }
        }
        EntailmentCheck.Target denied = task.denied();
        if (denied != null) {
            DLPredicate predicate = clauses.predicate(denied.predicate());
            Object negation = predicate instanceof AtomicRole role
                    ? NegatedAtomicRole.create(role)
                    : ((AtomicConcept) predicate).getNegation();
            add(negation, denied.first(), denied.second(), given(switchCount));
        }
        for (int index = 0; index < guesses.size(); index++) {
            DependencySet reason = given(switchCount + 1 + index);
            guesses.get(index).forEach(guess -> add(guess.predicate(), guess.first(), guess.second(), reason));
        }
    }

    private Node node(OWLIndividual individual, DependencySet always) {
        if (individual.equals(FreshNames.ROOT)) {
            return tableau.getFirstTableauNode();
        } else if (clauses.values.contains(individual)) {
            return tableau.createNewConcreteNode(always, tableau.getFirstTableauNode());
        }
        return individual.isNamed() ? tableau.createNewNamedNode(always) : tableau.createNewNINode(always);
    }

    private void add(Object predicate, OWLIndividual first, @Nullable OWLIndividual second, DependencySet reason) {
        if (facts.containsClash()) {
            return;
        }
        facts.addTuple(
                second == null
                        ? new Object[] {predicate, nodes.get(first)}
                        : new Object[] {predicate, nodes.get(first), nodes.get(second)},
                reason,
                true);
    }

    private DependencySet given(int level) {
        DependencySetFactory factory = tableau.getDependencySetFactory();
        return level == Switches.NONE ? factory.emptySet() : factory.addBranchingPoint(factory.emptySet(), level);
    }

    /** Those of the switches that are in the dependency set. */
    static BitSet switchesIn(DependencySet reason, BitSet on) {
        BitSet used = new BitSet();
        on.stream().filter(reason::containsBranchingPoint).forEach(used::set);
        return used;
    }

    /** The branching point of a switch, the denied target or a guess. It has no other branch, so a jump to it ends the run. */
    private final class Assumption extends BranchingPoint {
        private static final long serialVersionUID = 1L;

        Assumption(Tableau tableau) {
            super(tableau);
        }

        @Override
        public void startNextChoice(Tableau unused, DependencySet reason) {
            IntStream.rangeClosed(0, getLevel())
                    .filter(reason::containsBranchingPoint)
                    .forEach(conflict::set);
            facts.setClash(given(Switches.NONE));
        }
    }

    private final class Hooks extends TableauMonitorAdapter {
        private static final long serialVersionUID = 1L;

        /** The steps that a run may take past a clash, since it is then only after an upper bound. */
        private static final long PATIENCE = 2000;

        private @Nullable BitSet tolerated;
        private long patience;

        @Override
        public void saturateStarted() {
            tolerated = null;
            patience = PATIENCE + 20L * clauses.assertions.size();
            load();
        }

        @Override
        public void iterationStarted() {
            if (tolerated != null && patience-- == 0) {
                conflict.or(tolerated);
                facts.setClash(given(Switches.NONE));
            } else if (tolerated == null && (stepsLeft-- == 0 || tableau.getNumberOfNodesInTableau() > mostNodes)) {
                gaveUp = true;
                facts.setClash(given(Switches.NONE));
            }
        }

        @Override
        public void nodeCreated(Node node) {
            task.budget().check(Limit.TABLEAU_SIZE, tableau.getNumberOfNodesInTableau(), "The search for a model");
        }

        @Override
        public void addFactFinished(Object[] tuple, boolean isCore, boolean isNew) {
            if (isNew && DlClauses.CLASH.equals(tuple[0])) {
                DependencySet reason = facts.getTupleDependencySet(tuple);
                if (!task.tolerant() || reason.getMaximumBranchingPoint() > switchCount) {
                    facts.setClash(reason);
                } else if (tolerated == null) {
                    tolerated = switchesIn(reason, task.on());
                }
            }
        }
    }

    /** HermiT keeps no dependency sets for Horn clauses, unless the strategy claims to make choices. */
    private static final class Tracing extends CreationOrderStrategy {
        private static final long serialVersionUID = 1L;

        Tracing(AnywhereBlocking blocking) {
            super(blocking);
        }

        @Override
        public boolean isDeterministic() {
            return false;
        }
    }
}
