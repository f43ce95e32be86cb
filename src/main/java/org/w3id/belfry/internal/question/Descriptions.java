package org.w3id.belfry.internal.question;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.description.ClaimWeigher;
import org.w3id.belfry.internal.description.Describer;
import org.w3id.belfry.internal.description.Rewriter;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.pattern.Terms;

/** The questions whose answers are class expressions, which they give in Manchester syntax. */
public final class Descriptions {
    public static final int DEFAULT_DEPTH = 1;
    public static final int DEFAULT_TOP = 10;

    /** A class expression, and the probability that it holds all the things described. */
    public record Rival(String expression, double probability) {}

    private record ConditionedJudge(Conditioned conditioned, Function<Formula, Chance> weigher)
            implements ClaimWeigher {
        @Override
        public Chance entailment(List<OWLAxiom> axioms) {
            Formula event = conditioned.holding(
                    Formula.and(axioms.stream().map(Goal.Entailed::new).toList()));
            return chance(conditioned.parsed().reasoner().ifConsistent(event, conditioned.budget()));
        }

        @Override
        public Chance chance(Formula lineage) {
            return weigher.apply(lineage);
        }
    }

    private final ParsedOptions parsed;
    private final Options options;
    private final Terms terms;
    private final Signature signature;

    Descriptions(ParsedOptions parsed, Options options) {
        this.parsed = parsed;
        this.options = options;
        this.terms = new Terms(parsed.reasoner().knowledgeBase(), parsed.manchester());
        signature = parsed.reasoner().knowledgeBase().signature();
    }

    /**
     * The most specific EL class expressions that hold all the things with the least probability of the options.
     *
     * @param things individuals, classes, and strings for either or for class expressions
     */
    public List<Rival> of(List<Node> things, int depth, int top) {
        List<OWLObject> resolved = things.stream().map(this::thing).distinct().toList();
        Describer describer = new Describer(resolved, logic(), judge("belf:description"), parsed.budget());
        List<Describer.Described> found = options.atLeast() == 1
                ? List.of(describer.almostSure(depth))
                : describer.probable(
                        depth,
                        chance -> !chance.holds().isZero()
                                && options.admits(chance.probability().toDouble()),
                        top);
        return found.stream()
                .map(each -> new Rival(parsed.manchester().print(each.expression()), each.probability()))
                .toList();
    }

    /** A short expression that is almost surely equivalent to a class or a class expression. */
    public String rewrite(Node type) {
        OWLClassExpression expression = terms.classExpression(type);
        return parsed.manchester()
                .print(new Rewriter(logic(), judge("belf:rewrite"), parsed.budget()).rewrite(expression));
    }

    private Logic logic() {
        return parsed.reasoner().logic(parsed.budget());
    }

    private ClaimWeigher judge(String question) {
        Conditioned conditioned = parsed.conditioned(true);
        conditioned.unambiguous(question);
        return new ConditionedJudge(conditioned, conditioned.consequences());
    }

    /** A name that is both an individual and a class stands for the individual. One that is neither is a fresh class. */
    private OWLObject thing(Node node) {
        Optional<OWLNamedIndividual> individual = node.isBlank()
                ? signature.blankNodes().individual(node)
                : iri(node).map(OWL::getOWLNamedIndividual).filter(signature.individuals()::contains);
        return individual.isPresent() ? individual.get() : terms.classExpression(node);
    }

    private Optional<IRI> iri(Node node) {
        if (!node.isLiteral()) {
            return node.isURI() ? Optional.of(Owl.iri(node.getURI())) : Optional.empty();
        }
        try {
            return Optional.of(parsed.manchester().iri(node.getLiteralLexicalForm()));
        } catch (BelfryException noName) {
            return Optional.empty();
        }
    }
}
