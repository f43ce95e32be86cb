package org.w3id.belfry.internal.logic.probel.normalform;

import static java.util.Objects.requireNonNull;
import static org.w3id.belfry.internal.kb.ProbabilisticNames.isInEl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObjectHasValue;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLObjectPropertyRangeAxiom;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.limit.Budget;

/** The axioms of a knowledge base in normal form, as far as they are in the language of this package. Immutable. */
public final class ProbElIndex {
    /**
     * Values come from assertions alone, and nothing in the language can make two individuals equal. So these axioms
     * can at most contradict plain assertions, which the ordinary logic sees.
     */
    private static final Set<AxiomType<?>> INERT = Set.of(
            AxiomType.DIFFERENT_INDIVIDUALS,
            AxiomType.DATA_PROPERTY_RANGE,
            AxiomType.FUNCTIONAL_DATA_PROPERTY,
            AxiomType.DATATYPE_DEFINITION);

    private final ProbabilisticNames names;
    private final ProbElNormalForm normalForm;
    private final Set<OWLAxiom> foreign = new HashSet<>();
    private final Set<OWLIndividual> individuals = new LinkedHashSet<>();
    private final Map<ProbElRole, List<ProbElRole>> subRoles = new HashMap<>();
    private final boolean hasBottom;
    private boolean probabilisticLinks;

    public ProbElIndex(KnowledgeBase knowledgeBase, Budget budget) {
        names = knowledgeBase.probabilistic();
        normalForm = new ProbElNormalForm(names);
        List<LabelledAxiom> rest = knowledgeBase.axioms().stream()
                .filter(axiom -> !addAboutRoles(axiom))
                .toList();
        spreadRanges(rest, budget);
        normalForm.defineProbabilisticConcepts(budget);
        for (LabelledAxiom axiom : rest) {
            budget.checkTime();
            if (!add(axiom)) {
                foreign.add(axiom.axiom());
                axiom.axiom().individualsInSignature().forEach(individuals::add);
                axiom.axiom().anonymousIndividuals().forEach(individuals::add);
            }
        }
        knowledgeBase.signature().classes().forEach(normalForm::conclusion);
        knowledgeBase.signature().individuals().forEach(normalForm::conclusion);
        hasBottom = normalForm.concepts().anyMatch(this::impliesBottom);
    }

    public ProbElNormalForm normalForm() {
        return normalForm;
    }

    /** The axioms that are left out. */
    public Set<OWLAxiom> foreign() {
        return foreign;
    }

    /** The individuals, anonymous ones too, that an assertion is about. */
    public Set<OWLIndividual> individuals() {
        return individuals;
    }

    /** Whether anything implies ⊥. If not, the indexed axioms leave every class satisfiable. */
    public boolean hasBottom() {
        return hasBottom;
    }

    private boolean impliesBottom(ProbElConcept concept) {
        ProbElConcept bottom = normalForm.bottom;
        return (concept.demand != null && concept.demand.filler() == bottom)
                || normalForm.triggers(concept).supers().stream().anyMatch(told -> told.sup() == bottom);
    }

    /** Whether a probabilistic role is asserted between individuals. */
    public boolean hasProbabilisticLinks() {
        return probabilisticLinks;
    }

    private boolean addAboutRoles(LabelledAxiom axiom) {
        Optional<List<RoleInclusion>> inclusions = RoleInclusion.stated(axiom.axiom(), names);
        for (RoleInclusion inclusion : inclusions.orElse(List.of())) {
            ProbElRole path = normalForm.role(inclusion.chain().get(0));
            boolean transitive = inclusion.chain().equals(List.of(inclusion.sup(), inclusion.sup()));
            for (OWLObjectPropertyExpression step :
                    inclusion.chain().subList(1, inclusion.chain().size())) {
                ProbElRole longer = new ProbElRole();
                normalForm.role(step).continuesChain = true;
                path.chains.add(new ProbElRole.Chain(normalForm.role(step), longer, transitive));
                path = longer;
            }
            ProbElRole sup = normalForm.role(inclusion.sup());
            path.supers.add(new ToldStep<>(sup, axiom));
            subRoles.computeIfAbsent(sup, role -> new ArrayList<>()).add(path);
        }
        return inclusions.isPresent();
    }

    /** Gives each role with a range, and each role below it, a concept for its targets. */
    private void spreadRanges(List<LabelledAxiom> axioms, Budget budget) {
        Deque<ProbElRole> open = new ArrayDeque<>();
        for (LabelledAxiom axiom : axioms) {
            if (axiom.axiom() instanceof OWLObjectPropertyRangeAxiom range && isPlain(range)) {
                open.add(normalForm.role(range.getProperty()));
            }
        }
        List<ProbElRole> ranged = new ArrayList<>();
        while (!open.isEmpty()) {
            budget.checkTime();
            ProbElRole role = open.remove();
            if (role.range == null) {
                role.range = new ProbElConcept(null);
                ranged.add(role);
                open.addAll(subRoles.getOrDefault(role, List.of()));
            }
        }
        for (ProbElRole role : ranged) {
            for (ToldStep<ProbElRole> told : role.supers) {
                if (told.sup().range != null) {
                    normalForm.include(requireNonNull(role.range), told.sup().range, told.axiom());
                }
            }
        }
    }

    private boolean isPlain(OWLObjectPropertyRangeAxiom range) {
        return isInEl(range.getProperty()) && !names.contains(range.getProperty()) && isInEl(range.getRange());
    }

    private boolean add(LabelledAxiom labelled) {
        OWLAxiom axiom = labelled.axiom();
        if (axiom instanceof OWLObjectPropertyRangeAxiom range && isPlain(range)) {
            ProbElConcept targets = requireNonNull(normalForm.range(range.getProperty()));
            normalForm.include(targets, normalForm.conclusion(range.getRange()), labelled);
            return true;
        } else if (axiom instanceof OWLDisjointClassesAxiom disjoint
                && disjoint.operands().allMatch(ProbabilisticNames::isInEl)) {
            separate(disjoint.operands().map(normalForm::condition).toList(), labelled);
            return disjoint.getOperandsAsList().size() > 1;
        }
        Optional<List<Inclusion>> inclusions = Inclusion.stated(axiom);
        inclusions.ifPresent(all -> all.forEach(inclusion -> add(inclusion, labelled)));
        return inclusions.isPresent() || INERT.contains(axiom.getAxiomType());
    }

    private void add(Inclusion inclusion, LabelledAxiom axiom) {
        normalForm.include(normalForm.condition(inclusion.sub()), normalForm.conclusion(inclusion.sup()), axiom);
        if (inclusion.sub() instanceof OWLIndividual individual) {
            individuals.add(individual);
        }
        if (inclusion.sup() instanceof OWLObjectHasValue link) {
            probabilisticLinks |= names.contains(link.getProperty());
            ProbElConcept range = normalForm.range(link.getProperty());
            if (range != null) {
                normalForm.include(normalForm.condition(link.getFiller()), range, axiom);
            }
        }
    }

    /** Any two positions differ in some binary digit, so n log n rules do what pairs would need n² for. */
    private void separate(List<ProbElConcept> concepts, LabelledAxiom axiom) {
        for (int digit = 1; digit < concepts.size(); digit *= 2) {
            ProbElConcept zero = new ProbElConcept(null);
            ProbElConcept one = new ProbElConcept(null);
            for (int i = 0; i < concepts.size(); i++) {
                normalForm.include(concepts.get(i), (i & digit) == 0 ? zero : one, null);
            }
            normalForm.include(normalForm.conjunction(zero, one), normalForm.bottom, axiom);
        }
    }
}
