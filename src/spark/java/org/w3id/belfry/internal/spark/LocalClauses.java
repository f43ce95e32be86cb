package org.w3id.belfry.internal.spark;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLEntity;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.RuleSet;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.HornProgram;
import org.w3id.belfry.internal.logic.horn.Incompleteness;
import org.w3id.belfry.internal.logic.horn.OntologyClauses;
import org.w3id.belfry.internal.logic.horn.PortableNames;
import org.w3id.belfry.internal.logic.horn.Symbols;

/**
 * The Horn engine's clauses, cut so that each joins on one variable, its centre. All atoms of an instance then meet in
 * one part if each goes to the part of that variable's value. For one task.
 *
 * <p>Where all atoms but one are of classes, that one stays where it is, and its part asks for the classes. So the
 * edges that point to a hub are not brought together.
 */
final class LocalClauses {
    /** Auxiliary: some atoms of a clause's body hold. */
    private record Piece(int number) {}

    /** Where the atoms of a predicate are needed. */
    static final class Route {
        /** The places whose constants' parts need the atom. */
        final IntSet sent = new IntArraySet(1);

        /** The places whose constants' classes the atom needs. */
        final IntSet asking = new IntArraySet(1);

        /** Whether it is a class that parts ask for. */
        boolean asked;

        /** Whether it is joined with atoms that share no variable with it, which all meet in the first part. */
        boolean crossed;
    }

    final Symbols symbols;
    final PortableNames names;
    final HornProgram program;
    final RuleSet rules;

    /** The situations in which the clauses are not exact. */
    final List<Incompleteness> checks = new ArrayList<>();

    /** For each predicate that has rows, the class or property that it is. */
    final Int2ObjectMap<OWLEntity> listed = new Int2ObjectLinkedOpenHashMap<>();

    final Int2ObjectMap<Route> routes = new Int2ObjectOpenHashMap<>();

    /** The ground atoms of bodies, which every part needs. */
    final Set<Tuple> ground = new HashSet<>();

    final int stranger;

    private final Facts vocabulary;
    private final List<Clause> clauses = new ArrayList<>();
    private int pieces;

    /** Translates the ontology. Refuses an axiom that is not Horn, whatever the facts are. */
    LocalClauses(KnowledgeBase knowledgeBase, boolean properties, Budget budget) {
        if (!knowledgeBase.program().isEmpty() || !knowledgeBase.probabilistic().isEmpty()) {
            throw Refusals.invalid(
                    "A bel:Program and the names of Prob-EL are outside the Horn engine, which alone runs on Spark.");
        }
        symbols = new Symbols(knowledgeBase, budget);
        names = new PortableNames(symbols);
        vocabulary = knowledgeBase.facts();
        OntologyClauses ontology = new OntologyClauses(knowledgeBase, symbols, true, budget);
        ontology.rules().forEach(ontology::requireNoFault);
        stranger = ontology.stranger();
        program = ontology.exact(List.of(), OntologyClauses.Use.ALONE);
        Signature signature = knowledgeBase.signature();
        Stream.of(signature.classes(), signature.objectProperties(), signature.dataProperties())
                .limit(properties ? 3 : 1)
                .flatMap(Set::stream)
                .filter(name -> symbols.findPredicate(name) != Symbols.ABSENT)
                .forEach(name -> listed.put(symbols.findPredicate(name), name));
        List<Incompleteness> situations = new ArrayList<>(program.incompleteness());
        for (Clause clause : program.clauses()) {
            if (clause.head().size() > 1 && !clause.isApproximate()) {
                throw outside(clause.origin(), "");
            } else if (!clause.isDefinite()) {
                situations.add(new Incompleteness(clause.with(List.of(), clause.body()), null, IntList.of()));
            }
        }
        IntSet stated = IntOpenHashSet.toSet(
                IntStream.range(StatedAtom.MEMBER, vocabulary.predicateCount()).map(this::stated));
        RuleSet definite = new RuleSet(
                program.clauses().stream().filter(Clause::isDefinite).toList(), stated, budget);
        situations.removeIf(situation -> !definite.mayApply(situation.condition()));
        needed(definite, situations).forEach(clause -> clauses.add(centred(clause, false)));
        situations.forEach(situation ->
                checks.add(new Incompleteness(centred(situation.condition(), true), situation.test(), IntList.of())));
        rules = new RuleSet(clauses, stated, budget);
    }

