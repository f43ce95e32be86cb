package org.w3id.belfry.internal.logic.rules.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Production;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * Writes down the ground rules that some atoms rest on, from the top down, by running the bodies of clauses with their
 * heads bound. It stops at the atoms that the program has already. For one thread.
 */
final class Instantiation {
    private static final Origin FACTS = Origin.named("The ontology");

    private final GroundingPlan plan;
    private final Database database;
    private final AtomLineage lineage;
    private final GroundProgram known;
    private final Instances instances;
    private final Budget budget;

    Instantiation(GroundingPlan plan, Database database, AtomLineage lineage, GroundProgram known, Budget budget) {
        this.plan = plan;
        this.database = database;
        this.lineage = lineage;
        this.known = known;
        this.budget = budget;
        this.instances = new Instances(budget);
    }

    /** Asks for the rules of an atom. */
    void require(Tuple atom) {
        instances.atoms().add(atom);
    }

    /** Adds the instances of a constraint that have this atom as the head that it was given. */
    void addConstraints(Tuple violation) {
        database.derivations(violation, (way, binding) -> add(way, List.of(), binding), budget);
    }

    /** Adds the rules of every atom that has been mentioned, and of those that these mention in turn. */
    Instances finish() {
        for (int atom = 0; atom < instances.atoms().size(); atom++) {
            budget.checkTime();
            Tuple tuple = instances.atoms().get(atom);
            int number = known.find(tuple);
            if (number == Numbering.ABSENT) {
                define(tuple, atom);
            } else if (known.isCertain(number)) {
                instances.addFact(atom, Formula.Constant.TRUE);
            } else if (!known.isImpossible(number)) {
                instances.leaveOpen(atom);
            }
        }
        return instances;
    }

    private void define(Tuple atom, int number) {
        Formula decided = lineage.withoutRules(atom, budget);
        if (decided != null) {
            instances.addFact(number, decided);
        } else if (plan.choices().isOnDemand(atom.predicate())) {
            for (Choices.Way way : lineage.ways(atom, budget)) {
                rule(List.of(atom), way.equalities(), List.of(), lineage.chosen(way.chosen()))
                        .ifPresent(instances::add);
            }
        } else {
            instances.addFact(number, lineage.stated(atom));
            database.derivations(atom, (way, binding) -> add(way, way.clause().head(), binding), budget);
        }
        instances.charge(FACTS);
    }

    /** A disjunctive rule is met once for each atom of its head, and is added for the first. */
    private void add(Production way, List<Tuple> head, int[] binding) {
        Clause clause = way.clause();
        if (clause.isApproximate()) {
            return;
        }
        Conditions further = plan.conditions(clause);
        List<Tuple> positive = under(clause.body(), binding);
        positive.addAll(under(further.chosen(), binding));
        Formula label = further.isOffer()
                ? lineage.chosen(way.head().under(binding))
                : clause.origin().label();
        rule(under(head, binding), positive, under(further.negative(), binding), label)
                .filter(rule -> way.place() == 0)
                .ifPresent(instances::add);
        instances.charge(clause.origin());
    }

    private static List<Tuple> under(List<Tuple> patterns, int[] binding) {
        List<Tuple> atoms = new ArrayList<>(patterns.size());
        patterns.forEach(pattern -> atoms.add(pattern.under(binding)));
        return atoms;
    }

    /** The rule, unless it never applies or says nothing. An atom that needs no rules becomes part of the label. */
    private Optional<GroundRule> rule(List<Tuple> head, List<Tuple> positive, List<Tuple> negative, Formula context) {
        List<Formula> conditions = new ArrayList<>(List.of(context));
        List<Tuple> needed = withRules(positive, conditions::add);
        List<Tuple> excluded = withRules(negative, worlds -> conditions.add(Formula.not(worlds)));
        Formula label = Formula.and(conditions);
        boolean satisfied = head.size() > 1
                && head.stream().anyMatch(atom -> lineage.withoutRules(atom, budget) == Formula.Constant.TRUE);
        return label == Formula.Constant.FALSE || satisfied
                ? Optional.empty()
                : Optional.of(new GroundRule(numbers(head), numbers(needed), numbers(excluded), label));
    }

    /** Those of the atoms that need rules. The lineage of each other one goes to the sink. */
    private List<Tuple> withRules(List<Tuple> atoms, Consumer<Formula> sink) {
        List<Tuple> left = new ArrayList<>(atoms.size());
        for (Tuple atom : atoms) {
            Formula worlds = lineage.withoutRules(atom, budget);
            if (worlds == null) {
                left.add(atom);
            } else {
                sink.accept(worlds);
            }
        }
        return left;
    }

    private int[] numbers(List<Tuple> atoms) {
        int[] numbers = new int[atoms.size()];
        Arrays.setAll(numbers, i -> instances.atoms().add(atoms.get(i)));
        return numbers;
    }
}
