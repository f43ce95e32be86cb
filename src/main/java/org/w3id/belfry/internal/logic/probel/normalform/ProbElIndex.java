package org.w3id.belfry.internal.logic.probel.normalform;

import static org.w3id.belfry.internal.kb.ProbabilisticNames.isInEl;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLDataPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLNaryClassAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyRangeAxiom;
import org.semanticweb.owlapi.model.OWLSameIndividualAxiom;
import org.semanticweb.owlapi.model.OWLSubDataPropertyOfAxiom;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.el.ElIndex;
import org.w3id.belfry.internal.logic.el.Inclusion;
import org.w3id.belfry.internal.logic.el.RoleInclusion;

/** Picks the axioms that are in the language of Prob-EL, and gives those to EL's index. Immutable. */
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
    private final ProbElTerms normalForm;
    private final Set<OWLAxiom> foreign = new HashSet<>();
    private final Set<OWLIndividual> individuals = new LinkedHashSet<>();
    private final boolean hasBottom;
    private boolean probabilisticLinks;

    public ProbElIndex(KnowledgeBase knowledgeBase, Budget budget) {
        names = knowledgeBase.probabilistic();
        normalForm = new ProbElTerms(names);
        List<LabelledAxiom> inLanguage = new ArrayList<>();
        for (LabelledAxiom labelled : knowledgeBase.axioms()) {
            budget.checkTime();
            OWLAxiom axiom = labelled.axiom();
            if (isInLanguage(axiom)) {
                inLanguage.add(labelled);
                probabilisticLinks |= axiom instanceof OWLObjectPropertyAssertionAxiom link
                        && names.contains(link.getProperty().getNamedProperty());
            } else {
                foreign.add(axiom);
                axiom.individualsInSignature().forEach(individuals::add);
                axiom.anonymousIndividuals().forEach(individuals::add);
            }
        }
        individuals.addAll(new ElIndex(normalForm, inLanguage, budget).individuals());
        normalForm.define(budget);
        knowledgeBase.signature().classes().forEach(normalForm::conclusion);
        knowledgeBase.signature().individuals().forEach(normalForm::conclusion);
        hasBottom = normalForm.isBottomConcluded();
    }

    /** The inclusions that a goal comes down to, if it is in the language. */
    public static Optional<List<Inclusion>> asked(OWLAxiom goal) {
        return goal instanceof OWLSameIndividualAxiom
                ? Optional.empty()
                : Inclusion.asked(goal, ProbabilisticNames::isInEl, ProbabilisticNames::isInEl);
    }

    /** The inclusions between roles that say the same as the axiom, if it has that form and all its roles are plain. */
    public static Optional<List<RoleInclusion>> aboutRoles(OWLAxiom axiom, ProbabilisticNames names) {
        return RoleInclusion.stated(axiom)
                .filter(all -> all.stream()
                        .allMatch(each -> each.isInEl() && each.roles().noneMatch(names::contains)));
    }

    private boolean isInLanguage(OWLAxiom axiom) {
        if (axiom instanceof OWLNaryClassAxiom nary) {
            return nary.operands().allMatch(ProbabilisticNames::isInEl)
                    && (nary.getOperandsAsList().size() > 1 || axiom instanceof OWLEquivalentClassesAxiom);
        } else if (axiom instanceof OWLObjectPropertyRangeAxiom range) {
            return isInEl(range.getProperty()) && !names.contains(range.getProperty()) && isInEl(range.getRange());
        } else if (RoleInclusion.stated(axiom).isPresent()) {
            return aboutRoles(axiom, names).isPresent();
        }
        return asked(axiom).isPresent() || isAboutValues(axiom) || INERT.contains(axiom.getAxiomType());
    }

    private static boolean isAboutValues(OWLAxiom axiom) {
        if (axiom instanceof OWLDataPropertyDomainAxiom domain) {
            return isInEl(domain.getProperty()) && isInEl(domain.getDomain());
        } else if (axiom instanceof OWLSubDataPropertyOfAxiom sub) {
            return sub.getSuperProperty().isTopEntity()
                    || (isInEl(sub.getSubProperty()) && isInEl(sub.getSuperProperty()));
        }
        return axiom instanceof OWLDataPropertyAssertionAxiom assertion && isInEl(assertion.getProperty());
    }

    public ProbElTerms normalForm() {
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

    /** Whether a probabilistic role is asserted between individuals. */
    public boolean hasProbabilisticLinks() {
        return probabilisticLinks;
    }
}
