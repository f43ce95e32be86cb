package org.w3id.belfry.internal.logic.dl.tableau;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClass;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.dl.clauses.DlClauses;
import org.w3id.belfry.internal.logic.dl.normalform.EntailmentCheck;
import org.w3id.belfry.internal.logic.search.BoundarySearch;
import org.w3id.belfry.internal.logic.search.Oracle;

/**
 * The tableau of one module and one set of assumptions, with what it has found out about its latest subject. That
 * lets goals share their work: one model refutes many, and one clash proves all. For one thread at a time.
 */
public final class TableauSession {
    private static final int MODELS = 64;
    private static final int MODEL_FACTS = 1_000_000;
    private static final int CLASHES = 1024;

    private final DlClauses clauses;
    private final Tableaux tableaux;
    private final List<TableauModel> models = new ArrayList<>();
    private final Map<TableauModel, Submodels> submodels = new HashMap<>();
    private final Set<BitSet> clashes = new LinkedHashSet<>();
    private OWLClass subject = OWL.getOWLThing();

    public TableauSession(DlClauses clauses, Budget budget) {
        this.clauses = clauses;
        tableaux = new Tableaux(clauses, budget);
    }

    /** Roughly its memory, in facts. */
    public int weight() {
        return 1000 + 20 * clauses.clauses.size() + clauses.assertions.size() + facts();
    }

    private int facts() {
        return models.stream().mapToInt(TableauModel::size).sum();
    }

    /**
     * Searches for the worlds in which the probe succeeds.
     *
     * @param witnesses is shown the models that speak for the other worlds
     */
    public Bounds search(
            EntailmentCheck probe, Boundary known, int rounds, Consumer<TableauModel> witnesses, Budget budget) {
        if (!probe.subject().equals(subject)) {
            subject = probe.subject();
            models.clear();
            submodels.clear();
            clashes.clear();
        }
        return BoundarySearch.run(
                clauses.switches, new Questions(probe.target(), witnesses, budget), known, rounds, budget);
    }

    private Hermit.Outcome run(BitSet on, EntailmentCheck.@Nullable Target denied, boolean tolerant, Budget budget) {
        Hermit.Outcome outcome = tableaux.run(new Hermit.Task(on, subject, denied, tolerant, budget));
        if (outcome instanceof TableauModel model) {
            // The first model stays: it is the one with the most switches on.
            while (models.size() > 1 && (models.size() >= MODELS || facts() > MODEL_FACTS)) {
                submodels.remove(models.remove(1));
            }
            models.add(model);
            model.clashes.forEach(clash -> remember(Hermit.switchesIn(clash.reason, on)));
        } else if (outcome instanceof Hermit.Clash clash && !clash.usesTarget()) {
            remember(clash.switches());
        }
        return outcome;
    }

    private void remember(BitSet clash) {
        if (clashes.size() < CLASHES) {
            clashes.add(clash);
        }
    }

    private static boolean isWithin(BitSet some, BitSet all) {
        BitSet rest = (BitSet) some.clone();
        rest.andNot(all);
        return rest.isEmpty();
    }

    /** Answers from memory where it can. */
    private final class Questions implements Oracle {
        private final EntailmentCheck.@Nullable Target target;
        private final Consumer<TableauModel> witnesses;
        private final Budget budget;
        private final Set<TableauModel> used = Collections.newSetFromMap(new WeakHashMap<>());

        Questions(EntailmentCheck.@Nullable Target target, Consumer<TableauModel> witnesses, Budget budget) {
            this.target = target;
            this.witnesses = witnesses;
            this.budget = budget;
        }

        @Override
        public Optional<Ceiling> ceiling(BitSet on) {
            if (models.isEmpty() && clashes.stream().noneMatch(clash -> isWithin(clash, on))) {
                run(on, null, true, budget);
            }
            Optional<TableauModel> model = models.stream()
                    .filter(each -> !used.contains(each) && isWithin(on, each.on))
                    .min(Comparator.comparing(each -> !refutes(each)));
            if (model.isEmpty()
                    || (!refutes(model.get())
                            && !used.isEmpty()
                            && remembered(on).isPresent())) {
                return Optional.empty();
            }
            return Optional.of(ceiling(model.get()));
        }

        private Ceiling ceiling(TableauModel model) {
            used.add(model);
            witnesses.accept(model);
            if (refutes(model) || clauses.switches.size() == 0) {
                return new Ceiling(model.on, refutes(model) ? Boundary.NEVER : Boundary.ALWAYS);
            }
            return new Ceiling(
                    model.on, submodels.computeIfAbsent(model, Submodels::new).demanding(model.fact(target), budget));
        }

        private boolean refutes(TableauModel model) {
            return model.clashes.isEmpty() && model.fact(target) == null;
        }

        private Optional<BitSet> remembered(BitSet on) {
            Stream<BitSet> proofs =
                    target == null ? Stream.empty() : models.stream().flatMap(model -> model.proof(target).stream());
            return Stream.concat(clashes.stream(), proofs)
                    .filter(proof -> isWithin(proof, on))
                    .findFirst();
        }

        @Override
        public Optional<BitSet> proof(BitSet on) {
            Optional<BitSet> remembered = remembered(on);
            if (remembered.isPresent()) {
                return remembered;
            }
            Optional<TableauModel> refutation = models.stream()
                    .filter(model -> refutes(model) && isWithin(on, model.on))
                    .findFirst();
            Hermit.Outcome outcome = refutation.isPresent() ? refutation.get() : run(on, target, false, budget);
            if (outcome instanceof Hermit.Clash clash) {
                return Optional.of(clash.switches());
            }
            witnesses.accept((TableauModel) outcome);
            return Optional.empty();
        }
    }
}
