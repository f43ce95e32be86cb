package org.w3id.belfry.internal.logic.rules;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Atom;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.logic.Neighbours;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.Symbols;
import org.w3id.belfry.internal.logic.rules.ground.GroundProgram;

/** The rows of a listing that some answer set may hold: the possible atoms of one or two arguments, indexed. */
final class PossibleAtoms implements Neighbours {
    private final Grounding grounding;
    private final Symbols symbols;
    private final Signature signature;

    /** Under an atom with one place open, the constants for that place; under {@code ANY(a)}, the classes of a. */
    private final Map<Tuple, IntList> index = new HashMap<>();

    PossibleAtoms(Grounding grounding, Signature signature) {
        this.grounding = grounding;
        this.symbols = grounding.symbols();
        this.signature = signature;
        GroundProgram program = grounding.program();
        for (int atom = 0; atom < program.size(); atom++) {
            Tuple tuple = program.tuple(atom);
            boolean listed = tuple.predicate() == Symbols.SAME
                    || (!program.isImpossible(atom)
                            && symbols.symbol(tuple.predicate()).isPresent());
            if (listed && tuple.arity() <= 2 && tuple.terms().allMatch(symbols::isHerbrand)) {
                IntStream.range(0, tuple.arity())
                        .forEach(place -> file(tuple.with(place, Tuple.ANY), tuple.term(place)));
                if (tuple.arity() == 1 && symbols.isInVocabulary(tuple.predicate())) {
                    file(new Tuple(Tuple.ANY, tuple.term(0)), tuple.predicate());
                }
            }
        }
    }

    private void file(Tuple key, int value) {
        index.computeIfAbsent(key, unused -> new IntArrayList(1)).add(value);
    }

    @Override
    public Collection<? extends OWLObject> objects(OWLObject subject, Relation relation) {
        if (relation != Relation.BuiltIn.TYPE) {
            return ends(relation, subject, 1);
        }
        Stream<Atom.Symbol> derived = index.getOrDefault(new Tuple(Tuple.ANY, symbols.find(subject)), IntList.of())
                .intStream()
                .mapToObj(predicate -> symbols.symbol(predicate).orElseThrow());
        return Stream.concat(derived, grounding.choices().onDemand().filter(symbol -> symbol.arity() == 1))
                .distinct()
                .map(symbol -> OWL.getOWLClass(symbol.iri()))
                .toList();
    }

    @Override
    public Collection<? extends OWLObject> subjects(Relation relation, OWLObject object) {
        if (relation != Relation.BuiltIn.TYPE) {
            return ends(relation, object, 0);
        }
        return object instanceof OWLClass type
                ? fillers(new Atom.Symbol(type.getIRI(), 1), Symbols.Sort.INDIVIDUAL, Tuple.ANY)
                        .toList()
                : signature.individuals();
    }

    private List<OWLObject> ends(Relation relation, OWLObject known, int openPlace) {
        int constant = symbols.find(known);
        if (constant == Symbols.ABSENT) {
            return List.of();
        }
        IRI iri = relation instanceof Relation.Role role
                ? role.property().getIRI()
                : relation instanceof Relation.Attribute attribute
                        ? attribute.property().getIRI()
                        : Atom.Symbol.SAME_AS.iri();
        Symbols.Sort sort = relation instanceof Relation.Attribute && openPlace == 1
                ? Symbols.Sort.LITERAL
                : Symbols.Sort.INDIVIDUAL;
        Stream<OWLObject> found = fillers(
                new Atom.Symbol(iri, 2),
                sort,
                openPlace == 0 ? Tuple.ANY : constant,
                openPlace == 0 ? constant : Tuple.ANY);
        return relation == Relation.BuiltIn.SAME_INDIVIDUAL
                ? Stream.concat(Stream.of(known), found).distinct().toList()
                : found.toList();
    }

    private Stream<OWLObject> fillers(Atom.Symbol symbol, Symbols.Sort sort, int... pattern) {
        int predicate = symbols.findPredicate(symbol);
        IntStream constants = grounding.choices().isOnDemand(symbol)
                        || symbol.iri().equals(OWL.getOWLTopObjectProperty().getIRI())
                ? symbols.constants()
                : index.getOrDefault(new Tuple(predicate, pattern), IntList.of())
                        .intStream();
        return constants.filter(constant -> symbols.sort(constant) == sort).mapToObj(constant ->
                (OWLObject) symbols.name(constant));
    }
}
