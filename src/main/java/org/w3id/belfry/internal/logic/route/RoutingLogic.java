package org.w3id.belfry.internal.logic.route;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLIndividualAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLTransitiveObjectPropertyAxiom;
import org.semanticweb.owlapi.model.SWRLRule;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Once;
import org.w3id.belfry.internal.limit.WorkCounter;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.ModelElement;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.el.ElLogic;
import org.w3id.belfry.internal.logic.horn.CompleteLogic;
import org.w3id.belfry.internal.logic.horn.HornEngine;

/**
 * The logic of an OWL 2 knowledge base with SWRL rules, which gives each goal to the first engine that is exact for it:
 * EL, Horn, HermiT. Where the assertions are many, the Horn engine goes first, as it alone never makes axioms of them.
 */
public final class RoutingLogic implements Logic {
    /** So many assertions are few, and so are as many as there are other axioms. */
    private static final int FEW_ASSERTIONS = 1_000;

    /** With no more assertions than this, one tableau for all questions costs less than a small one for each. */
    private static final int SMALL_TABLEAU = 40;

    /** The axioms that the EL engine and HermiT are given, in which the instances of SWRL rules stand for those. */
    private record Whole(ClassicalLogic logic, Map<LabelledAxiom, List<LabelledAxiom>> rules) {
        Labels translate(Labels labels) {
            return labels.areStated() || rules.isEmpty()
                    ? labels
                    : axiom -> Formula.or(rules.getOrDefault(axiom, List.of(axiom)).stream()
                            .map(labels::of)
                            .toList());
        }
    }

    private final KnowledgeBase knowledgeBase;
    private final boolean asIfLarge;
    private final boolean hasRules;
    private final boolean hasAssertions;

    /** Whether the EL engine and HermiT are given the whole knowledge base only as a last resort. */
    private final boolean hornFirst;

    /** Whether facts may form paths of a transitive property, which the Horn engine alone follows step by step. */
    private final boolean hasPaths;

    private final boolean bounding;
    private final Once<Whole> whole;
    private final Once<Terminology> terminology;
    private final Once<HornEngine> horn;
    private final Once<HornEngine> explaining;

    /** An earlier version's engine, until it is first needed. One that proves unfit must not stay in memory. */
    private final AtomicReference<@Nullable HornEngine> carried;

    /** Indexes the axioms for the engine that comes first. The others are not made until they are needed. */
    public RoutingLogic(KnowledgeBase knowledgeBase, Budget budget) {
        this(knowledgeBase, false, budget);
    }

    /** With {@code asIfLarge}, any assertions are treated as if they were many. */
    RoutingLogic(KnowledgeBase knowledgeBase, boolean asIfLarge, Budget budget) {
        this(knowledgeBase, asIfLarge, null, null, null);
        if (hornFirst) {
            horn.get(budget);
        } else {
            whole.get(budget);
        }
    }

    private RoutingLogic(
            KnowledgeBase knowledgeBase,
            boolean asIfLarge,
            @Nullable ClassicalLogic knownWhole,
            @Nullable Terminology knownTerminology,
            @Nullable HornEngine knownHorn) {
        this.knowledgeBase = knowledgeBase;
        this.asIfLarge = asIfLarge;
        List<LabelledAxiom> schema = knowledgeBase.schema();
        long stated = schema.stream().filter(Terminology::isAboutIndividuals).count();
        long assertions = stated + knowledgeBase.axiomCount() - schema.size();
        hasRules = stated > 0 && schema.stream().anyMatch(axiom -> axiom.axiom() instanceof SWRLRule);
        hasAssertions = assertions > 0;
        hornFirst = asIfLarge || hasRules || assertions > Math.max(FEW_ASSERTIONS, schema.size() - stated);
        Facts facts = knowledgeBase.facts();
        hasPaths = IntStream.range(0, facts.predicateCount())
                        .anyMatch(number -> facts.predicate(number).isOWLObjectProperty() && facts.count(number) > 0)
                && schema.stream().anyMatch(axiom -> axiom.axiom() instanceof OWLTransitiveObjectPropertyAxiom);
        bounding = hornFirst || assertions > SMALL_TABLEAU;
        whole = knownWhole != null ? Once.of(new Whole(knownWhole, Map.of())) : new Once<>(this::whole);
        terminology = knownTerminology != null
                ? Once.of(knownTerminology)
                : new Once<>(budget -> new Terminology(knowledgeBase, budget));
        carried = new AtomicReference<>(knownHorn);
        horn = new Once<>(budget -> Optional.ofNullable(carried.getAndSet(null))
                .filter(engine -> engine.isAsIfFresh(budget))
                .orElseGet(() -> horn(true, budget)));
        explaining = new Once<>(budget -> horn.get(budget).explains() ? horn.get(budget) : horn(false, budget));
    }

    private HornEngine horn(boolean trusting, Budget budget) {
        CompleteLogic complete = (axioms, granted) -> new ClassicalLogic(Signatures.of(axioms), granted);
        return new HornEngine(knowledgeBase, trusting, bounding, complete, budget);
    }

