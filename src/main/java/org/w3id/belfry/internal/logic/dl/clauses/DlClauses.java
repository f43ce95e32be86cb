package org.w3id.belfry.internal.logic.dl.clauses;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.semanticweb.HermiT.model.Atom;
import org.semanticweb.HermiT.model.AtomicConcept;
import org.semanticweb.HermiT.model.AtomicDataRange;
import org.semanticweb.HermiT.model.AtomicRole;
import org.semanticweb.HermiT.model.DLPredicate;
import org.semanticweb.HermiT.model.InternalDatatype;
import org.semanticweb.HermiT.model.Role;
import org.semanticweb.HermiT.model.Term;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.w3id.belfry.internal.logic.dl.datatype.Datatypes;
import org.w3id.belfry.internal.logic.dl.normalform.Roles;
import org.w3id.belfry.internal.logic.search.Switches;

/** A module as HermiT's DL-clauses and ground facts, with the predicates that stand for its symbols. */
public final class DlClauses {
    /** The head of a clause that would have none, so that a contradiction is a fact with a derivation. */
    public static final AtomicConcept CLASH = AtomicConcept.create("clash");

    /** If the switches are on and all of the body holds, then some atom of the head does. */
    public record Clause(List<Atom> body, List<Atom> head, List<Integer> switches) {}

    /** A ground atom, which holds if its switch is on. */
    public record Assertion(
            DLPredicate predicate,
            OWLIndividual first,
            @Nullable OWLIndividual second,
            int guard) {}

    public final Switches switches = new Switches();
    public final List<Clause> clauses = new ArrayList<>();
    public final List<Assertion> assertions = new ArrayList<>();
    public final Set<OWLIndividual> individuals = new LinkedHashSet<>();

    /** The stand-ins for data values among the individuals. */
    public final Set<OWLIndividual> values = new HashSet<>();

    public boolean hasInverses;
    public boolean hasData;

    private final Map<OWLObject, DLPredicate> predicates = new HashMap<>();
    private final Map<Object, OWLObject> symbols = new HashMap<>();
    private @Nullable Map<DLPredicate, List<Clause>> byHead;

    /** The predicate of a class, a named property, a data range, or the nominal of an individual. */
    public DLPredicate predicate(OWLObject symbol) {
        DLPredicate predicate = predicates.get(symbol);
        if (predicate == null) {
            predicate = create(symbol, "p" + predicates.size());
            predicates.put(symbol, predicate);
            symbols.put(predicate, symbol);
        }
        return predicate;
    }

    private DLPredicate create(OWLObject symbol, String name) {
        hasData |= symbol instanceof OWLDataProperty;
        if (symbol instanceof OWLDataRange range) {
            AtomicDataRange meaning = Datatypes.understood(range).orElseGet(() -> InternalDatatype.create(name));
            return (DLPredicate) meaning;
        } else if (symbol instanceof OWLPropertyExpression) {
            return AtomicRole.create(name);
        }
        return symbol.isTopEntity() ? AtomicConcept.THING : AtomicConcept.create(name);
    }

    public @Nullable OWLObject symbol(Object predicate) {
        return symbols.get(predicate);
    }

    Role role(OWLPropertyExpression role) {
        hasInverses |= role.isAnonymous();
        AtomicRole named = (AtomicRole) predicate(Roles.named(role));
        return role.isAnonymous() ? named.getInverse() : named;
    }

    Atom edge(OWLPropertyExpression role, Term from, Term to) {
        return role(role).getRoleAssertion(from, to);
    }

    /** The clauses with the predicate in their head. To be asked once all clauses are there. */
    public List<Clause> concluding(Object predicate) {
        if (byHead == null) {
            Map<DLPredicate, List<Clause>> index = new HashMap<>();
            for (Clause clause : clauses) {
                clause.head().stream()
                        .map(Atom::getDLPredicate)
                        .distinct()
                        .forEach(key -> index.computeIfAbsent(key, unused -> new ArrayList<>())
                                .add(clause));
            }
            byHead = index;
        }
        return byHead.getOrDefault(predicate, List.of());
    }
}
