package org.w3id.belfry.internal.logic.el;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.ModelElement;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;

/**
 * The glass-box reasoner of the BEL paper. A boundary is exact if none of the {@link #uncovered} axioms can affect
 * its goal, and a lower bound otherwise.
 */
public final class ElLogic implements Logic {
    private final ElIndex index;
    private final Relabelling current;
    private final Signature signature;
    private final ElSaturation.Store possible;
    private final ElSaturation.Store certain;

    /** Indexes the axioms. Nothing is derived until it is asked for. */
    public ElLogic(List<LabelledAxiom> axioms, Signature signature, Budget budget) {
        this.index = new ElIndex(new ElNormalForm(), axioms, budget);
        this.current = new Relabelling(axioms);
        this.signature = signature;
        this.possible = new ElSaturation.Store(index.normalForm(), AxiomsInForce.POSSIBLE);
        this.certain = axioms.stream().allMatch(LabelledAxiom::isCertain)
                ? possible
                : new ElSaturation.Store(index.normalForm(), AxiomsInForce.CERTAIN);
    }

    private ElLogic(ElLogic old, Relabelling current) {
        this.index = old.index;
        this.current = current;
        this.signature = old.signature;
        this.possible = old.possible;
        this.certain = old.certain;
    }

    /** The logic for the same axioms under other labels, with the index and all that is derived so far. */
    public Optional<ElLogic> relabelled(List<LabelledAxiom> axioms) {
        return current.to(axioms).map(relabelling -> new ElLogic(this, relabelling));
    }

    /** The axioms that are beyond EL. Only such parts of them as are in EL are used. */
    public List<LabelledAxiom> uncovered() {
        return index.uncovered().stream().map(current::of).toList();
    }

    /** Whether no axiom is beyond EL. */
    public boolean coversAll() {
        return index.uncovered().isEmpty();
    }

    /** Whether the goal itself is within EL. Any other is refused. */
    public boolean covers(Goal goal) {
        return !(goal instanceof Goal.Entailed entailed)
                || inclusions(entailed.axiom()).isPresent();
    }

    private static Optional<List<Inclusion>> inclusions(OWLAxiom goal) {
        return Inclusion.asked(goal, ElFragment.ASSUMPTION::covers, ElFragment.CONDITION::covers);
    }

    @Override
    public Formula lineage(Goal goal, Labels labels, Budget budget) {
        if (goal instanceof Goal.Defect defect) {
            return Formula.or(emptiness(defect, labels, budget));
        }
        OWLAxiom axiom = ((Goal.Entailed) goal).axiom();
        ElNormalForm normalForm = new ElNormalForm(index.normalForm());
        List<Inclusion> inclusions =
                inclusions(axiom).orElseThrow(() -> Refusals.invalid("The question " + axiom + " is beyond EL."));
        ElSaturation saturation = new ElSaturation(possible, budget);
        Tracer tracer = tracer(normalForm, labels);
        List<Formula> parts = new ArrayList<>(inclusions.size());
        for (Inclusion inclusion : inclusions) {
            SaturationContext context = saturation.of(normalForm.conclusion(inclusion.sub()));
            parts.add(tracer.entailed(context, normalForm.condition(inclusion.sup()), budget));
        }
        return Formula.and(parts);
    }

    /** For each individual or class whose being empty is the defect, the lineage of that. */
    private List<Formula> emptiness(Goal.Defect defect, Labels labels, Budget budget) {
        if (!index.hasBottom()) {
            return List.of();
        }
        ElNormalForm normalForm = new ElNormalForm(index.normalForm());
        Stream<ElConcept> suspects = defect == Goal.Defect.INCONSISTENT
                ? Stream.concat(
                        Stream.of(normalForm.top), index.individuals().stream().map(normalForm::named))
                : signature.classes().stream().map(normalForm::named);
        Tracer tracer = tracer(normalForm, labels);
        return suspects.map(new ElSaturation(possible, budget)::of)
                .filter(context -> context.has(normalForm.bottom))
                .map(context -> tracer.entailed(context, normalForm.bottom, budget))
                .toList();
    }

    private Tracer tracer(ElNormalForm normalForm, Labels labels) {
        return new Tracer(normalForm, labels, current, labels.areStated() ? certain : null);
    }

    /** Of a class expression it uses the conjuncts that are within EL. */
    @Override
    public ModelElement element(OWLObject thing, Budget budget) {
        ElNormalForm normalForm = new ElNormalForm(index.normalForm());
        ElConcept root = thing instanceof OWLClassExpression type && type.isAnonymous()
                ? normalForm.conclusion(OWL.getOWLObjectIntersectionOf(Stream.concat(
                        Stream.of(OWL.getOWLThing()), type.conjunctSet().filter(ElFragment.ASSUMPTION::covers))))
                : normalForm.named(thing);
        SaturationContext context = new ElSaturation(possible, budget).of(root);
        return new ContextElement(context, normalForm, tracer(normalForm, Labels.STATED), budget);
    }

    @Override
    public Pairs match(@Nullable OWLObject subject, Relation relation, @Nullable OWLObject object, Budget budget) {
        return new ElCandidates(index, signature, new ElSaturation(possible, budget))
                .match(subject, relation, object, signature);
    }
}
