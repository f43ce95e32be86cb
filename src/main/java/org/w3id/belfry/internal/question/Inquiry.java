package org.w3id.belfry.internal.question;

import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDFS;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.FormulaParser;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;

/** Finds the rows of a subject under some options. This is where every question starts. */
public final class Inquiry {
    private final Reasoner reasoner;
    private final KnowledgeBase knowledgeBase;
    private final Options options;
    private final Budget budget;
    private final Terms terms;
    private final Events events;
    private final Setting setting;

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
        setting = new Setting(
                this.reasoner, event(options.given()), context, options.inconsistency(), manchester, budget);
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
        Scene scene = setting.scene(claim.mentions(Goal.Consequence.class));
        return passing(Iter.of(new Match(scene, BindingFactory.empty(), claim, scene.worlds(claim))), false);
    }

    private Iterator<Match> listed(Subject subject) {
        Scene scene = setting.scene(true);
        Iterator<Candidate> rows =
                candidates(subject, () -> range(scene, () -> Range.entailed(reasoner.logic(budget), budget)));
        return passing(Iter.flatMap(new Batches(rows), batch -> entailed(scene, batch)), subject.isOpen());
    }

    private Iterator<Match> entailed(Scene scene, List<Candidate> batch) {
        Set<Goal> goals = new LinkedHashSet<>();
        batch.forEach(row -> row.claim().forEachLeaf(leaf -> {
            if (leaf instanceof Goal.Entailed goal && batch.size() > 1) {
                goals.add(goal);
            }
        }));
        Logic logic = reasoner.logic(budget);
        Iterator<Boundary> found = Lineages.boundaries(
                        goals.stream()
                                .map(goal -> logic.lineage(goal, Labels.STATED, budget))
                                .toList(),
                        budget)
                .iterator();
        Map<Goal, Boundary> boundaries = new HashMap<>();
        goals.forEach(goal -> boundaries.put(goal, found.next()));
        return Iter.map(
                batch.iterator(),
                row -> new Match(
                        scene,
                        row.binding(),
                        row.claim(),
                        scene.worlds(
                                row.claim(),
                                goal -> boundaries.computeIfAbsent(goal, key -> reasoner.boundary(key, budget)))));
    }

    /** The rows in which the subject's axioms are in force as stated. */
    public Iterator<Match> stated(Subject subject) {
        Scene scene = setting.scene(false);
        scene.sharpDistribution("belf:stated");
        StatedAxioms stated = reasoner.stated(budget);
        Function<Goal, Boundary> inForce = goal -> {
            if (goal instanceof Goal.Member) {
                throw Refusals.invalid("belf:stated is about the axioms of the ontology, not the atoms of a program.");
            }
            return goal instanceof Goal.Entailed entailed
                    ? Boundary.of(stated.label(entailed.axiom()), budget)
                    : setting.exactWorlds(goal);
        };
        Iterator<Match> matches = Iter.map(
                candidates(subject, () -> range(scene, () -> Range.of(stated, knowledgeBase.signature()))),
                row -> Match.exactly(
                        scene,
                        row.binding(),
                        row.claim(),
                        scene.inContext(Events.worlds(row.claim(), inForce, budget))));
        return passing(matches, subject.isOpen());
    }

    /** The rows in which a class, a class expression or a variable's class is satisfiable: not subsumed by ⊥. */
    public Iterator<Match> satisfiable(Node concept) {
        Scene scene = setting.scene(true);
        Subject empty =
                new Subject.Triples(List.of(Triple.create(concept, RDFS.Nodes.subClassOf, OWL2.Nothing.asNode())));
        Iterator<Match> matches = Iter.map(candidates(empty, this::everything), row -> {
            Boundary worlds = scene.inContext(scene.holding(row.claim()).not());
            return new Match(scene, row.binding(), Formula.not(row.claim()), worlds);
        });
        return passing(matches, empty.isOpen());
    }

    /**
     * Bounds on the probability of each row of the subject.
     *
     * @param width the width of interval at which the work on a row may stop
     * @param time how long the work on a row may take
     */
    public Iterator<Estimate> estimates(Subject subject, double width, Duration time) {
        Estimator estimator = new Estimator(setting, width, time);
        return Iter.iter(candidates(subject, () -> widestRange(setting)))
                .map(estimator::estimate)
                .filter(estimate -> options.admits(estimate.high()) && (estimate.high() > 0 || !subject.isOpen()));
    }

    /** The tight answer for each row of the subject. Rows that no answer set holds are left out of a listing. */
    public Iterator<Estimate> tightAnswers(Subject subject) {
        Setting program = setting.asProgram();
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
        Setting program = setting.asProgram();
        return tight(subject, program, new Estimator(program, error, time)::enclose);
    }

    private Iterator<Estimate> tight(Subject subject, Setting program, Function<Candidate, Estimate> answer) {
        return Iter.iter(candidates(subject, () -> widestRange(program)))
                .map(answer)
                .filter(bounds -> options.admits(bounds.low()) && (bounds.high() > 0 || !subject.isOpen()));
    }

    /** The values of every row that may have positive probability, found without weighing anything. */
    private Range widestRange(Setting some) {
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

    /** The usual range, unless a row would pass even if nothing supported it. */
    private Range range(Scene scene, Supplier<Range> usual) {
        Match unsupported = new Match(scene, BindingFactory.empty(), Formula.Constant.FALSE, scene.regardless());
        return passes(unsupported, true) ? everything() : usual.get();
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
