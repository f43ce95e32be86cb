package org.w3id.belfry.internal.logic.probel.normalform;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.el.ElConcept;
import org.w3id.belfry.internal.logic.el.ElNormalForm;
import org.w3id.belfry.internal.logic.el.ElRole;

/**
 * Adds P~p C and P~p r to EL's normal form. There each is a concept or a role like any other, and the tables here say
 * what it stands for. Once built it is only read, by any number of threads.
 */
public final class ProbElTerms extends ElNormalForm {
    /** What the conclusion P~p filler demands. */
    public record Likelihood(Threshold threshold, ElConcept filler) {}

    /** The condition P~p A, filed under A. */
    public record Measure(Threshold threshold, ElConcept condition) {}

    private record ModalRole(Modality modality, ElRole plain) {}

    private final ProbabilisticNames names;

    /** A probabilistic name as a condition is the concept of that name, which demands nothing. */
    private final Map<OWLObject, ElConcept> conclusions;

    private final Map<ElConcept, Likelihood> likelihoods;
    private final Map<ElConcept, List<Measure>> measures;
    private final Map<ElRole, ModalRole> modalRoles;
    private final Set<ElRole> askedPossibly = new HashSet<>();

    /** Copies of the concepts that set off a question's conditions, as no rule may be added to a shared one. */
    private final Map<ElConcept, ElConcept> copies = new HashMap<>();

    private boolean probabilisticRoles;

    ProbElTerms(ProbabilisticNames names) {
        this.names = names;
        conclusions = new HashMap<>();
        likelihoods = new Object2ObjectOpenHashMap<>();
        measures = new Object2ObjectOpenHashMap<>();
        modalRoles = new Object2ObjectOpenHashMap<>();
        names.concepts().keySet().forEach(name -> conclusions.put(name, auxiliary()));
    }

    /** An extension, for the expressions of a question. */
    public ProbElTerms(ProbElTerms base) {
        super(base);
        names = base.names;
        conclusions = base.conclusions;
        likelihoods = base.likelihoods;
        measures = base.measures;
        modalRoles = base.modalRoles;
    }

    /** Gives each probabilistic name its meaning, once the axioms are indexed. */
    void define(Budget budget) {
        names.roles().keySet().forEach(this::role);
        names.concepts().forEach((name, concept) -> {
            budget.checkTime();
            likelihoods.put(conclusion(name), new Likelihood(concept.threshold(), conclusion(concept.operand())));
            measures.computeIfAbsent(condition(concept.operand()), unused -> new ArrayList<>(1))
                    .add(new Measure(concept.threshold(), condition(name)));
            // Where the operand leads back to the name, nothing else would recognise it.
            include(conclusion(name), condition(name), null);
        });
        concepts().forEach(this::noteRole);
    }

    /** An extension in which the rules run forwards to the conditions too. */
    public ProbElTerms with(Collection<OWLObject> concluded, Collection<OWLObject> conditions) {
        ProbElTerms extension = new ProbElTerms(this);
        extension.askedPossibly.addAll(askedPossibly);
        extension.probabilisticRoles = probabilisticRoles;
        concluded.forEach(extension::conclusion);
        conditions.forEach(extension::condition);
        for (ElConcept concept : extension.concepts()) {
            concept.fileUnder(trigger -> extension.copies.computeIfAbsent(trigger, ElConcept::copy));
            extension.noteRole(concept);
        }
        return extension;
    }

    private void noteRole(ElConcept concept) {
        if (concept.definition instanceof ElConcept.Successor successor) {
            probabilisticRoles |= modalRoles.containsKey(successor.role());
        } else if (concept.definition instanceof ElConcept.Premise premise) {
            probabilisticRoles |= modalRoles.containsKey(premise.role());
            if (modality(premise.role()) == Modality.POSSIBLY) {
                askedPossibly.add(plain(premise.role()));
            }
        }
    }

    @Override
    public ElConcept conclusion(OWLObject expression) {
        ElConcept probabilistic = expression instanceof OWLClass ? conclusions.get(expression) : null;
        return probabilistic != null ? probabilistic : super.conclusion(expression);
    }

    /** A target of P&gt;0 r is possibly in the range of r, and one of P=1 r certainly. */
    @Override
    protected ElRole role(OWLObjectPropertyExpression property) {
        ElRole role = super.role(property);
        ProbabilisticNames.Role probabilistic = names.roles().get(property.asOWLObjectProperty());
        if (probabilistic != null && !modalRoles.containsKey(role)) {
            ElRole plain = super.role(probabilistic.operand());
            Threshold threshold = probabilistic.threshold();
            Modality modality = threshold.equals(Threshold.CERTAIN) ? Modality.CERTAINLY : Modality.POSSIBLY;
            modalRoles.put(role, new ModalRole(modality, plain));
            if (plain.range != null) {
                role.range = auxiliary();
                likelihoods.put(role.range, new Likelihood(threshold, plain.range));
            }
        }
        return role;
    }

    @Override
    public boolean isBottomConcluded() {
        return super.isBottomConcluded() || likelihoods.values().stream().anyMatch(each -> each.filler() == bottom);
    }

    public @Nullable Likelihood likelihood(ElConcept concept) {
        return likelihoods.get(concept);
    }

    public List<Measure> measures(ElConcept concept) {
        return measures.getOrDefault(concept, List.of());
    }

    /** As {@link ElConcept#conjunctions}, with those of the question. */
    public Int2ObjectMap<ElConcept> conjunctions(ElConcept concept) {
        return copies.getOrDefault(concept, concept).conjunctions();
    }

    /** The concepts defined by a premise with this filler, those of the question too. */
    public Collection<ElConcept> premises(ElConcept concept) {
        return copies.getOrDefault(concept, concept).premises().values();
    }

    public Modality modality(ElRole role) {
        ModalRole modal = modalRoles.get(role);
        return modal == null ? Modality.PLAIN : modal.modality();
    }

    /** The r of P~p r, or the role itself. */
    public ElRole plain(ElRole role) {
        ModalRole modal = modalRoles.get(role);
        return modal == null ? role : modal.plain();
    }

    /** Whether a probabilistic role occurs. */
    public boolean hasProbabilisticRoles() {
        return probabilisticRoles;
    }

    /** Whether some condition is about P&gt;0 of this role. */
    public boolean asksPossibly(ElRole role) {
        return askedPossibly.contains(role);
    }
}
