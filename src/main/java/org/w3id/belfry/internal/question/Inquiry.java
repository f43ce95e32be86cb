package org.w3id.belfry.internal.question;

import static org.w3id.belfry.internal.logic.Goal.Defect.INCONSISTENT;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDFS;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.FormulaParser;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Cores;
import org.w3id.belfry.internal.limit.ParallelMap;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.sampling.Accuracy;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.pattern.EntailedGraph;
import org.w3id.belfry.internal.pattern.Solution;
import org.w3id.belfry.internal.question.SubjectRows.Reading;
import org.w3id.belfry.internal.question.SubjectRows.Support;

/** Finds the rows of a subject under some options. This is where every question starts. */
public final class Inquiry {
    private final Reasoner reasoner;
    private final KnowledgeBase knowledgeBase;
    private final Options options;
    private final Budget budget;
    private final Events events;
    private final ParsedOptions parsed;

    /**
     * Reads the options, and refuses if the knowledge base has errors.
     *
     * @param prefixes for the names in strings, in order of precedence
     */
    public Inquiry(Reasoner reasoner, List<Map<String, String>> prefixes, Options options, Budget budget) {
        this.reasoner = reasoner.under(options.subsumption());
        this.knowledgeBase = reasoner.knowledgeBase();
        this.options = options;
        this.budget = budget;
        knowledgeBase.requireNoErrors();
        Manchester manchester = new Manchester(reasoner.lexicon(), prefixes, budget);
        events = new Events(knowledgeBase, reasoner.ruleAtoms(budget), manchester);
        Formula context = FormulaParser.context(options.context(), knowledgeBase.network(), budget);
        Scenario scenario = this.reasoner.scenario(new Scenario.Request(
                Scenario.settings(options.intervention(), knowledgeBase.network(), budget),
                options.likelihoods().stream()
                        .map(likelihood -> new Scenario.Likelihood(event(likelihood.event()), likelihood.factor()))
                        .toList()));
        Formula given = Formula.and(List.of(event(options.given()), scenario.evidence()));
        parsed = new ParsedOptions(
                this.reasoner, scenario.network(), given, context, options.inconsistency(), manchester, budget);
    }

    /** The rows in which the subject is entailed. */
    public Iterator<Match> entailed(Subject subject) {
        if (options.direct()) {
            return direct(subject);
        } else if (!(subject instanceof Subject.Event)) {
            return listed(subject);
        }
        Formula claim = event(((Subject.Event) subject).text());
        Conditioned conditioned = parsed.conditioned(claim.mentions(Goal.Consequence.class));
        return passing(Iter.of(new Match(conditioned, new Solution(BindingFactory.empty(), claim))), false);
    }

    private Iterator<Match> listed(Subject subject) {
        Conditioned conditioned = parsed.conditioned(true);
        Iterator<Solution> rows = rows(
                subject, parsed, Reading.EXACTLY, () -> support(subject, conditioned, INCONSISTENT, Support.ENTAILED));
        return matches(conditioned, rows, subject);
    }

    /** Values from outside are not used, since a class is direct only in comparison with all the others. */
    private Iterator<Match> direct(Subject subject) {
        if (subject instanceof Subject.Event) {
            throw Refusals.invalid("belf:direct needs triples as the subject, not an event.");
        }
        PatternRows rows = SubjectRows.of(subject);
        Binding values = subject instanceof Subject.OneRow one ? one.row() : BindingFactory.empty();
        EntailedGraph graph = new SubjectRows(parsed, Reading.EXACTLY).graph(Support.ANY);
        List<Triple> triples = rows
                .pattern()
                .triples()
                .orElseThrow(
                        () -> Refusals.invalid("belf:direct needs a pattern of plain triples, with no blank nodes."))
                .stream()
                .map(triple -> Substitute.substitute(triple, values))
                .map(triple -> subject instanceof Subject.Triples ? graph.withIris(triple) : triple)
                .toList();
        return new Direct(some -> listed(new Subject.Rows(rows.of(rows.pattern().with(some, budget))))).rows(triples);
    }

