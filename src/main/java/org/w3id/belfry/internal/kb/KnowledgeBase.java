package org.w3id.belfry.internal.kb;

import java.util.List;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.network.Network;

/**
 * A knowledge base K = (B, T), with what was found wrong in reading it.
 *
 * @param network the stated variables and the coins
 * @param content each distinct axiom once
 * @param signature the names of the axioms and of the program
 */
public record KnowledgeBase(
        Network network,
        AxiomSet content,
        ProbabilisticNames probabilistic,
        Program program,
        Signature signature,
        List<Problem> problems) {
    private static final int ERRORS_SHOWN = 5;

    /** A knowledge base of some listed axioms. */
    public KnowledgeBase(
            Network network,
            List<LabelledAxiom> axioms,
            ProbabilisticNames probabilistic,
            Program program,
            Signature signature,
            List<Problem> problems) {
        this(network, new AxiomSet(axioms, signature), probabilistic, program, signature, problems);
    }

    /** A knowledge base without probabilistic names. */
    public KnowledgeBase(
            Network network, List<LabelledAxiom> axioms, Program program, Signature signature, List<Problem> problems) {
        this(network, axioms, ProbabilisticNames.NONE, program, signature, problems);
    }

    /** A knowledge base without rules or probabilistic names. */
    public KnowledgeBase(Network network, List<LabelledAxiom> axioms, Signature signature, List<Problem> problems) {
        this(network, axioms, new Program(List.of(), List.of(), signature), signature, problems);
    }

    /** The schema and the facts in one list. It costs some objects for each fact, so prefer the two parts. */
    public List<LabelledAxiom> axioms() {
        return content.all();
    }

    /** The axioms that are no plain assertions. */
    public List<LabelledAxiom> schema() {
        return content.schema();
    }

    /** How many axioms there are, with no list made of them. */
    public int axiomCount() {
        Facts facts = facts();
        return schema().size()
                + IntStream.range(0, facts.predicateCount()).map(facts::count).sum();
    }

    public Facts facts() {
        return content.facts();
    }

    public Annotations annotations() {
        return content.annotations();
    }

    /** This knowledge base, with some of its names standing for probabilistic concepts and roles. */
    public KnowledgeBase with(ProbabilisticNames names) {
        return new KnowledgeBase(network, content, names, program, signature, problems);
    }

    /** Some other axioms over the same network and signature, with no rules and every name read as a plain one. */
    public KnowledgeBase plain(List<LabelledAxiom> others) {
        return new KnowledgeBase(network, others, signature, problems);
    }

    /** Refuses if there is an error, since any answer could then be wrong. */
    public void requireNoErrors() {
        List<String> errors =
                problems.stream().filter(Problem::isError).map(Problem::message).toList();
        if (!errors.isEmpty()) {
            int hidden = errors.size() - ERRORS_SHOWN;
            throw Refusals.invalid(String.join("\n", errors.subList(0, Math.min(errors.size(), ERRORS_SHOWN)))
                    + (hidden > 0 ? "\nThere are " + hidden + " more errors; belf:problem lists them all." : ""));
        }
    }
}
