package org.w3id.belfry.internal.logic.probel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.testing.Compiling;
import org.w3id.belfry.testing.RandomOntologies;

/** Long chains, limits, and many threads. */
class ScaleTest {
    private static final int LENGTH = 5_000;

    private static OWLClass name(String stem, int number) {
        return OWL.getOWLClass(RandomOntologies.NS + stem + number);
    }

    /** C0 ⊑ ∃r.P&gt;0 C1, and so on, where ∃r.P&gt;0 Dn makes a D(n−1) and the last C is the last D. */
    private static Logic chain() {
        Map<OWLClass, ProbabilisticNames.Concept> concepts = new LinkedHashMap<>();
        List<OWLAxiom> axioms =
                new ArrayList<>(List.of(OWL.getOWLSubClassOfAxiom(name("C", LENGTH), name("D", LENGTH))));
        for (int i = 1; i <= LENGTH; i++) {
            concepts.put(name("PC", i), new ProbabilisticNames.Concept(Threshold.POSSIBLE, name("C", i)));
            concepts.put(name("PD", i), new ProbabilisticNames.Concept(Threshold.POSSIBLE, name("D", i)));
            axioms.add(OWL.getOWLSubClassOfAxiom(
                    name("C", i - 1), OWL.getOWLObjectSomeValuesFrom(RandomProbEl.R, name("PC", i))));
            axioms.add(OWL.getOWLSubClassOfAxiom(
                    OWL.getOWLObjectSomeValuesFrom(RandomProbEl.R, name("PD", i)), name("D", i - 1)));
        }
        List<LabelledAxiom> certain = axioms.stream()
                .map(axiom -> new LabelledAxiom(axiom, Formula.Constant.TRUE))
                .toList();
        KnowledgeBase plain = new KnowledgeBase(Network.EMPTY, certain, RandomOntologies.SIGNATURE, List.of());
        return new ProbElLogic(plain.with(new ProbabilisticNames(concepts, Map.of())), Budget.STANDARD);
    }

    private static Goal goal(int from, int to) {
        return new Goal.Entailed(OWL.getOWLSubClassOfAxiom(name("C", from), name("D", to)));
    }

    @Test
    void workThatIsStoppedLeavesNoHalfMadeAnswerBehind() {
        Logic logic = chain();
        Budget small = Budget.STANDARD.withLimits(Map.of(Limit.PROB_EL_FACTS, 1_000L));
        assertThatThrownBy(() -> logic.boundary(goal(0, 0), small)).hasMessageContaining("prob-el-facts");
        AtomicInteger polls = new AtomicInteger();
        Budget brief = Budget.STANDARD.until(() -> polls.incrementAndGet() > 500);
        assertThatThrownBy(() -> logic.boundary(goal(0, 0), brief)).hasMessageContaining("time limit");
        assertThat(logic.boundary(goal(0, 0), Budget.STANDARD)).isEqualTo(Boundary.ALWAYS);
        assertThat(Compiling.pinpoint(
                                logic,
                                goal(LENGTH - 2, LENGTH - 2),
                                axiom -> Variable.independent(axiom.toString(), "", Variable.BOOLEAN),
                                Budget.STANDARD)
                        .variables())
                .hasSize(5);
    }

    @Test
    void threadsShareOneLogic() {
        Logic logic = chain();
        assertThat(IntStream.range(0, 200)
                        .parallel()
                        .map(i -> LENGTH - 1 - i)
                        .allMatch(i ->
                                logic.boundary(goal(i, i), Budget.STANDARD).isAlways()
                                        && logic.boundary(goal(i, i + 1), Budget.STANDARD)
                                                .isNever()))
                .isTrue();
    }
}