    /** The rows that pass. Those of a listing are all weighed, so they are weighed together. */
    private Iterator<Match> matches(Conditioned conditioned, Iterator<Solution> rows, Subject subject) {
        if (!subject.isOpen() || conditioned.ambiguousEvidence()) {
            return passing(Iter.map(rows, row -> new Match(conditioned, row)), subject.isOpen());
        }
        Iterator<List<List<Match>>> weighed = new ParallelMap<>(
                new Batches(withinReach(conditioned, rows)), Batches::size, Cores.count(), () -> weigher(conditioned));
        return passing(Iter.iter(weighed).flatMap(List::iterator).flatMap(List::iterator), true);
    }

    private static Function<List<Solution>, List<Match>> weigher(Conditioned conditioned) {
        Function<List<Formula>, List<Chance>> listing = conditioned.listing();
        return batch -> {
            List<Formula> events = new ArrayList<>(batch.size());
            batch.forEach(row -> events.add(conditioned.event(row.formula())));
            List<Chance> chances = listing.apply(events);
            List<Match> matches = new ArrayList<>(batch.size());
            for (int i = 0; i < batch.size(); i++) {
                matches.add(new Match(conditioned, batch.get(i), events.get(i), chances.get(i)));
            }
            return matches;
        };
    }

    /** The questions about what things have in common, and about shorter ways to say it. */
    public Descriptions descriptions() {
        return new Descriptions(parsed, options);
    }

    /** Leaves out the rows that a cheap bound shows to lie below the threshold. */
    private Iterator<Solution> withinReach(Conditioned conditioned, Iterator<Solution> rows) {
        if (options.atLeast() == 0) {
            return rows;
        }
        UpperBounds bounds = new UpperBounds(conditioned.distribution(), budget);
        return Iter.filter(rows, row -> {
            Formula event = conditioned.event(row.formula());
            return (event.mentions(Formula.Atom.class) && conditioned.mayBeInconsistent())
                    || options.admits(bounds.of(reasoner.ifConsistent(event, budget)));
        });
    }

    /** The rows in which the subject's axioms are in force as stated. */
    public Iterator<Match> stated(Subject subject) {
        Conditioned conditioned = parsed.conditioned(false);
        conditioned.unambiguous("belf:stated");
        Resolution inForce = new SubjectRows(parsed, Reading.AS_STATED).asStated();
        Iterator<Solution> rows = rows(
                subject,
                parsed,
                Reading.AS_STATED,
                () -> support(subject, conditioned, Formula.Constant.FALSE, Support.STATED));
        return matches(
                conditioned, Iter.map(rows, row -> new Solution(row.binding(), inForce.of(row.formula()))), subject);
    }

    /** The rows in which a class, a class expression or a variable's class is satisfiable: not subsumed by ⊥. */
    public Iterator<Match> satisfiable(Node concept) {
        Conditioned conditioned = parsed.conditioned(true);
        Subject empty =
                new Subject.Triples(List.of(Triple.create(concept, RDFS.Nodes.subClassOf, OWL2.Nothing.asNode())));
        Iterator<Match> matches = Iter.map(rows(empty, parsed, Reading.EXACTLY, () -> Support.ANY), row -> {
            Formula event = parsed.inContext(Formula.not(conditioned.holding(row.formula())));
            return new Match(conditioned, new Solution(row.binding(), Formula.not(row.formula())), event, null);
        });
        return passing(matches, empty.isOpen());
    }

    /** The distributions of variables, and what rows tell about them. */
    public Diagnosis diagnosis() {
        return new Diagnosis(
                parsed,
                options,
                this::event,
                (subject, conditioned) -> rows(
                        subject,
                        parsed,
                        Reading.EXACTLY,
                        () -> support(subject, conditioned, INCONSISTENT, Support.ENTAILED)));
    }

    /**
     * Bounds on the probability of each row of the subject.
     *
     * @param width the width of interval at which the work on a row may stop
     * @param time how long the work on a row may take
     */
    public Iterator<Estimate> estimates(Subject subject, double width, Duration time) {
        Estimator estimator = new Estimator(parsed, width, time);
        return Iter.iter(rows(subject, parsed, Reading.ROUGHLY, this::widestSupport))
                .map(estimator::estimate)
                .filter(estimate -> options.admits(estimate.high()) && (estimate.high() > 0 || !subject.isOpen()));
    }

