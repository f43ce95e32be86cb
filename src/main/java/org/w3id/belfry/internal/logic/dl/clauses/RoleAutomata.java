package org.w3id.belfry.internal.logic.dl.clauses;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;
import org.w3id.belfry.internal.logic.dl.normalform.Roles;
import org.w3id.belfry.internal.logic.dl.normalform.Roles.Edge;
import org.w3id.belfry.internal.logic.dl.normalform.Rule;
import org.w3id.belfry.internal.logic.search.Switches;

/**
 * Encodes ∀r.C for a role with chains under it, as an automaton whose states are classes and whose words are the
 * paths that imply r. Each transition has the switch of its inclusion, so one automaton serves every world.
 */
final class RoleAutomata {
    private record Universal(OWLPropertyExpression role, DlConcept filler) {}

    /**
     * The part of an automaton that reads the paths of some roles, which are equivalent in every world.
     *
     * @param parent the part that it is a subrole in, by an inclusion with the switch {@code guard}
     */
    private record Part(
            Set<OWLPropertyExpression> roles,
            DlConcept start,
            DlConcept end,
            @Nullable Part parent,
            int guard) {}

    private final Clausifier clausifier;
    private final Roles roles;
    private final ToIntFunction<Rule> guards;
    private final Budget budget;
    private final Map<Universal, DlConcept> starts = new HashMap<>();
    private int depth;

    RoleAutomata(Clausifier clausifier, Roles roles, ToIntFunction<Rule> guards, Budget budget) {
        this.clausifier = clausifier;
        this.roles = roles;
        this.guards = guards;
        this.budget = budget;
    }

    /** A name or its complement that implies ∀role.filler. */
    DlConcept only(OWLPropertyExpression role, DlConcept filler) {
        Universal universal = new Universal(role, filler);
        DlConcept start = starts.get(universal);
        if (start == null) {
            boolean forwards = !filler.isConstraint();
            Part part = new Part(
                    equivalents(role), clausifier.fresh(forwards), clausifier.fresh(forwards), null, Switches.NONE);
            start = part.start();
            starts.put(universal, start);
            clausifier.require(part.end().implies(filler), List.of());
            expand(part);
        }
        return start;
    }

    private void expand(Part part) {
        budget.check(Limit.NESTING, ++depth, "The hierarchy of properties with chains");
        clausifier.step(part.start(), part.roles().iterator().next(), part.end(), List.of());
        Set<OWLPropertyExpression> done = new HashSet<>(part.roles());
        for (OWLPropertyExpression role : part.roles()) {
            for (Edge edge : roles.into(role)) {
                int guard = guards.applyAsInt(edge.rule());
                OWLPropertyExpression sub = edge.chain().get(0);
                if (edge.isTransitivity()) {
                    imply(part.end(), part.start(), List.of(guard));
                } else if (edge.chain().size() > 1) {
                    read(
                            edge.startsWithItself() ? part.end() : part.start(),
                            edge.rest(),
                            edge.endsWithItself() ? part.start() : part.end(),
                            guard);
                } else if (!roles.isSimple(sub) && !done.contains(sub)) {
                    Set<OWLPropertyExpression> equivalents = equivalents(sub);
                    subrole(part, equivalents, guard);
                    done.addAll(guard == Switches.NONE ? equivalents : Set.of());
                }
            }
        }
        depth--;
    }

    private void subrole(Part part, Set<OWLPropertyExpression> subroles, int guard) {
        // Back at a role above: where all inclusions on the way are in force, the two are equivalent.
        List<Integer> cycle = new ArrayList<>(List.of(guard));
        for (Part above = part; above != null; above = above.parent()) {
            if (above.roles().equals(subroles)) {
                imply(part.start(), above.start(), cycle);
                imply(above.end(), part.end(), cycle);
                return;
            }
            cycle.add(above.guard());
        }
        Part below = new Part(subroles, state(part.start()), state(part.start()), part, guard);
        imply(part.start(), below.start(), List.of(guard));
        imply(below.end(), part.end(), List.of(guard));
        expand(below);
    }

    private void read(DlConcept from, List<OWLPropertyExpression> word, DlConcept to, int guard) {
        DlConcept state = from;
        for (OWLPropertyExpression role : word) {
            Part part = new Part(equivalents(role), state(from), state(from), null, Switches.NONE);
            imply(state, part.start(), List.of(guard));
            expand(part);
            state = part.end();
        }
        imply(state, to, List.of(guard));
    }

    private DlConcept state(DlConcept like) {
        return clausifier.fresh(!like.isConstraint());
    }

    private void imply(DlConcept from, DlConcept to, List<Integer> switches) {
        clausifier.require(
                from.implies(to),
                switches.stream()
                        .filter(each -> each != Switches.NONE)
                        .distinct()
                        .toList());
    }

    /** The role first, then those that certain inclusions in both directions tie to it. */
    private Set<OWLPropertyExpression> equivalents(OWLPropertyExpression role) {
        Set<OWLPropertyExpression> found = new LinkedHashSet<>(List.of(role));
        Deque<OWLPropertyExpression> agenda = new ArrayDeque<>(found);
        while (!agenda.isEmpty()) {
            OWLPropertyExpression next = agenda.remove();
            certainlyUnder(next)
                    .filter(sub -> certainlyUnder(sub).anyMatch(next::equals) && found.add(sub))
                    .forEach(agenda::add);
        }
        return found;
    }

    private Stream<OWLPropertyExpression> certainlyUnder(OWLPropertyExpression role) {
        return roles.into(role).stream()
                .filter(edge -> edge.chain().size() == 1 && guards.applyAsInt(edge.rule()) == Switches.NONE)
                .map(edge -> edge.chain().get(0));
    }
}
