package org.w3id.belfry.internal.kb.program;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.kb.Atom;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.kb.RevisedSet;
import org.w3id.belfry.internal.kb.Signature;

/**
 * Adds a program's own names to the signature, so that questions can name and list them: constants as individuals,
 * and predicates of one or two arguments as classes and properties.
 */
public final class ProgramVocabulary {
    private record Place(Atom.Symbol symbol, int index) {}

    private record Flow(List<Place> sources, List<Place> targets) {}

    private ProgramVocabulary() {}

    public static Signature of(Program program) {
        Signature ontology = program.ontology();
        Set<OWLClass> classes = new LinkedHashSet<>(ontology.classes());
        Set<OWLObjectProperty> roles = new LinkedHashSet<>(ontology.objectProperties());
        Set<OWLDataProperty> attributes = new LinkedHashSet<>(ontology.dataProperties());
        Set<OWLNamedIndividual> individuals = new LinkedHashSet<>();
        program.atoms()
                .flatMap(Atom::constants)
                .filter(OWLNamedIndividual.class::isInstance)
                .filter(constant -> !ontology.individuals().contains(constant))
                .forEach(constant -> individuals.add((OWLNamedIndividual) constant));
        Set<Place> literal = places(program, true);
        Set<Place> individual = places(program, false);
        program.atoms()
                .map(Atom::symbol)
                .distinct()
                .filter(symbol -> !program.shares(symbol) && !symbol.iri().isReservedVocabulary())
                .forEach(symbol -> {
                    Place second = new Place(symbol, 1);
                    if (symbol.arity() == 1) {
                        classes.add(OWL.getOWLClass(symbol.iri()));
                    }
                    if (symbol.arity() == 2 && literal.contains(second)) {
                        attributes.add(OWL.getOWLDataProperty(symbol.iri()));
                    }
                    if (symbol.arity() == 2 && (individual.contains(second) || !literal.contains(second))) {
                        roles.add(OWL.getOWLObjectProperty(symbol.iri()));
                    }
                });
        return new Signature(
                classes,
                roles,
                attributes,
                new RevisedSet<>(ontology.individuals(), individuals, Set.of()),
                ontology.labels(),
                ontology.blankNodes());
    }

    /** The places in which a literal, or else an individual, may come to stand. */
    private static Set<Place> places(Program program, boolean literal) {
        Set<Place> filled = new HashSet<>();
        program.atoms()
                .map(Atom::symbol)
                .distinct()
                .filter(symbol -> program.shares(symbol) || symbol.iri().isReservedVocabulary())
                .forEach(symbol -> {
                    boolean data = program.ontology().dataProperties().contains(OWL.getOWLDataProperty(symbol.iri()));
                    IntStream.range(0, symbol.arity())
                            .filter(index -> (data && index == 1) == literal)
                            .forEach(index -> filled.add(new Place(symbol, index)));
                });
        Predicate<Atom.Term> fits =
                term -> term instanceof Atom.Constant constant && (constant.value() instanceof OWLLiteral) == literal;
        program.choices()
                .forEach(choice -> choice.atoms()
                        .forEach(atom -> places(atom, fits.or(Atom.Placeholder.class::isInstance))
                                .forEach(filled::add)));
        program.rules()
                .forEach(rule -> rule.head().forEach(atom -> places(atom, fits).forEach(filled::add)));
        return carriedOn(filled, program.rules());
    }

    /** A variable passes a sort on to the head if every place that it has in the body may hold that sort. */
    private static Set<Place> carriedOn(Set<Place> filled, List<Program.Rule> rules) {
        Map<Place, Set<Flow>> flows = new HashMap<>();
        for (Program.Rule rule : rules) {
            rule.head().stream().flatMap(Atom::placeholders).distinct().forEach(variable -> {
                Flow flow = new Flow(places(rule.positive(), variable), places(rule.head(), variable));
                flow.sources()
                        .forEach(source -> flows.computeIfAbsent(source, key -> new HashSet<>())
                                .add(flow));
            });
        }
        Deque<Place> agenda = new ArrayDeque<>(filled);
        while (!agenda.isEmpty()) {
            flows.getOrDefault(agenda.remove(), Set.of()).stream()
                    .filter(flow -> filled.containsAll(flow.sources()))
                    .forEach(flow -> flow.targets().stream().filter(filled::add).forEach(agenda::add));
        }
        return filled;
    }

    private static List<Place> places(List<Atom> atoms, Atom.Term variable) {
        return atoms.stream().flatMap(atom -> places(atom, variable::equals)).toList();
    }

    private static Stream<Place> places(Atom atom, Predicate<Atom.Term> wanted) {
        return IntStream.range(0, atom.terms().size())
                .filter(index -> wanted.test(atom.terms().get(index)))
                .mapToObj(index -> new Place(atom.symbol(), index));
    }
}
