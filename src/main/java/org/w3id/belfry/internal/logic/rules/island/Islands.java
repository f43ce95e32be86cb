package org.w3id.belfry.internal.logic.rules.island;

import static java.util.Objects.requireNonNull;
import static org.w3id.belfry.internal.kb.Owl.OWL;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLIndividualAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLSameIndividualAxiom;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.Symbols;
import org.w3id.belfry.internal.logic.rules.ground.Instances;

/** Finds the {@link Island}s of an enclosing grounding. */
public final class Islands {
    private final Program program;
    private final Symbols symbols;
    private final Instances instances;
    private final Int2ObjectOpenHashMap<Island> homes = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectOpenHashMap<IntList> equals = new Int2ObjectOpenHashMap<>();

    /** Takes instances whose atoms are all those that can be derived. */
    public Islands(Program program, Symbols symbols, Instances instances) {
        this.program = program;
        this.symbols = symbols;
        this.instances = instances;
    }

    /**
     * The islands of the doubted individuals. Without nominals, models of separate islands can be put side by side.
     *
     * @param asOne whether all individuals must be judged together
     */
    public List<Island> find(List<LabelledAxiom> axioms, IntSet doubted, boolean asOne, Budget budget) {
        Map<Boolean, List<LabelledAxiom>> boxes = axioms.stream()
                .collect(Collectors.partitioningBy(axiom -> axiom.axiom() instanceof OWLIndividualAxiom));
        List<Island> islands = new ArrayList<>();
        for (IntSet group : asOne ? List.<IntSet>of(IntOpenHashSet.toSet(individuals())) : groups()) {
            if (asOne || group.intStream().anyMatch(doubted::contains)) {
                Island island =
                        new Island(group, requireNonNull(boxes.get(false)), new ArrayList<>(), new ArrayList<>());
                group.forEach(individual -> homes.put(individual, island));
                islands.add(island);
            }
        }
        requireNonNull(boxes.get(true)).forEach(this::file);
        possible()
                .filter(atom -> atom.predicate() == Symbols.SAME
                        && atom.term(0) != atom.term(1)
                        && atom.terms().allMatch(this::isNamed))
                .forEach(atom -> equals.computeIfAbsent(atom.term(0), key -> new IntArrayList())
                        .add(atom.term(1)));
        possible().filter(symbols::isHerbrand).forEach(atom -> {
            budget.checkTime();
            commit(atom);
        });
        return islands;
    }

    private IntStream individuals() {
        return symbols.constants().filter(symbols::isIndividual);
    }

    private Stream<Tuple> possible() {
        return IntStream.range(0, instances.atoms().size()).mapToObj(instances.atoms()::get);
    }

    private List<IntSet> groups() {
        Stream<IntList> links = possible()
                .filter(atom ->
                        atom.arity() == 2 && isOntological(atom) && atom.terms().allMatch(symbols::isIndividual))
                .map(atom -> IntList.of(atom.term(0), atom.term(1)));
        return Partition.bySharedKeys(
                        Stream.concat(individuals().mapToObj(IntList::of), links)
                                .toList(),
                        link -> link)
                .stream()
                .<IntSet>map(part -> IntOpenHashSet.toSet(part.stream().flatMapToInt(IntList::intStream)))
                .toList();
    }

    private void file(LabelledAxiom assertion) {
        Set<Island> touched = Collections.newSetFromMap(new IdentityHashMap<>(2));
        Stream.<OWLIndividual>concat(
                        assertion.axiom().individualsInSignature(),
                        assertion.axiom().anonymousIndividuals())
                .map(individual -> homes.get(symbols.find(individual)))
                .filter(island -> island != null && touched.add(island))
                .forEach(island -> island.assertions().add(assertion));
    }

    private boolean isOntological(Tuple atom) {
        return atom.predicate() == Symbols.SAME
                || symbols.symbol(atom.predicate()).filter(program::shares).isPresent();
    }

    private void commit(Tuple atom) {
        int number = instances.atoms().find(atom);
        if (!isOntological(atom)) {
            distinguish(atom, number);
        } else if (homes.containsKey(atom.term(0)) && Sorts.areRight(atom, program, symbols)) {
            List<OWLAxiom> both = assertionAndDenial(atom);
            if (!both.isEmpty()) {
                homes.get(atom.term(0))
                        .commitments()
                        .addAll(List.of(
                                new Island.Commitment(number, Island.NO_ATOM, both.get(0)),
                                new Island.Commitment(Island.NO_ATOM, number, both.get(1))));
            }
        }
    }

    /** All that the ontology sees of the program's own predicates is which individuals they tell apart. */
    private void distinguish(Tuple atom, int number) {
        for (int place = 0; place < atom.arity(); place++) {
            Island island = homes.get(atom.term(place));
            for (int other : island == null ? IntList.of() : equals.getOrDefault(atom.term(place), IntList.of())) {
                island.commitments()
                        .add(new Island.Commitment(
                                number,
                                instances.atoms().add(atom.with(place, other)),
                                OWL.getOWLDifferentIndividualsAxiom(
                                        (OWLIndividual) symbols.name(atom.term(place)),
                                        (OWLIndividual) symbols.name(other))));
            }
        }
    }

    private boolean isNamed(int constant) {
        return symbols.sort(constant) == Symbols.Sort.INDIVIDUAL;
    }

    private List<OWLAxiom> assertionAndDenial(Tuple atom) {
        OWLAxiom assertion = symbols.assertion(atom).orElseThrow();
        if (assertion instanceof OWLClassAssertionAxiom member) {
            OWLClassExpression complement = member.getClassExpression().getObjectComplementOf();
            return List.of(assertion, OWL.getOWLClassAssertionAxiom(complement, member.getIndividual()));
        } else if (assertion instanceof OWLDataPropertyAssertionAxiom value) {
            return List.of(
                    assertion,
                    OWL.getOWLNegativeDataPropertyAssertionAxiom(
                            value.getProperty(), value.getSubject(), value.getObject()));
        } else if (assertion instanceof OWLObjectPropertyAssertionAxiom link) {
            return List.of(
                    assertion,
                    OWL.getOWLNegativeObjectPropertyAssertionAxiom(
                            link.getProperty(), link.getSubject(), link.getObject()));
        }
        return atom.term(0) == atom.term(1)
                ? List.of()
                : List.of(
                        assertion,
                        OWL.getOWLDifferentIndividualsAxiom(((OWLSameIndividualAxiom) assertion).getOperandsAsList()));
    }
}
