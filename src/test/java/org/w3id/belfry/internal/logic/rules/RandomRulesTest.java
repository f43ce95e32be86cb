package org.w3id.belfry.internal.logic.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.kb.Atom;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Cores;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.rules.RandomPrograms.Kind;
import org.w3id.belfry.internal.question.Estimate;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Match;
import org.w3id.belfry.internal.question.Mode;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.question.Subject;
import org.w3id.belfry.testing.Compiling;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.RandomNetworks.NaiveWorld;
import org.w3id.belfry.testing.Seeds;

/** Seeded random programs against the definitions. */
class RandomRulesTest {
    private static final double CLOSE = 1e-9;

    /** An event as text, and as a test of a world and an interpretation. */
    private record Event(String text, BiPredicate<NaiveWorld, Integer> test) {
        static final Event TRUE = new Event("true", (world, atoms) -> true);

        Event not() {
            return new Event("not (" + text + ")", test.negate());
        }

        Event and(Event other) {
            return new Event("(" + text + ") and (" + other.text + ")", test.and(other.test));
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "LARGE.*")
    void tightAnswersFollowTheDefinitions(Kind kind) {
        for (int seed = 0; seed < Seeds.count(10); seed++) {
            RandomPrograms programs = new RandomPrograms(kind, seed, 2);
            compare(programs, programs.knowledgeBase(1 + seed % 5, 2 + seed % 4), 3);
        }
    }

    /** With this many kinds of world the search hands over to the symbolic method. */
    @Test
    void programsWithManyWorldsFollowTheDefinitions() {
        for (int seed = 0; seed < Seeds.count(15); seed++) {
            RandomPrograms programs = new RandomPrograms(Kind.NO_ONTOLOGY, seed, 7);
            compare(programs, programs.knowledgeBase(0, 8 + seed % 8), 3);
        }
    }

    /** What the anytime algorithm rests on: at any effort the bounds enclose the boundary, and in the end they meet. */
    @Test
    void boundsEncloseTheBoundaryAndCloseIn() {
        Budget budget = Budget.STANDARD;
        for (int seed = 0; seed < Seeds.count(60); seed++) {
            RandomPrograms programs = new RandomPrograms(Kind.LARGE_PROGRAM, seed, 8);
            RuleLogic logic = RuleLogic.of(
                    programs.knowledgeBase(0, 6 + seed % 20), unused -> fail("No axiom is asked about."), budget);
            for (Goal goal : List.of(
                    Goal.Defect.INCONSISTENT,
                    new Goal.Member(programs.pick(programs.base)),
                    new Goal.Cautious(Formula.not(new Goal.Member(programs.pick(programs.base)))))) {
                Boundary exact = logic.boundary(goal, budget);
                for (int size : List.of(1, 2, 4, 4096)) {
                    Bounds bounds = Compiling.bounds(
                            logic,
                            goal,
                            new Effort(
                                    size,
                                    variable -> programs.network.table(variable).meanRow()),
                            budget);
                    assertThat(bounds.lower().implies(exact, budget) && exact.implies(bounds.upper(), budget))
                            .as("%s", programs)
                            .isTrue();
                    assertThat(size < 4096 || bounds.upper().implies(bounds.lower(), budget))
                            .as("%s", programs)
                            .isTrue();
                }
            }
        }
    }

    /** The ground program grows with the questions, which may come at once, and may be stopped at any point. */
    @Test
    void answersDoNotDependOnWhatWasAskedBefore() {
        Budget budget = Budget.STANDARD;
        AtomicInteger stopped = new AtomicInteger();
        for (int seed = 0; seed < Seeds.count(40); seed++) {
            RandomPrograms programs = new RandomPrograms(Kind.LARGE_PROGRAM, seed, 4);
            KnowledgeBase knowledgeBase = programs.knowledgeBase(0, 6 + seed % 12);
            Supplier<RuleLogic> fresh =
                    () -> RuleLogic.of(knowledgeBase, unused -> fail("No axiom is asked about."), budget);
            RuleLogic shared = fresh.get();
            int[] polls = programs.random.ints(programs.base.size(), 0, 20).toArray();
            Cores.share(4, polls.length, index -> {
                Goal goal = new Goal.Member(programs.base.get(index));
                AtomicInteger left = new AtomicInteger(polls[index]);
                Budget brief = budget.until(() -> left.getAndDecrement() <= 0);
                if (Refusals.inTime(() -> shared.boundary(goal, brief)).isEmpty()) {
                    stopped.incrementAndGet();
                }
                Boundary found = shared.boundary(goal, budget);
                Boundary alone = fresh.get().boundary(goal, budget);
                assertThat(found.implies(alone, budget) && alone.implies(found, budget))
                        .as("%s%n%s", programs, goal)
                        .isTrue();
            });
        }
        assertThat(stopped.get()).as("questions that were stopped").isGreaterThan(Seeds.count(40));
    }

