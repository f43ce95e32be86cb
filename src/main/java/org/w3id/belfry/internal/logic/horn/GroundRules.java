package org.w3id.belfry.internal.logic.horn;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectOneOf;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.SWRLArgument;
import org.semanticweb.owlapi.model.SWRLAtom;
import org.semanticweb.owlapi.model.SWRLBuiltInAtom;
import org.semanticweb.owlapi.model.SWRLClassAtom;
import org.semanticweb.owlapi.model.SWRLDataPropertyAtom;
import org.semanticweb.owlapi.model.SWRLDataRangeAtom;
import org.semanticweb.owlapi.model.SWRLIndividualArgument;
import org.semanticweb.owlapi.model.SWRLLiteralArgument;
import org.semanticweb.owlapi.model.SWRLObjectPropertyAtom;
import org.semanticweb.owlapi.model.SWRLRule;
import org.semanticweb.owlapi.model.SWRLSameIndividualAtom;
import org.semanticweb.owlapi.model.SWRLVariable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.dl.normalform.ConceptTranslator;

/**
 * The instances of SWRL rules as OWL axioms, for a reasoner that knows no rules. A fresh property leads from one
 * individual of an instance, its anchor, to all of them, so that A(a), B(b) → C(b) becomes
 *
 * <pre>{a} ⊓ ∃v.({a} ⊓ A) ⊓ ∃v.({b} ⊓ B) ⊑ ∀v.(¬{b} ⊔ C)</pre>
 */
final class GroundRules {
    private static final OWLObjectProperty SEES = OWL.getOWLObjectProperty(IRI.create("belfry :", "sees"));

    private final SWRLRule rule;
    private final List<SWRLVariable> variables;
    private final Symbols symbols;
    private final DataRangeCheck values;
    private final int[] binding;

    private GroundRules(SWRLRule rule, Symbols symbols, DataRangeCheck values, int[] binding) {
        this.rule = rule;
        this.variables = SwrlClauses.variables(rule);
        this.symbols = symbols;
        this.values = values;
        this.binding = binding;
    }

    /**
     * The axioms for the instances of a rule whose body the database can derive.
     *
     * @param label is given to each instance
     * @param among tells the constants that may occur in an instance, if they are individuals
     */
    static Set<LabelledAxiom> of(
            LabelledAxiom rule,
            Formula label,
            OntologyClauses ontology,
            Database database,
            IntPredicate among,
            Budget budget) {
        Set<LabelledAxiom> axioms = new LinkedHashSet<>();
        Symbols symbols = ontology.symbols();
        Clause condition = ontology.condition(rule);
        Predicate<int[]> collect = binding -> {
            if (IntStream.of(binding).allMatch(value -> !symbols.isIndividual(value) || among.test(value))) {
                new GroundRules((SWRLRule) rule.axiom(), symbols, ontology.values(), binding).addTo(axioms, label);
            }
            return axioms.size() <= budget.limit(Limit.TABLEAU_SIZE);
        };
        database.instances(condition, collect, budget);
        budget.check(
                Limit.TABLEAU_SIZE, axioms.size(), condition.origin().name().get());
        return axioms;
    }

    private void addTo(Set<LabelledAxiom> axioms, Formula label) {
        List<OWLIndividual> individuals = Stream.concat(rule.body(), rule.head())
                .flatMap(SWRLAtom::allArguments)
                .map(this::value)
                .filter(OWLIndividual.class::isInstance)
                .map(OWLIndividual.class::cast)
                .toList();
        individuals.forEach(individual -> axioms.add(new LabelledAxiom(
                OWL.getOWLObjectPropertyAssertionAxiom(SEES, individuals.get(0), individual), Formula.Constant.TRUE)));
        List<OWLClassExpression> conditions = new ArrayList<>(List.of(OWL.getOWLThing()));
        individuals.stream().limit(1).map(OWL::getOWLObjectOneOf).forEach(conditions::add);
        rule.body()
                .filter(atom -> !(atom instanceof SWRLBuiltInAtom || atom instanceof SWRLDataRangeAtom))
                .forEach(atom -> conditions.add(OWL.getOWLObjectSomeValuesFrom(
                        SEES, OWL.getOWLObjectIntersectionOf(subject(atom), type(atom)))));
        List<OWLClassExpression> conclusions = rule.head().map(this::conclusion).toList();
        for (OWLClassExpression conclusion : conclusions.isEmpty() ? List.of(OWL.getOWLNothing()) : conclusions) {
            axioms.add(new LabelledAxiom(
                    OWL.getOWLSubClassOfAxiom(OWL.getOWLObjectIntersectionOf(conditions), conclusion), label));
        }
    }

    private OWLClassExpression conclusion(SWRLAtom atom) {
        if (atom instanceof SWRLDataRangeAtom range) {
            return values.fit(ConceptTranslator.of(range.getPredicate()), (OWLLiteral) argument(atom, 0))
                            == DataRangeCheck.Fit.OUTSIDE
                    ? OWL.getOWLNothing()
                    : OWL.getOWLThing();
        }
        return OWL.getOWLObjectAllValuesFrom(
                SEES, OWL.getOWLObjectUnionOf(subject(atom).getObjectComplementOf(), type(atom)));
    }

    private OWLClassExpression subject(SWRLAtom atom) {
        return OWL.getOWLObjectOneOf((OWLIndividual) argument(atom, 0));
    }

    /** The class that the atom puts its first argument in. */
    private OWLClassExpression type(SWRLAtom atom) {
        if (atom instanceof SWRLClassAtom member) {
            return member.getPredicate();
        } else if (atom instanceof SWRLDataPropertyAtom value) {
            return OWL.getOWLDataHasValue(value.getPredicate(), (OWLLiteral) argument(atom, 1));
        }
        OWLObjectOneOf object = OWL.getOWLObjectOneOf((OWLIndividual) argument(atom, 1));
        if (atom instanceof SWRLObjectPropertyAtom link) {
            return OWL.getOWLObjectSomeValuesFrom(link.getPredicate(), object);
        }
        return atom instanceof SWRLSameIndividualAtom ? object : object.getObjectComplementOf();
    }

    private OWLObject argument(SWRLAtom atom, int place) {
        return value(atom.allArguments().toList().get(place));
    }

    private OWLObject value(SWRLArgument argument) {
        if (argument instanceof SWRLVariable variable) {
            return (OWLObject) symbols.name(binding[variables.indexOf(variable)]);
        }
        return argument instanceof SWRLIndividualArgument individual
                ? individual.getIndividual()
                : ((SWRLLiteralArgument) argument).getLiteral();
    }
}
