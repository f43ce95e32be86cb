package org.w3id.belfry.internal.logic.probel;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.internal.logic.probel.Interpretation.Frame;
import org.w3id.belfry.internal.logic.probel.RandomProbEl.Kind;
import org.w3id.belfry.testing.Seeds;

/** The answers against the definition of entailment: no model may refute a yes, and some model must bear out a no. */
class SemanticsTest {
    private static final int SEEDS = Seeds.count(8);

    /** Elements and situations, tried in this order for a countermodel. */
    private static final int[][] SIZES = {{3, 3}, {4, 4}, {5, 6}, {7, 8}, {9, 12}};

    @ParameterizedTest
    @EnumSource
    void whatIsClaimedHoldsInSmallModelsAndWhatIsDeniedHasACountermodel(Kind kind) {
        int[] answers = new int[2];
        int drawn = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Subsumption subsumption = seed % 4 < 2 ? Subsumption.POSITIVE : Subsumption.UNRESTRICTED;
            RandomProbEl generator = new RandomProbEl(seed, kind);
            List<OWLAxiom> axioms = generator.axioms();
            List<OWLAxiom> goals = generator.goals(12);
            Logic logic = generator.logic(axioms, subsumption);
            Models models = new Models(generator, axioms, subsumption, new Random(seed));
            drawn += models.drawn.size();
            for (OWLAxiom goal : goals) {
                boolean claimed = entails(logic, goal);
                answers[claimed ? 1 : 0]++;
                Supplier<String> story =
                        () -> subsumption + " " + goal + " from " + axioms + " with " + generator.names();
                if (claimed) {
                    assertThat(models.drawn.stream().allMatch(model -> model.satisfies(goal)))
                            .as(story)
                            .isTrue();
                }
                assertThat(models.refute(goal, claimed ? 1 : SIZES.length))
                        .as(story)
                        .isEqualTo(!claimed);
            }
        }
        assertThat(Math.min(answers[0], answers[1])).isGreaterThan(2 * SEEDS);
        assertThat(drawn).isGreaterThan(SEEDS);
    }

    /** Theorem 5. It does not extend to P≥1, which is P=1; see {@link PaperTest}. */
    @ParameterizedTest
    @EnumSource
    void theValueOfAThresholdDoesNotMatter(Subsumption subsumption) {
        Random random = new Random(5);
        for (int seed = 0; seed < 10 * SEEDS; seed++) {
            Threshold other = new Threshold(BigDecimal.valueOf(1 + random.nextInt(999), 3), random.nextBoolean());
            assertThat(answers(new RandomProbEl(seed, Kind.CLASSICAL, other), subsumption))
                    .as("seed %d with %s", seed, other)
                    .isEqualTo(answers(new RandomProbEl(seed, Kind.CLASSICAL), subsumption));
        }
    }

    /** The same of the semantics itself: the answers for one half are the right ones for a low and a high threshold. */
    @ParameterizedTest
    @CsvSource({"0.3, true", "0.25, false", "0.6, true", "0.66, false"})
    void theModelsOfOtherThresholdsBearOutTheSameAnswers(BigDecimal value, boolean strict) {
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            Subsumption subsumption = seed % 2 == 0 ? Subsumption.POSITIVE : Subsumption.UNRESTRICTED;
            List<Boolean> answers = answers(new RandomProbEl(seed, Kind.CLASSICAL), subsumption);
            RandomProbEl generator = new RandomProbEl(seed, Kind.CLASSICAL, new Threshold(value, strict));
            List<OWLAxiom> axioms = generator.axioms();
            List<OWLAxiom> goals = generator.goals(answers.size());
            Models models = new Models(generator, axioms, subsumption, new Random(seed));
            for (int i = 0; i < goals.size(); i++) {
                assertThat(models.refute(goals.get(i), answers.get(i) ? 1 : SIZES.length))
                        .as("seed %d: %s", seed, goals.get(i))
                        .isEqualTo(!answers.get(i));
            }
        }
    }

    private static List<Boolean> answers(RandomProbEl generator, Subsumption subsumption) {
        List<OWLAxiom> axioms = generator.axioms();
        List<OWLAxiom> goals = generator.goals(12);
        Logic logic = generator.logic(axioms, subsumption);
        return goals.stream().map(goal -> entails(logic, goal)).toList();
    }

    private static boolean entails(Logic logic, OWLAxiom goal) {
        return logic.boundary(Goal.Defect.INCONSISTENT, Budget.STANDARD).isAlways()
                || logic.boundary(new Goal.Entailed(goal), Budget.STANDARD).isAlways();
    }

    /** The models of some axioms. Each that the solver finds is checked against the definition. */
    private static final class Models {
        private final Map<Integer, ModelFinder> finders = new HashMap<>();
        private final IntFunction<ModelFinder> maker;
        private final List<OWLAxiom> axioms;
        private final List<Interpretation> drawn;

        Models(RandomProbEl generator, List<OWLAxiom> axioms, Subsumption subsumption, Random random) {
            this.axioms = axioms;
            maker = size ->
                    new ModelFinder(new Frame(SIZES[size][0], SIZES[size][1], subsumption), generator.names(), axioms);
            drawn = IntStream.range(0, 6)
                    .mapToObj(i -> finder(i % 2).randomModel(random, generator.classes()))
                    .flatMap(Optional::stream)
                    .map(this::checked)
                    .toList();
        }

        private ModelFinder finder(int size) {
            return finders.computeIfAbsent(size, maker::apply);
        }

        private Interpretation checked(Interpretation model) {
            assertThat(model.respectsTheNames() && axioms.stream().allMatch(model::satisfies))
                    .isTrue();
            return model;
        }

        /** Whether the goal fails in a model of one of the first sizes. */
        boolean refute(OWLAxiom goal, int sizes) {
            for (int size = 0; size < sizes; size++) {
                Optional<Interpretation> model = finder(size).countermodel(goal);
                if (model.isPresent()) {
                    return !checked(model.get()).satisfies(goal);
                }
            }
            return false;
        }
    }
}
