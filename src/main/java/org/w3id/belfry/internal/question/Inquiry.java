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
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDFS;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.FormulaParser;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.network.Chance;

/** Finds the rows of a subject under some options. This is where every question starts. */
public final class Inquiry {
    private final Reasoner reasoner;
    private final KnowledgeBase knowledgeBase;
    private final Options options;
    private final Budget budget;
    private final Terms terms;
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
        terms = new Terms(knowledgeBase.signature(), manchester);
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
        if (subject instanceof Subject.Triples triples) {
            return options.direct()
                    ? new Direct(some -> listed(new Subject.Triples(some)))
                            .rows(triples.triples().stream()
                                    .map(terms::withIris)
                                    .toList())
                    : listed(triples);
        } else if (options.direct()) {
            throw Refusals.invalid("belf:direct needs triples as the subject, not an event.");
        } else if (subject instanceof Subject.Source) {
            return listed(subject);
        }
        Formula claim = event(((Subject.Event) subject).text());
        Conditioned conditioned = parsed.conditioned(claim.mentions(Goal.Consequence.class));
        return passing(Iter.of(new Match(conditioned, new Candidate(BindingFactory.empty(), claim))), false);
    }

    private Iterator<Match> listed(Subject subject) {
        Conditioned conditioned = parsed.conditioned(true);
        Iterator<Candidate> rows = candidates(
                subject, () -> range(conditioned, INCONSISTENT, () -> Range.entailed(reasoner.logic(budget), budget)));
        return matches(conditioned, rows, subject.isOpen());
    }

    /** The rows that pass. Those of a listing are all weighed, so they are weighed together. */
    private Iterator<Match> matches(Conditioned conditioned, Iterator<Candidate> rows, boolean open) {
        if (!open || conditioned.ambiguousEvidence()) {
            return passing(Iter.map(rows, row -> new Match(conditioned, row)), open);
        }
        Function<List<Formula>, List<Chance>> listing = conditioned.listing();
        return Iter.flatMap(new Batches(rows), batch -> {
            List<Formula> events = new ArrayList<>(batch.size());
            batch.forEach(row -> events.add(conditioned.event(row.claim())));
            List<Chance> chances = listing.apply(events);
            List<Match> matches = new ArrayList<>(batch.size());
            for (int i = 0; i < batch.size(); i++) {
                matches.add(new Match(conditioned, batch.get(i), events.get(i), chances.get(i)));
            }
            return passing(matches.iterator(), true);
        });
    }

    /** The questions about what things have in common, and about shorter ways to say it. */
    public Descriptions descriptions() {
        return new Descriptions(parsed, options, terms);
    }

    /** The rows in which the subject's axioms are in force as stated. */
    public Iterator<Match> stated(Subject subject) {
        Conditioned conditioned = parsed.conditioned(false);
        conditioned.unambiguous("belf:stated");
        StatedAxioms stated = reasoner.stated(budget);
        Resolution inForce = new Resolution(goal -> {
            if (goal instanceof Goal.Member) {
                throw Refusals.invalid("belf:stated is about the axioms of the ontology, not the atoms of a program.");
            }
            return goal instanceof Goal.Entailed entailed ? stated.label(entailed.axiom()) : goal;
        });
        Supplier<Range> range =
                () -> range(conditioned, Formula.Constant.FALSE, () -> Range.of(stated, knowledgeBase.signature()));
        return matches(
                conditioned,
                Iter.map(candidates(subject, range), row -> new Candidate(row.binding(), inForce.of(row.claim()))),
                subject.isOpen());
    }

    /** The rows in which a class, a class expression or a variable's class is satisfiable: not subsumed by ⊥. */
    public Iterator<Match> satisfiable(Node concept) {
        Conditioned conditioned = parsed.conditioned(true);
        Subject empty =
                new Subject.Triples(List.of(Triple.create(concept, RDFS.Nodes.subClassOf, OWL2.Nothing.asNode())));
        Iterator<Match> matches = Iter.map(candidates(empty, this::everything), row -> {
            Formula event = parsed.inContext(Formula.not(conditioned.holding(row.claim())));
            return new Match(conditioned, new Candidate(row.binding(), Formula.not(row.claim())), event, null);
        });
        return passing(matches, empty.isOpen());
    }

    /** The distributions of variables, and what rows tell about them. */
    public Diagnosis diagnosis() {
        return new Diagnosis(parsed, options, this::event, (subject, conditioned) -> candidates(
                subject,
                () -> range(conditioned, INCONSISTENT, () -> Range.entailed(reasoner.logic(budget), budget))));
    }

    /**
     * Bounds on the probability of each row of the subject.
     *
     * @param width the width of interval at which the work on a row may stop
     * @param time how long the work on a row may take
     */
    public Iterator<Estimate> estimates(Subject subject, double width, Duration time) {
        Estimator estimator = new Estimator(parsed, width, time);
        return Iter.iter(candidates(subject, () -> widestRange(parsed)))
                .map(estimator::estimate)
                .filter(estimate -> options.admits(estimate.high()) && (estimate.high() > 0 || !subject.isOpen()));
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

    private Iterator<Estimate> tight(Subject subject, ParsedOptions program, Function<Candidate, Estimate> answer) {
        return Iter.iter(candidates(subject, () -> widestRange(program)))
                .map(answer)
                .filter(bounds -> options.admits(bounds.low()) && (bounds.high() > 0 || !subject.isOpen()));
    }

    /** The values of every row that may have positive probability, found without weighing anything. */
    private Range widestRange(ParsedOptions some) {
        boolean mayHoldRegardless =
                some.context() != Formula.Constant.TRUE || some.inconsistency() != Options.Inconsistency.REFUSE;
        return mayHoldRegardless ? everything() : Range.entailed(some.reasoner().logic(budget), budget);
    }

    private Iterator<Candidate> candidates(Subject subject, Supplier<Range> range) {
        if (subject instanceof Subject.Triples triples) {
            return listing(subject.isOpen() ? range.get() : everything()).candidates(triples.triples());
        } else if (subject instanceof Subject.Source source) {
            return source.candidates(range.get());
        }
        return Iter.of(new Candidate(BindingFactory.empty(), event(((Subject.Event) subject).text())));
    }

    /**
     * The usual range, unless a row would pass even if nothing supported it.
     *
     * @param regardless the event under which any row holds
     */
    private Range range(Conditioned conditioned, Formula regardless, Supplier<Range> usual) {
        Candidate unsupported = new Candidate(BindingFactory.empty(), Formula.Constant.FALSE);
        return passes(new Match(conditioned, unsupported, conditioned.event(regardless), null), true)
                ? everything()
                : usual.get();
    }

    private Range everything() {
        return Range.all(
                knowledgeBase.signature(), () -> reasoner.stated(budget).literals());
    }

    private Listing listing(Range range) {
        return new Listing(knowledgeBase.signature(), terms, range, budget);
    }

    private Formula event(String text) {
        return FormulaParser.event(text, knowledgeBase.network(), events, budget);
    }

    private Iterator<Match> passing(Iterator<Match> matches, boolean open) {
        return Iter.filter(matches, match -> passes(match, open));
    }

    private boolean passes(Match match, boolean open) {
        return (!open || match.holds(Mode.POSITIVELY))
                && (options.atLeast() == 0 || options.admits(match.probability()));
    }
}