    /** Section 3.3: without rules the cautious consequences are those of the ontology, which another engine finds. */
    @ParameterizedTest
    @EnumSource(names = {"LARGE_PATHS", "LARGE_COUNTS"})
    void answerSetsExtendTheOntologyFaithfully(Kind kind) {
        int compared = 0;
        for (int seed = 0; seed < Seeds.count(50); seed++) {
            RandomPrograms programs = new RandomPrograms(kind, seed, 3);
            KnowledgeBase withRules = programs.knowledgeBase(6 + seed % 12, 0);
            Reasoner plain = new Reasoner(
                    new KnowledgeBase(withRules.network(), withRules.axioms(), withRules.signature(), List.of()));
            if (plain.problems(Budget.STANDARD).isEmpty()) {
                compared++;
                Reasoner reasoner = new Reasoner(withRules);
                Options options = Options.DEFAULT.withInconsistency(Options.Inconsistency.WORLD);
                Stream.concat(Stream.of("consistent"), programs.base.stream().map(programs::print))
                        .forEach(event -> assertThat(probability(reasoner, options, event))
                                .as("%s%n%s", programs, event)
                                .isCloseTo(probability(plain, options, event), within(CLOSE)));
            }
        }
        assertThat(compared).as("ontologies without problems").isGreaterThan(Seeds.count(25));
    }

    private static void compare(RandomPrograms programs, KnowledgeBase knowledgeBase, int compounds) {
        NaiveAnswerSets naive = new NaiveAnswerSets(knowledgeBase, programs.base);
        Map<NaiveWorld, List<Integer>> answerSets = new LinkedHashMap<>();
        RandomNetworks.worlds(programs.network).forEach(world -> answerSets.put(world, naive.in(world)));
        Reasoner reasoner = new Reasoner(knowledgeBase);
        Event consistent = new Event("consistent", (world, atoms) -> true);
        assertThat(probability(reasoner, Options.DEFAULT, "consistent"))
                .as("%s", programs)
                .isCloseTo(weigh(answerSets, consistent, false), within(CLOSE));
        answerSets.values().removeIf(List::isEmpty);
        IntStream.range(0, programs.base.size())
                .forEach(atom -> compare(programs, reasoner, answerSets, atom(programs, atom), consistent));
        for (int i = 0; i < compounds; i++) {
            compare(
                    programs,
                    reasoner,
                    answerSets,
                    event(programs, 2),
                    consistent.and(i == 0 ? Event.TRUE : event(programs, 1)));
        }
    }

    /** Theorem 7.2. */
    private static void compare(
            RandomPrograms programs,
            Reasoner reasoner,
            Map<NaiveWorld, List<Integer>> answerSets,
            Event claim,
            Event given) {
        double a = weigh(answerSets, given.and(claim), true);
        double b = weigh(answerSets, given.and(claim), false);
        double c = weigh(answerSets, given.and(claim.not()), false);
        double d = weigh(answerSets, given.and(claim.not()), true);
        double lower = c == 0 ? 1 : a / (a + c);
        double upper = b == 0 ? 0 : b / (b + d);
        String place = programs + "\n" + claim.text() + " given " + given.text();
        Options options = Options.DEFAULT.withGiven(given.text());
        Subject subject = new Subject.Event(claim.text());
        Estimate tight = inquiry(reasoner, options).tightAnswers(subject).next();
        assertThat(new double[] {tight.low(), tight.high()})
                .as(place)
                .containsExactly(new double[] {lower, upper}, within(CLOSE));
        if (b + c > 0) {
            Match match = inquiry(reasoner, options).entailed(subject).next();
            assertThat(match.probability()).as(place).isCloseTo(lower, within(CLOSE));
            assertThat(match.holds(Mode.ALMOST_SURELY)).as(place).isEqualTo(c == 0);
        }
    }

    private static double weigh(Map<NaiveWorld, List<Integer>> answerSets, Event event, boolean cautiously) {
        return answerSets.entrySet().stream()
                .filter(entry -> cautiously
                        ? entry.getValue().stream()
                                .allMatch(atoms -> event.test().test(entry.getKey(), atoms))
                        : entry.getValue().stream()
                                .anyMatch(atoms -> event.test().test(entry.getKey(), atoms)))
                .mapToDouble(entry -> entry.getKey().probability())
                .sum();
    }

    private static Event event(RandomPrograms programs, int depth) {
        int choice = programs.random.nextInt(depth == 0 ? 5 : 10);
        if (choice == 0) {
            Formula formula = RandomNetworks.formula(programs.random, programs.network, 0);
            return new Event(Formulas.print(formula), (world, atoms) -> world.satisfies(formula));
        } else if (choice < 5) {
            Event atom = atom(programs, programs.random.nextInt(programs.base.size()));
            return choice < 3 ? atom : atom.not();
        }
        Event both = event(programs, depth - 1).and(event(programs, depth - 1));
        return choice < 7 ? both : both.not();
    }

    private static Event atom(RandomPrograms programs, int index) {
        Atom atom = programs.base.get(index);
        return new Event(programs.print(atom), (world, atoms) -> (atoms >> index & 1) == 1);
    }

    private static double probability(Reasoner reasoner, Options options, String event) {
        return inquiry(reasoner, options)
                .entailed(new Subject.Event(event))
                .next()
                .probability();
    }

    private static Inquiry inquiry(Reasoner reasoner, Options options) {
        return new Inquiry(reasoner, RandomPrograms.PREFIXES, options, Budget.STANDARD);
    }
}