    /**
     * An estimate of the probability of each row of the subject that may be probable enough.
     *
     * @param time how long the work on the rows that share their worlds may take
     */
    public Iterator<Approximation> approximations(Subject subject, Accuracy accuracy, Duration time) {
        Iterator<Solution> rows = rows(subject, parsed, Reading.ROUGHLY, this::widestSupport);
        return Iter.filter(
                new Approximator(parsed, accuracy, time).approximations(rows),
                row -> options.admits(row.interval().high()) && (row.interval().high() > 0 || !subject.isOpen()));
    }

    /** The tight answer for each row of the subject. Rows that no answer set holds are left out of a listing. */
    public Iterator<Estimate> tightAnswers(Subject subject) {
        ParsedOptions program = parsed.asProgram();
        boolean aboutConsequence =
                !(subject instanceof Subject.Event event) || event(event.text()).mentions(Goal.Consequence.class);
        return tight(subject, program, TightAnswer.exactly(program, aboutConsequence));
    }

    /**
     * An interval around the tight answer for each row of the subject.
     *
     * @param error the most by which its two ends together may be off when the work on a row stops
     * @param time how long the work on a row may take
     */
    public Iterator<Estimate> tightAnswers(Subject subject, double error, Duration time) {
        ParsedOptions program = parsed.asProgram();
        return tight(subject, program, new Estimator(program, error, time)::enclose);
    }

    private Iterator<Estimate> tight(Subject subject, ParsedOptions program, Function<Solution, Estimate> answer) {
        return Iter.iter(rows(subject, program, Reading.IN_EACH_ANSWER_SET, this::widestSupport))
                .map(answer)
                .filter(bounds -> options.admits(bounds.low()) && (bounds.high() > 0 || !subject.isOpen()));
    }

    /** Enough for every row that may have positive probability, found without weighing anything. */
    private Support widestSupport() {
        return parsed.context() != Formula.Constant.TRUE || parsed.inconsistency() != Options.Inconsistency.REFUSE
                ? Support.ANY
                : Support.ENTAILED;
    }

    private Iterator<Solution> rows(Subject subject, ParsedOptions under, Reading reading, Supplier<Support> support) {
        return subject instanceof Subject.Event event
                ? Iter.of(new Solution(BindingFactory.empty(), event(event.text())))
                : new SubjectRows(under, reading).find(subject, support);
    }

    /**
     * The usual support, unless a row would pass even if nothing supported it. In more than a join, such a triple can
     * change a row's probability however unlikely it is.
     *
     * @param regardless the event under which any triple holds
     */
    private Support support(Subject subject, Conditioned conditioned, Formula regardless, Support usual) {
        Solution none = new Solution(BindingFactory.empty(), Formula.Constant.FALSE);
        Match unsupported = new Match(conditioned, none, conditioned.event(regardless), null);
        boolean counts = (subject instanceof Subject.Triples || options.direct())
                ? passes(unsupported, true)
                : unsupported.holds(Mode.POSITIVELY);
        return counts ? Support.ANY : usual;
    }

    ParsedOptions parsed() {
        return parsed;
    }

    Formula event(String text) {
        return FormulaParser.event(text, knowledgeBase.network(), events, budget);
    }

    private Iterator<Match> passing(Iterator<Match> matches, boolean open) {
        return Iter.filter(matches, match -> passes(match, open));
    }

    private boolean passes(Match match, boolean open) {
        return (!open || match.holds(Mode.POSITIVELY))
                && (options.atLeast() == 0 || options.admits(match.probability()));
    }

    /** Refuses to explain the rows of a pattern in which one more axiom can take a row away. */
    public static void requireExplainable(Subject subject) {
        if (subject instanceof Subject.Rows || subject instanceof Subject.OneRow) {
            SubjectRows.of(subject).pattern().negation().ifPresent(part -> {
                throw Refusals.invalid("belf:explanation needs a pattern without negation, but with " + part
                        + " one more axiom can take a row away. belf:boundary and belf:mostLikelyContext say in which"
                        + " worlds a row holds.");
            });
        }
    }
}
