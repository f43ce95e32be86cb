package org.w3id.belfry.internal.logic.horn;

import static java.util.Objects.requireNonNull;
import static org.w3id.belfry.internal.logic.horn.HornForm.ANY_AXIOM;
import static org.w3id.belfry.internal.logic.horn.HornForm.X;
import static org.w3id.belfry.internal.logic.horn.HornForm.Y;
import static org.w3id.belfry.internal.logic.horn.HornForm.Z;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Computation;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * Datalog for the unnamed part of a Horn ontology's least model, which is a forest under the individuals. A witness
 * stands for all successors that are entered by one role and have one set of concepts. Its atoms say what would hold
 * of such an element, so they do not depend on the data, and only a link makes them count for its parent.
 *
 * <p>Whatever this cannot express is noted as an {@link Incompleteness}.
 */
final class Witnesses {
    /** Each subset of the concepts that parents pass down may get a witness, so their number must stay small. */
    private static final int MOST_CONCEPTS = 9;

    record Witness(HornRole role, int count, Set<Integer> concepts) {}

    /** Auxiliary: the witness, whose own role this is, is a child of the element. */
    private record Link(HornRole role) {}

    /** Auxiliary: the witness, whose own role this is, is a child of some element in some world. */
    private record Used(HornRole role) {}

    /** Auxiliary: the witness is reached from its parent by the role. */
    record Entered(HornRole role) {}

    /** Auxiliary: the role leads from an element to a witness somewhere under it. */
    record Down(HornRole role) {}

    private final Symbols symbols;
    private final RoleHierarchy hierarchy;
    private final ClauseList out;

    /** For the role of each existential restriction, the concepts that its witnesses may have. */
    private final Map<HornRole, IntSet> concepts = new LinkedHashMap<>();

    private final Set<HornRole> refined = new LinkedHashSet<>();

    Witnesses(Symbols symbols, RoleHierarchy hierarchy, ClauseList out) {
        this.symbols = symbols;
        this.hierarchy = hierarchy;
        this.out = out;
    }

    /** A(x) → link(x, w). */
    void add(HornForm.AtLeast axiom) {
        HornRole role = axiom.role();
        if (!concepts.containsKey(role)) {
            concepts.put(role, new IntLinkedOpenHashSet());
            out.structural.add(used(role, X).predicate());
            out.add(axiom.origin().always(), used(role, Y), link(role, X, Y));
            out.add(ANY_AXIOM, entered(role, Y), used(role, Y));
            out.add(ANY_AXIOM, new Tuple(Symbols.THING, Y), used(role, Y));
            out.add(ANY_AXIOM, down(role, X, Y), link(role, X, Y));
            out.add(ANY_AXIOM, new Tuple(Symbols.NOTHING, X), link(role, X, Y), new Tuple(Symbols.NOTHING, Y));
        }
        int witness = number(new Witness(role, axiom.count(), Set.of(axiom.filler())));
        out.add(axiom.origin(), link(role, X, witness), new Tuple(axiom.premise(), X));
        out.add(ANY_AXIOM, new Tuple(axiom.filler(), witness), used(role, witness));
        requireNonNull(concepts.get(role)).add(axiom.filler());
    }

    /** Adds the clauses that the other axioms have for witnesses, after all existential restrictions. */
    void finish(HornForm form, List<HornForm.Only> furtherOnly) {
        if (concepts.isEmpty()) {
            return;
        }
        form.subRoles.forEach(axiom -> List.of(axiom, axiom.inverse()).forEach(this::add));
        form.chains.forEach(axiom -> List.of(axiom, axiom.inverse()).forEach(this::add));
        form.disjoint.forEach(this::add);
        Map<HornRole, List<HornRole>> lower = new HashMap<>();
        concepts.keySet()
                .forEach(own -> hierarchy
                        .mayLieUnder(own)
                        .forEach(role -> lower.computeIfAbsent(role, unused -> new ArrayList<>())
                                .add(own)));
        Stream.concat(form.only.stream(), furtherOnly.stream())
                .forEach(axiom -> add(axiom, lower.getOrDefault(axiom.role(), List.of())));
        concepts.forEach((role, fillers) -> {
            out.ofWitnesses.addAll(fillers);
            out.ofWitnesses.addAll(IntList.of(role.predicate(), link(role, X, Y).predicate()));
        });
        out.ofWitnesses.remove(Symbols.THING);
        for (HornRole role : refined) {
            for (int concept : requireNonNull(concepts.get(role))) {
                out.add(Clause.of(ANY_AXIOM, new Tuple(concept, Y), used(role, Y))
                        .where(binding -> concepts(binding[~Y]).size() > 1 && has(binding[~Y], concept)));
            }
        }
    }