    private Whole whole(Budget budget) {
        if (!hasRules) {
            return new Whole(new ClassicalLogic(knowledgeBase, budget), Map.of());
        }
        Map<LabelledAxiom, List<LabelledAxiom>> instances =
                explaining.get(budget).ruleInstances(budget);
        List<LabelledAxiom> axioms = Stream.concat(
                        knowledgeBase.axioms().stream().filter(axiom -> !(axiom.axiom() instanceof SWRLRule)),
                        instances.keySet().stream())
                .toList();
        return new Whole(new ClassicalLogic(knowledgeBase.plain(axioms), budget), instances);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A revision of facts alone keeps the list of the schema.
    public Optional<Logic> revised(KnowledgeBase revision) {
        boolean sameSchema = revision.schema() == knowledgeBase.schema();
        Optional<ClassicalLogic> relabelled = whole.known()
                .filter(known -> !hornFirst)
                .flatMap(known -> known.logic().relabelled(revision));
        Optional<HornEngine> derived = horn.known()
                .or(() -> Optional.ofNullable(carried.get()))
                .filter(known -> sameSchema)
                .flatMap(known -> known.revised(revision));
        Terminology same = derived.isPresent() ? terminology.known().orElse(null) : null;
        return relabelled.isEmpty() && derived.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new RoutingLogic(revision, asIfLarge, relabelled.orElse(null), same, derived.orElse(null)));
    }

    /** Warnings about unsupported datatypes, about axioms outside OWL 2 DL, and about rules that cannot be run. */
    @Override
    public List<Problem> warnings(Budget budget) {
        return hornFirst
                ? RoutingWarnings.of(knowledgeBase, horn.get(budget), budget)
                : whole.get(budget).logic().warnings(budget);
    }

    @Override
    public Formula lineage(Goal goal, Labels labels, Budget budget) {
        boolean aboutIndividuals = goal == Goal.Defect.INCONSISTENT
                || (goal instanceof Goal.Entailed entailed && entailed.axiom() instanceof OWLIndividualAxiom);
        if (!aboutIndividuals && hornFirst && terminology.get(budget).decides(goal, budget)) {
            return terminology.get(budget).logic().lineage(goal, labels, budget);
        } else if (aboutIndividuals && (hornFirst || (hasAssertions && !staysInEl(goal, budget)))) {
            Optional<Formula> found =
                    (labels.areStated() ? horn : explaining).get(budget).lineage(goal, labels, budget);
            if (found.isPresent()) {
                WorkCounter.HORN.add(1);
                return found.get();
            }
        }
        Whole all = whole.get(budget);
        return all.logic().lineage(goal, all.translate(labels), budget);
    }

    private boolean staysInEl(Goal goal, Budget budget) {
        return !hasPaths && whole.get(budget).logic().staysInEl(goal, budget);
    }

    @Override
    public Pairs match(@Nullable OWLObject subject, Relation relation, @Nullable OWLObject object, Budget budget) {
        if (relation.isAssertion()) {
            // The EL engine does not tell data values apart.
            boolean inEl = !hornFirst
                    && !hasPaths
                    && whole.get(budget).logic().isAllEl()
                    && !(relation instanceof Relation.Attribute)
                    && (object == null || !(object instanceof OWLClassExpression type) || type.isNamed());
            Optional<Pairs> found = inEl || !hasAssertions
                    ? Optional.empty()
                    : horn.get(budget).match(subject, relation, object, budget);
            if (found.isPresent()) {
                return found.get();
            }
        } else if (hornFirst
                && terminology.get(budget).decidesAll()
                && Terminology.isGeneral(subject)
                && Terminology.isGeneral(object)) {
            return terminology.get(budget).logic().match(subject, relation, object, budget);
        }
        return whole.get(budget).logic().match(subject, relation, object, budget);
    }

    @Override
    public ModelElement element(OWLObject thing, Budget budget) {
        if (!(thing instanceof OWLIndividual)) {
            return (hornFirst
                            ? terminology.get(budget).logic()
                            : whole.get(budget).logic())
                    .element(thing, budget);
        } else if (hornFirst) {
            return horn.get(budget).element(thing, budget);
        }
        ClassicalLogic all = whole.get(budget).logic();
        return all.isAllEl()
                ? all.element(thing, budget)
                : ModelElement.listed(this, thing, horn.get(budget).element(thing, budget)::successors, budget);
    }

    /** The axioms beyond EL, each with the engine that it needs. */
    public Map<LabelledAxiom, EngineNeed> needs(Budget budget) {
        Set<LabelledAxiom> reached = horn.get(budget).inexact(true, budget);
        Set<LabelledAxiom> disjunctive = horn.get(budget).inexact(false, budget);
        List<LabelledAxiom> beyond = new ElLogic(knowledgeBase.schema(), knowledgeBase.signature(), budget).uncovered();
        Map<LabelledAxiom, EngineNeed> needs = new LinkedHashMap<>();
        beyond.forEach(
                axiom -> needs.put(axiom, disjunctive.contains(axiom) ? EngineNeed.DL_IF_REACHED : EngineNeed.HORN));
        knowledgeBase.schema().stream()
                .filter(axiom -> reached.contains(axiom) && (hornFirst || !beyond.isEmpty()))
                .forEach(axiom -> needs.put(axiom, EngineNeed.DL));
        return needs;
    }
}
