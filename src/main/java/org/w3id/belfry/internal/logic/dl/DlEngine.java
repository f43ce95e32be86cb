package org.w3id.belfry.internal.logic.dl;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Caches;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.dl.clauses.ModuleEncoder;
import org.w3id.belfry.internal.logic.dl.locality.LocalityModule;
import org.w3id.belfry.internal.logic.dl.locality.ModuleSummary;
import org.w3id.belfry.internal.logic.dl.locality.Theory;
import org.w3id.belfry.internal.logic.dl.normalform.DlProfile;
import org.w3id.belfry.internal.logic.dl.normalform.DlStatement;
import org.w3id.belfry.internal.logic.dl.normalform.EntailmentCheck;
import org.w3id.belfry.internal.logic.dl.normalform.Roles;
import org.w3id.belfry.internal.logic.dl.normalform.Rule;
import org.w3id.belfry.internal.logic.dl.tableau.TableauModel;
import org.w3id.belfry.internal.logic.dl.tableau.TableauSession;

/** Reasons in OWL 2 DL about one knowledge base, a module at a time. Thread-safe. */
public final class DlEngine {
    private static final int REMEMBERED_FACTS = 3_000_000;

    private record Key(LocalityModule module, List<DlStatement> assumptions) {}

    private final Theory theory;

    /** A session is taken out while it is in use, so no two threads ever have the same. */
    private final Cache<Key, TableauSession> idle =
            Caches.bounded(REMEMBERED_FACTS, (key, session) -> session.weight());

    /**
     * Translates and indexes the axioms.
     *
     * @param hard the axioms that {@link ReducedGoal#isHard} is to look for
     */
    public DlEngine(KnowledgeBase knowledgeBase, Collection<LabelledAxiom> hard, Budget budget) {
        Set<LabelledAxiom> identities = Collections.newSetFromMap(new IdentityHashMap<>());
        identities.addAll(hard);
        theory = new Theory(knowledgeBase, identities, budget);
    }

    /** Whether the axiom is entailed. */
    public ReducedGoal entails(OWLAxiom axiom) {
        return new ReducedGoal(this, EntailmentCheck.of(axiom, theory.roles()), theory.stated(axiom));
    }

    /** The modules that together decide, in a consistent world, whether the axiom is entailed. */
    public List<ModuleSummary> modules(OWLAxiom axiom) {
        return EntailmentCheck.of(axiom, theory.roles()).stream()
                .map(probe -> new ModuleSummary(theory.module(probe)))
                .toList();
    }

    /** Whether the axioms contradict what is stated about these individuals and all that they are linked with. */
    public ReducedGoal contradicts(List<OWLIndividual> individuals) {
        return new ReducedGoal(this, List.of(EntailmentCheck.consistency(individuals)), Formula.Constant.FALSE);
    }

    /** One individual from each of the groups that cannot affect each other. */
    public List<OWLIndividual> representatives(Budget budget) {
        Set<OWLObject> seen = new HashSet<>();
        List<OWLIndividual> representatives = new ArrayList<>();
        for (OWLIndividual individual : theory.individuals()) {
            if (!seen.contains(individual)) {
                budget.checkTime();
                representatives.add(individual);
                seen.addAll(theory.module(EntailmentCheck.consistency(List.of(individual)))
                        .symbols());
            }
        }
        return representatives;
    }

    /** The surveys that find the candidates of listings. */
    public ModelCandidates surveys() {
        return new ModelCandidates(this);
    }

    /** Warnings about unsupported datatypes and, if asked for, about what lies outside OWL 2 DL. */
    public List<Problem> warnings(boolean profile, Budget budget) {
        return DlProfile.warnings(
                theory.rules(), profile ? DlProfile.violations(theory.rules(), theory.roles(), budget) : List.of());
    }

    Theory theory() {
        return theory;
    }

    Bounds search(EntailmentCheck probe, Boundary known, int rounds, Consumer<TableauModel> witnesses, Budget budget) {
        Key key = new Key(theory.module(probe), probe.assumptions());
        TableauSession session = idle.asMap().remove(key);
        if (session == null) {
            List<Rule> rules = withAssumptions(key.module().rules(), probe);
            Roles roles = new Roles(rules);
            if (!DlProfile.violations(rules, roles, budget).isEmpty()) {
                return narrowSession(probe, LabelledAxiom::label, budget)
                        .search(probe, known, rounds, witnesses, budget);
            }
            session = new TableauSession(
                    ModuleEncoder.encode(rules, key.module().symbols(), roles, LabelledAxiom::label, budget), budget);
        }
        Bounds bounds = session.search(probe, known, rounds, witnesses, budget);
        idle.put(key, session);
        return bounds;
    }

    /** A session with only the rules that can help to prove this probe, which must be within OWL 2 DL. */
    TableauSession narrowSession(EntailmentCheck probe, Function<LabelledAxiom, Formula> labels, Budget budget) {
        LocalityModule module = theory.module(probe);
        List<Rule> rules = withAssumptions(module.rulesFor(probe), probe);
        Roles roles = new Roles(rules);
        List<DlProfile.Violation> violations = DlProfile.violations(rules, roles, budget);
        if (!violations.isEmpty()) {
            throw Refusals.invalid(violations.get(0).message());
        }
        return new TableauSession(ModuleEncoder.encode(rules, module.symbols(), roles, labels, budget), budget);
    }

    /** Whether the probe's whole module is within OWL 2 DL, so that its models say all about it. */
    boolean isDecidable(EntailmentCheck probe, Budget budget) {
        LocalityModule module = theory.module(probe);
        List<Rule> rules = withAssumptions(module.rules(), probe);
        return idle.getIfPresent(new Key(module, probe.assumptions())) != null
                || DlProfile.violations(rules, new Roles(rules), budget).isEmpty();
    }

    private static List<Rule> withAssumptions(List<Rule> rules, EntailmentCheck probe) {
        return Stream.concat(rules.stream(), probe.assumptions().stream().map(statement -> new Rule(statement, null)))
                .toList();
    }
}