    /** A ⊑ ∀r.B, from a witness up to its ancestors, and from a parent down to its witnesses with these own roles. */
    private void add(HornForm.Only axiom, List<HornRole> lower) {
        HornRole role = axiom.role();
        Tuple premise = new Tuple(axiom.premise(), X);
        boolean always = axiom.premise() == Symbols.THING;
        int filler = axiom.filler();
        out.add(axiom.origin(), new Tuple(filler, Y), premise, down(role.inverse(), Y, X));
        Clause passing = Incompleteness.when(axiom.origin(), premise, down(role, X, Y));
        if (always ? hierarchy.isRedirected(role) : hierarchy.isComposite(role)) {
            out.add(Incompleteness.of(passing, filler));
        } else if (always) {
            out.add(axiom.origin(), new Tuple(filler, Y), entered(role, Y));
        } else {
            out.add(Incompleteness.of(
                    passing.where(binding -> isFull(binding[~Y]) && !has(binding[~Y], filler)), filler));
            for (HornRole own : lower) {
                refined.add(own);
                requireNonNull(concepts.get(own)).add(filler);
                out.add(Clause.of(axiom.origin(), link(own, X, Z), premise, link(own, X, Y), entered(role, Y))
                        .computing(
                                new Computation(IntList.of(Y), Z, (binding, budget) -> refine(binding[~Y], filler))));
            }
        }
    }

    private void add(HornForm.SubRole axiom) {
        out.add(axiom.origin(), entered(axiom.sup(), X), entered(axiom.sub(), X));
        out.add(axiom.origin(), down(axiom.sup(), X, Y), down(axiom.sub(), X, Y));
    }

    /** A path that turns at an unnamed element, down and up again or up and down again, is not followed. */
    private void add(HornForm.Chain axiom) {
        Origin origin = axiom.origin();
        HornRole sup = axiom.sup();
        HornRole first = axiom.isTransitivity() ? out.step(axiom.first()) : axiom.first();
        out.add(origin, down(sup, X, Z), first.between(X, Y), down(axiom.second(), Y, Z));
        out.add(origin, down(sup, X, Z), down(axiom.first(), X, Y), down(axiom.second(), Y, Z));
        int[] affected = {
            sup.predicate(),
            down(sup, X, Y).predicate(),
            down(sup.inverse(), X, Y).predicate()
        };
        out.add(Incompleteness.of(
                Incompleteness.when(
                        origin, down(axiom.first(), X, Y), down(axiom.second().inverse(), Z, Y)),
                affected));
        out.add(Incompleteness.of(
                Incompleteness.when(origin, down(axiom.first().inverse(), X, Y), down(axiom.second(), X, Z)),
                affected));
    }

    private void add(HornForm.Disjoint axiom) {
        Tuple clash = new Tuple(Symbols.NOTHING, X);
        out.add(axiom.origin(), clash, entered(axiom.first(), X), entered(axiom.second(), X));
        out.add(
                axiom.origin(),
                clash,
                entered(axiom.first().inverse(), X),
                entered(axiom.second().inverse(), X));
    }

    /** The witness with one more concept, if that is new and there is room for it. */
    private IntList refine(int constant, int concept) {
        if (!(symbols.name(constant) instanceof Witness witness) || has(constant, concept) || isFull(constant)) {
            return IntList.of();
        }
        Set<Integer> more = new TreeSet<>(witness.concepts());
        more.add(concept);
        return IntList.of(number(new Witness(witness.role(), witness.count(), more)));
    }

    private boolean has(int constant, int concept) {
        return concepts(constant).contains(concept);
    }

    private boolean isFull(int constant) {
        return concepts(constant).size() >= MOST_CONCEPTS;
    }

    /** Whether the role, one way or the other, may lead to a witness. To be asked after all existential restrictions. */
    boolean mayTouch(HornRole role) {
        return concepts.keySet().stream()
                .map(hierarchy::mayLieUnder)
                .anyMatch(above -> above.contains(role) || above.contains(role.inverse()));
    }

    /** How many elements the constant stands for among the successors of one element. */
    int count(int constant) {
        return symbols.sort(constant) == Symbols.Sort.WITNESS && symbols.name(constant) instanceof Witness witness
                ? witness.count()
                : 1;
    }

    /** A nominal can make an individual equal to a witness, which is an incompleteness. It has no concepts as one. */
    private Set<Integer> concepts(int constant) {
        return symbols.name(constant) instanceof Witness witness ? witness.concepts() : Set.of();
    }

    private int number(Witness witness) {
        return symbols.constant(witness, Symbols.Sort.WITNESS);
    }

    private Tuple link(HornRole role, int parent, int witness) {
        return new Tuple(symbols.predicate(new Link(role)), parent, witness);
    }

    private Tuple used(HornRole role, int witness) {
        return new Tuple(symbols.predicate(new Used(role)), witness);
    }

    Tuple entered(HornRole role, int witness) {
        return new Tuple(symbols.predicate(new Entered(role)), witness);
    }

    Tuple down(HornRole role, int element, int witness) {
        return new Tuple(symbols.predicate(new Down(role)), element, witness);
    }
}
