package org.w3id.belfry.internal.logic.el;

import static org.assertj.core.api.Assertions.assertThat;
import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.testing.RandomOntologies.CLASSES;
import static org.w3id.belfry.testing.RandomOntologies.INDIVIDUALS;
import static org.w3id.belfry.testing.RandomOntologies.ROLES;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.Relation.BuiltIn;
import org.w3id.belfry.testing.Compiling;
import org.w3id.belfry.testing.NaiveReasoner;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.RandomNetworks.NaiveWorld;
import org.w3id.belfry.testing.RandomOntologies;
import org.w3id.belfry.testing.Seeds;

/** Compares boundaries with Algorithm 1 of the BEL paper, world by world, on random knowledge bases. */
class ElLogicTest {
    private static final Budget BUDGET = Budget.STANDARD;

    private KnowledgeBase knowledgeBase;
    private ElLogic logic;
    private NaiveReasoner naive;

    static IntStream seeds() {
        return Seeds.of(300);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithEveryWorld(int seed) {
        RandomOntologies ontologies = draw(seed);
        naive = new NaiveReasoner(knowledgeBase);

        check(Goal.Defect.INCONSISTENT);
        check(Goal.Defect.INCOHERENT);
        checkListing(ontologies.pick(CLASSES), BuiltIn.SUB_CLASS, CLASSES);
        checkListing(ontologies.concept(2), BuiltIn.SUB_CLASS, CLASSES);
        checkListing(ontologies.pick(INDIVIDUALS), BuiltIn.TYPE, CLASSES);
        checkListing(ontologies.pick(INDIVIDUALS), new Relation.Role(ontologies.pick(ROLES)), INDIVIDUALS);
        checkListing(
                ontologies.pick(CLASSES),
                ontologies.pick(List.of(BuiltIn.DISJOINT_CLASS, BuiltIn.EQUIVALENT_CLASS)),
                CLASSES);
        checkListing(ontologies.pick(ROLES), BuiltIn.SUB_OBJECT_PROPERTY, ROLES);
        for (int i = 0; i < 3; i++) {
            check(new Goal.Entailed(OWL.getOWLSubClassOfAxiom(ontologies.concept(2), ontologies.concept(2))));
            check(new Goal.Entailed(OWL.getOWLClassAssertionAxiom(
                    OWL.getOWLObjectUnionOf(ontologies.concept(2), ontologies.pick(CLASSES)),
                    ontologies.pick(INDIVIDUALS))));
        }
    }

    /** With an uncovered axiom, {@link #agreesWithEveryWorld} would accept an engine that derives nothing. */
    @Test
    void mostSeedsAreWhollyInEl() {
        int covered = 0;
        for (int seed = 0; seed < 100; seed++) {
            draw(seed);
            covered += logic.uncovered().isEmpty() ? 1 : 0;
        }
        assertThat(covered).isGreaterThan(50);
    }

    private RandomOntologies draw(int seed) {
        Random random = new Random(seed * 7919L);
        RandomOntologies ontologies = new RandomOntologies(random);
        knowledgeBase =
                ontologies.knowledgeBase(RandomNetworks.network(random, 3), 8 + random.nextInt(9), ontologies::axiom);
        logic = new ElLogic(knowledgeBase.axioms(), knowledgeBase.signature(), BUDGET);
        return ontologies;
    }

    private void checkListing(OWLObject subject, Relation relation, List<? extends OWLObject> objects) {
        List<Goal> goals = objects.stream()
                .<Goal>map(object -> new Goal.Entailed(relation.axiom(subject, object)))
                .toList();
        List<Boundary> together = Compiling.boundaries(logic, goals, BUDGET);
        Boundary inconsistent = logic.boundary(Goal.Defect.INCONSISTENT, BUDGET);
        for (int i = 0; i < goals.size(); i++) {
            check(goals.get(i), together.get(i));
            check(goals.get(i));
            if (!together.get(i).implies(inconsistent, BUDGET)) {
                assertThat(new ArrayList<OWLObject>(
                                logic.match(subject, relation, null, BUDGET).objects()))
                        .contains(objects.get(i));
                if (subject.isNamed() && !subject.isTopEntity()) {
                    assertThat(new ArrayList<OWLObject>(logic.match(null, relation, objects.get(i), BUDGET)
                                    .subjects()))
                            .contains(subject);
                }
            }
        }
    }

    private void check(Goal goal) {
        Boundary boundary = logic.boundary(goal, BUDGET);
        check(goal, boundary);
        Bounds rough = Compiling.bounds(logic, goal, effort(1), BUDGET);
        assertThat(rough.lower().implies(boundary, BUDGET) && boundary.implies(rough.upper(), BUDGET))
                .isTrue();
        assertThat(Compiling.bounds(logic, goal, effort(64), BUDGET)).isEqualTo(Bounds.exactly(boundary));
    }

    private Effort effort(int size) {
        return new Effort(
                size, variable -> knowledgeBase.network().table(variable).meanRow());
    }

    /** Where a range and a chain together leave EL, the boundary must still be a lower bound. */
    private void check(Goal goal, Boundary boundary) {
        Boundary worlds = boundary.or(logic.boundary(Goal.Defect.INCONSISTENT, BUDGET), BUDGET);
        for (NaiveWorld world : naive.worlds()) {
            boolean found = worlds.holdsIn(world.states()::get);
            if (found || logic.uncovered().isEmpty()) {
                assertThat(found)
                        .as(() -> goal + " in "
                                + knowledgeBase.axioms().stream()
                                        .filter(axiom -> world.satisfies(axiom.label()))
                                        .toList())
                        .isEqualTo(naive.entails(world, goal));
            }
        }
    }
}
