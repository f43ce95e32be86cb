package org.w3id.belfry.internal.question;

import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.function.FunctionEnvBase;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.pattern.Annotated;
import org.w3id.belfry.internal.pattern.Defined;
import org.w3id.belfry.internal.pattern.EntailedGraph;
import org.w3id.belfry.internal.pattern.GraphPattern;
import org.w3id.belfry.internal.pattern.PairSource;
import org.w3id.belfry.internal.pattern.Solution;
import org.w3id.belfry.internal.pattern.StatedAxioms;
import org.w3id.belfry.internal.pattern.Sum;

/** Finds the rows of a subject that is no event, each with its claim, before anything is weighed. */
final class SubjectRows {
    /** Which triples may count for a row. */
    enum Support {
        ENTAILED,
        STATED,
        /** Any between names, as where inconsistent worlds or those outside a context count whatever the row says. */
        ANY
    }

    /** How a question reads the goals of a claim. */
    enum Reading {
        EXACTLY,
        /** With no diagram, which may be too large to build. */
        ROUGHLY,
        IN_EACH_ANSWER_SET,
        AS_STATED
    }

    /** A claim about a world's entailed graph. With rules, its goals must not be read together in each answer set. */
    private record InWorld(Formula definition) implements Defined {}

    private final ParsedOptions parsed;
    private final Reasoner reasoner;
    private final Reading reading;
    private final Budget budget;

    SubjectRows(ParsedOptions parsed, Reading reading) {
        this.parsed = parsed;
        this.reasoner = parsed.reasoner();
        this.reading = reading;
        this.budget = parsed.budget();
    }

    /** The pattern of a subject that has one. A list has no expressions, and so needs no functions. */
    static PatternRows of(Subject subject) {
        if (subject instanceof Subject.Triples list) {
            return new PatternRows(GraphPattern.of(list.triples()), BindingFactory.empty(), new FunctionEnvBase());
        }
        return subject instanceof Subject.OneRow one ? one.rows() : ((Subject.Rows) subject).rows();
    }

    Iterator<Solution> find(Subject subject, Supplier<Support> needed) {
        PatternRows rows = of(subject);
        Support support = subject instanceof Subject.Triples && !subject.isOpen() ? Support.ANY : needed.get();
        Iterator<Solution> found = subject instanceof Subject.OneRow one
                ? Iter.of(new Solution(
                        BindingFactory.empty(),
                        rows.of(one.row(), List.of(reasoner, support, reading), () -> graph(support), budget)))
                : rows.all(graph(support), budget);
        return reasoner.quantifier() == Quantifier.NONE
                ? found
                : Iter.map(found, row -> new Solution(row.binding(), withRules(row.formula())));
    }

    EntailedGraph graph(Support support) {
        PairSource source =
                switch (support) {
                    case ENTAILED -> PairSource.of(reasoner.logic(budget), budget);
                    case STATED -> reasoner.stated(budget);
                    case ANY -> null;
                };
        return new EntailedGraph(
                reasoner.knowledgeBase(), parsed.manchester(), source, claim -> simplified(claim, support));
    }

    private Formula simplified(Formula claim, Support support) {
        if (reading == Reading.IN_EACH_ANSWER_SET) {
            return claim;
        }
        Formula lineage = reading == Reading.AS_STATED ? asStated().of(claim) : reasoner.ifConsistent(claim, budget);
        if (reading != Reading.ROUGHLY && lineage.mentions(Formula.Atom.class)) {
            Boundary worlds =
                    reading == Reading.EXACTLY ? reasoner.boundary(claim, budget) : Lineages.boundary(lineage, budget);
            lineage = worlds.variables().isEmpty() ? Formula.Constant.of(!worlds.isNever()) : lineage;
        }
        boolean inconsistencyCounts = support == Support.ANY && reading != Reading.AS_STATED;
        return lineage instanceof Formula.Constant
                        && (!inconsistencyCounts || lineage.equals(Resolution.ifInconsistent(claim)))
                ? lineage
                : claim;
    }

    /** Reads each goal as its axiom being in force. */
    Resolution asStated() {
        StatedAxioms stated = reasoner.stated(budget);
        return new Resolution(goal -> {
            if (goal instanceof Goal.Member) {
                throw Refusals.invalid("belf:stated is about the axioms of the ontology, not the atoms of a program.");
            }
            return goal instanceof Goal.Entailed entailed ? stated.label(entailed.axiom()) : goal;
        });
    }

    /** An answer set can be asked about goals and literals, but not about the atoms of a path or a count. */
    private Formula withRules(Formula written) {
        Formula claim = written.replacing(atom -> atom instanceof Annotated stored ? stored.definition() : atom);
        boolean defined = claim.mentions(Defined.class) || claim.mentions(Sum.Equals.class);
        if (reading == Reading.IN_EACH_ANSWER_SET && defined) {
            throw Refusals.invalid("belf:tightBounds takes no pattern with ?, * or + in a path, or with an aggregate."
                    + " A rule can define the path, and belf:probability takes both.");
        }
        boolean conjunction = !defined && !claim.mentions(Formula.Or.class) && !claim.mentions(Formula.Not.class);
        if (conjunction || reading == Reading.IN_EACH_ANSWER_SET || reading == Reading.AS_STATED) {
            return claim;
        } else if (reasoner.quantifier().bearsOn(parsed.given())) {
            if (reading == Reading.ROUGHLY) {
                throw Refusals.invalid("With rules, belf:estimate and belf:approximate take assertions as evidence only"
                        + " for a pattern that is a plain join. belf:probability takes them for any.");
            }
            parsed.conditioned(true).unambiguous("A pattern that is more than a join");
        }
        return new InWorld(claim);
    }
}
