package org.w3id.belfry.internal.logic.rules;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Atom;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Once;
import org.w3id.belfry.internal.logic.Neighbours;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.horn.ClassIndex;
import org.w3id.belfry.internal.logic.horn.Symbols;
import org.w3id.belfry.internal.logic.rules.ground.Choices;

/** The rows of a listing that some answer set may hold: the atoms of one or two arguments that can be derived. */
final class PossibleAtoms implements Neighbours {
    private final Grounding grounding;
    private final Symbols symbols;
    private final Choices choices;
    private final Once<ClassIndex> classes;
    private final Budget budget;

    /** Prepares for one question, given the index of the classes of the grounding's signature. */
    PossibleAtoms(Grounding grounding, Once<ClassIndex> classes, Budget budget) {
        this.grounding = grounding;
        this.symbols = grounding.symbols();
        this.choices = grounding.grounder().choices();
        this.classes = classes;
        this.budget = budget;
    }

    @Override
    public Collection<? extends OWLObject> objects(OWLObject subject, Relation relation) {
        if (relation != Relation.BuiltIn.TYPE) {
            return ends(relation, subject, 1);
        }
        Stream<OWLClass> chosen = choices.onDemand()
                .mapToObj(predicate -> symbols.symbol(predicate).orElseThrow())
                .filter(symbol -> symbol.arity() == 1)
                .map(symbol -> OWL.getOWLClass(symbol.iri()));
        return Stream.concat(classes.get(budget).of(grounding.constant(subject)).stream(), chosen)
                .toList();
    }

    @Override
    public Collection<? extends OWLObject> subjects(Relation relation, OWLObject object) {
        return relation == Relation.BuiltIn.TYPE ? individuals() : ends(relation, object, 0);
    }

    /** A class may have millions of members, and a join often wants only their number. */
    @Override
    public Pairs match(
            @Nullable OWLObject subject, Relation relation, @Nullable OWLObject object, Signature signature) {
        if (subject != null || relation != Relation.BuiltIn.TYPE || !(object instanceof OWLClass type)) {
            return Neighbours.super.match(subject, relation, object, signature);
        }
        int predicate = symbols.findPredicate(type);
        AtomTable table = grounding.grounder().atoms(predicate, budget);
        return Pairs.of(
                choices.isOnDemand(predicate) ? individuals().size() : table.size(),
                () -> named(
                                predicate,
                                IntStream.range(0, table.size()).map(row -> table.get(row, 0)),
                                Symbols.Sort.INDIVIDUAL)
                        .map(member -> new Pairs.Pair(member, type))
                        .iterator());
    }

    private Collection<? extends OWLObject> ends(Relation relation, OWLObject known, int openPlace) {
        IRI iri = relation instanceof Relation.Role role
                ? role.property().getIRI()
                : relation instanceof Relation.Attribute attribute
                        ? attribute.property().getIRI()
                        : Atom.Symbol.SAME_AS.iri();
        int predicate = symbols.findPredicate(new Atom.Symbol(iri, 2));
        AtomTable table = grounding.grounder().atoms(predicate, budget);
        int constant = grounding.constant(known);
        if (constant == Symbols.ABSENT) {
            return List.of();
        } else if (iri.equals(OWL.getOWLTopObjectProperty().getIRI())) {
            return individuals();
        }
        Stream<OWLObject> found = named(
                predicate,
                table.rowsWith(1 - openPlace, constant).intStream().map(row -> table.get(row, openPlace)),
                relation instanceof Relation.Attribute && openPlace == 1
                        ? Symbols.Sort.LITERAL
                        : Symbols.Sort.INDIVIDUAL);
        return relation == Relation.BuiltIn.SAME_INDIVIDUAL
                ? Stream.concat(Stream.of(known), found).distinct().toList()
                : found.toList();
    }

    private Collection<? extends OWLObject> individuals() {
        return grounding.knowledgeBase().signature().individuals();
    }

    /** The names of one sort among the constants that are derived for a predicate, or that may be chosen for it. */
    private Stream<OWLObject> named(int predicate, IntStream derived, Symbols.Sort sort) {
        return (choices.isOnDemand(predicate) ? choices.constants() : derived)
                .filter(constant -> symbols.sort(constant) == sort
                        && !grounding.grounder().facts().lacks(constant))
                .mapToObj(constant -> (OWLObject) symbols.name(constant));
    }
}
