package org.w3id.belfry.internal.logic.probel;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObjectIntersectionOf;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLObjectPropertyRangeAxiom;
import org.semanticweb.owlapi.model.OWLObjectSomeValuesFrom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubObjectPropertyOfAxiom;
import org.semanticweb.owlapi.model.OWLSubPropertyChainOfAxiom;
import org.semanticweb.owlapi.model.OWLTransitiveObjectPropertyAxiom;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.testing.RandomOntologies;

/**
 * A finite probabilistic interpretation, with the semantics as the paper defines it. The situations are equally likely,
 * but that the first, in which the assertions hold, may have probability 0.
 */
abstract class Interpretation {
    final Frame frame;
    private final ProbabilisticNames names;

    /** The sizes of an interpretation. The individuals are its first elements. */
    record Frame(int elements, int situations, Subsumption subsumption) {
        IntStream domain() {
            return IntStream.range(0, elements);
        }

        IntStream all() {
            return IntStream.range(0, situations);
        }

        IntStream positive() {
            return IntStream.range(subsumption == Subsumption.POSITIVE ? 0 : 1, situations);
        }

        /** Whether so many situations of positive probability meet the threshold. */
        boolean meets(long count, Threshold threshold) {
            int order = BigDecimal.valueOf(count)
                    .compareTo(threshold
                            .value()
                            .multiply(BigDecimal.valueOf(positive().count())));
            return order > 0 || (order == 0 && !threshold.strict());
        }

        int element(OWLIndividual individual) {
            return RandomOntologies.INDIVIDUALS.indexOf(individual.asOWLNamedIndividual());
        }
    }

    Interpretation(Frame frame, ProbabilisticNames names) {
        this.frame = frame;
        this.names = names;
    }

    abstract boolean has(OWLClass name, int element, int situation);

    abstract boolean has(OWLObjectProperty name, int from, int to, int situation);

    private boolean isIn(OWLClassExpression concept, int element, int situation) {
        if (concept instanceof OWLObjectIntersectionOf intersection) {
            return intersection.operands().allMatch(operand -> isIn(operand, element, situation));
        } else if (concept instanceof OWLObjectSomeValuesFrom some) {
            return frame.domain()
                    .anyMatch(to -> relates(some.getProperty(), element, to, situation)
                            && isIn(some.getFiller(), to, situation));
        }
        return concept.isOWLThing() || (!concept.isOWLNothing() && has(concept.asOWLClass(), element, situation));
    }

    private boolean relates(OWLObjectPropertyExpression property, int from, int to, int situation) {
        ProbabilisticNames.Role role = names.roles().get(property.asOWLObjectProperty());
        return role == null
                ? has(property.asOWLObjectProperty(), from, to, situation)
                : frame.meets(
                        frame.positive()
                                .filter(other -> has(role.operand(), from, to, other))
                                .count(),
                        role.threshold());
    }

    /** Whether each probabilistic concept has just the members that its definition gives it. */
    boolean respectsTheNames() {
        return names.concepts().entrySet().stream()
                .allMatch(entry -> everywhere((element, situation) -> {
                    long count = frame.positive()
                            .filter(other -> isIn(entry.getValue().operand(), element, other))
                            .count();
                    return has(entry.getKey(), element, situation)
                            == frame.meets(count, entry.getValue().threshold());
                }));
    }

    private boolean everywhere(BiPredicate<Integer, Integer> test) {
        return frame.domain().allMatch(element -> frame.all().allMatch(situation -> test.test(element, situation)));
    }

    boolean satisfies(OWLAxiom axiom) {
        if (axiom instanceof OWLSubClassOfAxiom sub) {
            return everywhere((element, situation) ->
                    !isIn(sub.getSubClass(), element, situation) || isIn(sub.getSuperClass(), element, situation));
        } else if (axiom instanceof OWLClassAssertionAxiom assertion) {
            return isIn(assertion.getClassExpression(), frame.element(assertion.getIndividual()), 0);
        } else if (axiom instanceof OWLObjectPropertyAssertionAxiom link) {
            return relates(link.getProperty(), frame.element(link.getSubject()), frame.element(link.getObject()), 0);
        } else if (axiom instanceof OWLObjectPropertyRangeAxiom range) {
            return everywhere((to, situation) -> isIn(range.getRange(), to, situation)
                    || frame.domain().noneMatch(from -> relates(range.getProperty(), from, to, situation)));
        } else if (axiom instanceof OWLSubPropertyChainOfAxiom chain) {
            return everywhere((from, situation) -> ends(chain.getPropertyChain(), from, situation)
                    .allMatch(to -> relates(chain.getSuperProperty(), from, to, situation)));
        }
        return simpler(axiom).allMatch(this::satisfies);
    }

    private IntStream ends(List<OWLObjectPropertyExpression> chain, int from, int situation) {
        return chain.isEmpty()
                ? IntStream.of(from)
                : frame.domain()
                        .filter(to -> relates(chain.get(0), from, to, situation))
                        .flatMap(to -> ends(chain.subList(1, chain.size()), to, situation));
    }

    /** The inclusions and chains that an axiom of any other form is short for. */
    static Stream<? extends OWLAxiom> simpler(OWLAxiom axiom) {
        if (axiom instanceof OWLEquivalentClassesAxiom equivalent) {
            return equivalent.asOWLSubClassOfAxioms().stream();
        } else if (axiom instanceof OWLDisjointClassesAxiom disjoint) {
            return Owl.overlaps(disjoint).map(overlap -> OWL.getOWLSubClassOfAxiom(overlap, OWL.getOWLNothing()));
        } else if (axiom instanceof OWLSubObjectPropertyOfAxiom sub) {
            return Stream.of(OWL.getOWLSubPropertyChainOfAxiom(List.of(sub.getSubProperty()), sub.getSuperProperty()));
        } else if (axiom instanceof OWLTransitiveObjectPropertyAxiom transitive) {
            OWLObjectPropertyExpression role = transitive.getProperty();
            return Stream.of(OWL.getOWLSubPropertyChainOfAxiom(List.of(role, role), role));
        }
        return Stream.of(((OWLObjectPropertyDomainAxiom) axiom).asOWLSubClassOfAxiom());
    }
}
