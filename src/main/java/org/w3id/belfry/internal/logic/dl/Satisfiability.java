package org.w3id.belfry.internal.logic.dl;

import static java.util.Objects.requireNonNull;
import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.dl.clauses.DlClauses;
import org.w3id.belfry.internal.logic.dl.clauses.ModuleEncoder;
import org.w3id.belfry.internal.logic.dl.locality.LocalityModule;
import org.w3id.belfry.internal.logic.dl.locality.Theory;
import org.w3id.belfry.internal.logic.dl.normalform.DlProfile;
import org.w3id.belfry.internal.logic.dl.normalform.EntailmentCheck;
import org.w3id.belfry.internal.logic.dl.normalform.Roles;
import org.w3id.belfry.internal.logic.dl.tableau.Hermit;
import org.w3id.belfry.internal.logic.dl.tableau.Tableaux;
import org.w3id.belfry.internal.network.Network;

/** Whether some axioms have a model together with any selection from some others. For one thread at a time. */
public final class Satisfiability {
    private final Tableaux tableaux;
    private final Budget budget;

    /** An optional axiom that cannot matter has no switch. */
    private final int[] axiomOfSwitch;

    private final Map<BitSet, Optional<BitSet>> remembered = new HashMap<>();

    /** Prepares one tableau for all selections, and refuses if the axioms together lie outside OWL 2 DL. */
    public Satisfiability(List<OWLAxiom> certain, List<OWLAxiom> optional, Budget budget) {
        this.budget = budget;
        Map<Formula, Integer> numbers = new HashMap<>();
        List<LabelledAxiom> axioms = new ArrayList<>();
        certain.forEach(axiom -> axioms.add(new LabelledAxiom(axiom, Formula.Constant.TRUE)));
        for (OWLAxiom axiom : optional) {
            Formula selected = new Formula.Is(Variable.independent("selected", "", Variable.BOOLEAN), 0);
            numbers.put(selected, numbers.size());
            axioms.add(new LabelledAxiom(axiom, selected));
        }
        Theory theory = new Theory(
                new KnowledgeBase(Network.EMPTY, axioms, Program.NONE.ontology(), List.of()), Set.of(), budget);
        LocalityModule module = theory.module(EntailmentCheck.consistency(List.copyOf(theory.individuals())));
        Roles roles = new Roles(module.rules());
        List<DlProfile.Violation> violations = DlProfile.violations(module.rules(), roles, budget);
        if (!violations.isEmpty()) {
            throw Refusals.invalid(violations.get(0).message());
        }
        DlClauses clauses = ModuleEncoder.encode(module.rules(), module.symbols(), roles, LabelledAxiom::label, budget);
        axiomOfSwitch = IntStream.range(0, clauses.switches.size())
                .map(number -> requireNonNull(numbers.get(clauses.switches.label(number))))
                .toArray();
        tableaux = new Tableaux(clauses, budget);
    }

    /** Empty if there is a model with the selected optional axioms; else some of them that have none. */
    public Optional<BitSet> clash(BitSet selected) {
        BitSet on = new BitSet();
        IntStream.range(0, axiomOfSwitch.length)
                .filter(number -> selected.get(axiomOfSwitch[number]))
                .forEach(on::set);
        return remembered.computeIfAbsent(on, this::run);
    }

    private Optional<BitSet> run(BitSet on) {
        if (!(tableaux.run(new Hermit.Task(on, OWL.getOWLThing(), null, false, budget))
                instanceof Hermit.Clash clash)) {
            return Optional.empty();
        }
        BitSet axioms = new BitSet();
        clash.switches().stream().forEach(number -> axioms.set(axiomOfSwitch[number]));
        return Optional.of(axioms);
    }
}