    static BelfryException outside(Origin origin, String condition) {
        return Refusals.invalid(origin.name().get() + " is outside the Horn engine" + condition
                + ", and that alone runs on Spark. \"belfry check --engines\" lists such axioms.");
    }

    /** The predicate that takes a {@link StatedAtom} with this number. */
    int stated(int number) {
        return switch (number) {
            case StatedAtom.THING -> Symbols.THING;
            case StatedAtom.SAME -> program.stated(Symbols.SAME);
            case StatedAtom.MEMBER -> names.member();
            default -> program.stated(symbols.predicate(vocabulary.predicate(number)));
        };
    }

    /** A number that two processes agree on if they have made the same clauses. */
    int fingerprint() {
        return rules.clauses().stream()
                .map(clause -> List.of(clause.head(), clause.body()))
                .toList()
                .hashCode();
    }

    /** The clauses that lead to a row, a contradiction or a check. */
    private List<Clause> needed(RuleSet all, List<Incompleteness> situations) {
        IntList wanted = new IntArrayList(listed.keySet());
        wanted.add(Symbols.NOTHING);
        situations.forEach(situation -> situation.condition().body().forEach(atom -> wanted.add(atom.predicate())));
        IntSet seen = new IntOpenHashSet();
        for (int i = 0; i < wanted.size(); i++) {
            if (seen.add(wanted.getInt(i))) {
                wanted.addAll(IntList.of(all.dependencies(wanted.getInt(i))));
            }
        }
        return all.clauses().stream()
                .filter(clause -> seen.contains(clause.head().get(0).predicate()))
                .toList();
    }

    /**
     * The clause with a centre, after as many pieces of its body as that takes have been given clauses of their own.
     *
     * @param gathered whether all instances with one centre must be found in one part, to be counted
     */
    private Clause centred(Clause clause, boolean gathered) {
        List<Tuple> open = new ArrayList<>(
                clause.body().stream().filter(atom -> !atom.isGround()).toList());
        List<Tuple> fixed = clause.body().stream().filter(Tuple::isGround).toList();
        ground.addAll(fixed);
        while (!open.isEmpty()) {
            int centre = open.stream()
                    .flatMapToInt(Tuple::terms)
                    .filter(term -> term < 0)
                    .boxed()
                    .max(Comparator.<Integer>comparingInt(
                                    variable -> having(open, variable).size())
                            .thenComparing(Comparator.naturalOrder()))
                    .orElseThrow();
            List<Tuple> around = having(open, centre);
            if (around.size() == open.size()) {
                route(around, centre, gathered);
                break;
            } else if (around.size() == 1) {
                open.forEach(atom -> route(atom).crossed = true);
                break;
            }
            route(around, centre, false);
            int[] variables = around.stream()
                    .flatMapToInt(Tuple::terms)
                    .filter(term -> term < 0)
                    .distinct()
                    .toArray();
            Tuple piece = new Tuple(symbols.predicate(new Piece(pieces++)), variables);
            clauses.add(Clause.of(clause.origin().always(), List.of(piece), around));
            open.removeAll(around);
            open.add(piece);
        }
        return clause.with(
                clause.head(), Stream.concat(open.stream(), fixed.stream()).toList());
    }

    private static List<Tuple> having(List<Tuple> atoms, int variable) {
        return atoms.stream()
                .filter(atom -> atom.terms().anyMatch(term -> term == variable))
                .toList();
    }

    private void route(List<Tuple> atoms, int centre, boolean gathered) {
        if (atoms.size() == 1 && !gathered) {
            return;
        }
        boolean asks =
                !gathered && atoms.stream().filter(atom -> atom.arity() > 1).count() == 1;
        for (Tuple atom : atoms) {
            int place = atom.terms().boxed().toList().indexOf(centre);
            (asks && atom.arity() > 1 ? route(atom).asking : route(atom).sent).add(place);
            route(atom).asked |= asks && atom.arity() == 1;
        }
    }

    private Route route(Tuple atom) {
        return routes.computeIfAbsent(atom.predicate(), unused -> new Route());
    }
}
