package org.w3id.belfry.internal.logic.horn;

import static java.util.Objects.requireNonNull;
import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnonymousIndividual;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Atom;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.kb.program.Constants;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.dl.datatype.Datatypes;

/**
 * The numbers of constants and predicates. Those of the vocabulary come from OWL objects and {@link Atom.Symbol}s; any
 * other object names an auxiliary one. A term of the facts keeps its number, unless it is a literal whose value already
 * has one. Safe to share between threads, and between the versions of some facts.
 */
public final class Symbols {
    public static final int ABSENT = -1;

    public static final int THING = 0;
    public static final int NOTHING = 1;

    /** Equality. It is kept symmetric and transitive, and is reflexive only if a program speaks of it. */
    public static final int SAME = 2;

    /** The first constant that is no term. Later versions of the facts have room below it. */
    private static final int FURTHER = 1 << 30;

    /** What a constant stands for. */
    public enum Sort {
        INDIVIDUAL,
        LITERAL,
        /** An individual without a name. */
        ANONYMOUS,
        /** All the elements that an existential restriction calls for. */
        WITNESS,
        /** A data value of which only its range is known. */
        UNKNOWN_VALUE,
        /** Nothing in a model, such as a group of different individuals. */
        AUXILIARY
    }

    private record Further(Object name, Sort sort) {}

    private final Map<Object, Integer> predicates = new ConcurrentHashMap<>();
    private final Map<Integer, Object> predicateNames = new ConcurrentHashMap<>();

    /** Each constant that cannot be found among the terms by its spelling. */
    private final Map<Object, Integer> byValue = new ConcurrentHashMap<>();

    private final Map<Integer, Further> further = new ConcurrentHashMap<>();
    private final Map<Integer, Integer> respelt = new ConcurrentHashMap<>();

    /** The terms that updates had left behind before this was made, but for those that have been asked for since. */
    private final Set<Integer> unused = ConcurrentHashMap.newKeySet();

    private final Signature ontology;
    private final boolean speaksOfEquality;
    private volatile Facts facts;
    private volatile boolean hasAnonymousTerms;

    /** Starts with the built-in predicates, of which equality is in the vocabulary only if the program uses it. */
    public Symbols(KnowledgeBase knowledgeBase, Budget budget) {
        Program program = knowledgeBase.program();
        List.of(Atom.Symbol.THING, Atom.Symbol.NOTHING, Atom.Symbol.SAME_AS).forEach(this::predicate);
        speaksOfEquality = program.atoms().anyMatch(atom -> atom.predicate().equals(Atom.Symbol.SAME_AS.iri()));
        ontology = program.isEmpty() ? knowledgeBase.signature() : program.ontology();
        facts = knowledgeBase.facts();
        adopt(facts, 0, budget);
        findUnused(knowledgeBase.signature());
    }

    private void findUnused(Signature signature) {
        BitSet used = new BitSet();
        for (int predicate = 0; predicate < facts.predicateCount(); predicate++) {
            facts.withPredicate(predicate).forEach(fact -> {
                used.set(facts.subject(fact));
                used.set(ofTerm(facts.object(fact) < 0 ? facts.subject(fact) : facts.object(fact)));
            });
        }
        for (int term = used.nextClearBit(0); term < facts.termCount(); term = used.nextClearBit(term + 1)) {
            if (!(facts.term(term) instanceof OWLNamedIndividual name
                    && signature.individuals().contains(name))) {
                unused.add(term);
            }
        }
    }

    /** Takes in the new terms of a later version of the facts, unless the earlier one is not the latest that it has. */
    synchronized boolean advance(Facts earlier, Facts later) {
        if (!facts.equals(earlier)) {
            return false;
        }
        facts = later;
        adopt(later, earlier.termCount(), Budget.STANDARD);
        return true;
    }

    private void adopt(Facts terms, int first, Budget budget) {
        for (int term = first; term < terms.termCount(); term++) {
            if (term % 1024 == 0) {
                budget.checkTime();
            }
            OWLObject name = terms.term(term);
            hasAnonymousTerms |= name instanceof OWLAnonymousIndividual;
            if (!isOwnKey(name) || first > 0) {
                Object key = key(name);
                int known = findKey(key);
                if (known == ABSENT) {
                    byValue.put(key, term);
                } else if (known != term) {
                    respelt.put(term, known);
                }
            }
        }
    }

    private static boolean isOwnKey(OWLObject name) {
        return !(name instanceof OWLLiteral literal) || literal.getDatatype().isString();
    }

    /** An object that is equal for two individuals or literals just if they are one. */
    private static Object key(OWLObject name) {
        OWLObject canonical = isOwnKey(name) ? name : Constants.canonical(name);
        return isOwnKey(canonical) || ((OWLLiteral) canonical).hasLang()
                ? canonical
                : Datatypes.value((OWLLiteral) canonical).orElse(canonical);
    }

    private int findKey(Object key) {
        Integer known = byValue.get(key);
        return known != null ? known : key instanceof OWLObject name && isOwnKey(name) ? facts.find(name) : ABSENT;
    }

    /** The number of a predicate of a program, or of an auxiliary one. */
    public synchronized int predicate(Object name) {
        return predicates.computeIfAbsent(name, unused -> {
            int number = predicateNames.size();
            predicateNames.put(number, name);
            return number;
        });
    }

    /** The number of a class or a property. */
    public int predicate(OWLEntity name) {
        return predicate(predicateKey(name));
    }

    /** A data property is kept apart from an object property with its IRI. */
    private Object predicateKey(OWLEntity name) {
        return name.isOWLDataProperty() && ontology.objectProperties().contains(OWL.getOWLObjectProperty(name.getIRI()))
                ? name
                : new Atom.Symbol(name.getIRI(), name.isOWLClass() ? 1 : 2);
    }

    /** The number of a predicate of a program or of an auxiliary one, or {@link #ABSENT}. */
    public int findPredicate(Object name) {
        return predicates.getOrDefault(name, ABSENT);
    }

    /** The number of a class or a property, or {@link #ABSENT}. */
    public int findPredicate(OWLEntity name) {
        return findPredicate(predicateKey(name));
    }

    /** The predicate's name, unless it is auxiliary. */
    public Optional<Atom.Symbol> symbol(int predicate) {
        Object name = predicateNames.get(predicate);
        if (name instanceof OWLDataProperty property) {
            return Optional.of(new Atom.Symbol(property.getIRI(), 2));
        }
        return name instanceof Atom.Symbol symbol ? Optional.of(symbol) : Optional.empty();
    }

    /** The number of an individual or a literal. */
    public int constant(OWLObject value) {
        return number(key(value), value, sortOf(value));
    }

    /** The number of an auxiliary constant. */
    public int constant(Object name, Sort sort) {
        return number(name, name, sort);
    }

    private static Sort sortOf(OWLObject value) {
        return value instanceof OWLLiteral
                ? Sort.LITERAL
                : value instanceof OWLNamedIndividual ? Sort.INDIVIDUAL : Sort.ANONYMOUS;
    }

    private int number(Object key, Object spelling, Sort sort) {
        int known = findKey(key);
        unused.remove(known);
        return known != ABSENT ? known : add(key, new Further(spelling, sort));
    }

    private synchronized int add(Object key, Further constant) {
        int number = findKey(key);
        if (number == ABSENT) {
            number = FURTHER + further.size();
            further.put(number, constant);
            byValue.put(key, number);
        }
        return number;
    }

    /** The number of an individual or a literal, or {@link #ABSENT}. */
    public int find(OWLObject value) {
        return findKey(key(value));
    }

    /** The constant for a term of the facts. */
    int ofTerm(int term) {
        return respelt.isEmpty() ? term : respelt.getOrDefault(term, term);
    }

    /** What the constant was first given as. */
    public Object name(int constant) {
        return constant < FURTHER ? facts.term(constant) : further(constant).name();
    }

    private Further further(int constant) {
        return requireNonNull(further.get(constant));
    }

    public Sort sort(int constant) {
        if (constant >= FURTHER) {
            return further(constant).sort();
        } else if (hasAnonymousTerms) {
            return sortOf(facts.term(constant));
        }
        return facts.isLiteral(constant) ? Sort.LITERAL : Sort.INDIVIDUAL;
    }

    int termCount() {
        return facts.termCount();
    }

    /** The constants so far. */
    public IntStream constants() {
        return IntStream.concat(
                IntStream.range(0, facts.termCount()).filter(term -> ofTerm(term) == term && !unused.contains(term)),
                IntStream.range(FURTHER, FURTHER + further.size()));
    }

    /** Whether the constant is a named individual or a literal, over which the variables of rules range. */
    public boolean isHerbrand(int constant) {
        Sort sort = sort(constant);
        return sort == Sort.INDIVIDUAL || sort == Sort.LITERAL;
    }

    /** Whether each of the values of a clause's variables is. */
    public boolean areHerbrand(int[] binding) {
        for (int constant : binding) {
            if (constant != Tuple.ANY && !isHerbrand(constant)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a ground atom is in the Herbrand base. */
    public boolean isHerbrand(Tuple atom) {
        return isInVocabulary(atom.predicate()) && atom.terms().allMatch(this::isHerbrand);
    }

    /** Whether the predicate is one of Φ, and so is minimised in an answer set. */
    public boolean isInVocabulary(int predicate) {
        return predicate == SAME
                ? speaksOfEquality
                : predicate > SAME && symbol(predicate).isPresent();
    }

    /** Whether the constant is one individual, named or not. */
    public boolean isIndividual(int constant) {
        Sort sort = sort(constant);
        return sort == Sort.INDIVIDUAL || sort == Sort.ANONYMOUS;
    }

    /** The atom that a tuple of the Herbrand base stands for. */
    public Atom atom(Tuple tuple) {
        return Atom.of(
                symbol(tuple.predicate()).orElseThrow().iri(),
                tuple.terms().mapToObj(term -> (OWLObject) name(term)).toList());
    }

    /** The assertion that a ground atom stands for, unless its predicate or one of its constants is auxiliary. */
    public Optional<OWLAxiom> assertion(Tuple atom) {
        if (!atom.terms().allMatch(term -> name(term) instanceof OWLIndividual || name(term) instanceof OWLLiteral)) {
            return Optional.empty();
        }
        return symbol(atom.predicate()).map(symbol -> assertion(symbol.iri(), atom));
    }

    private OWLAxiom assertion(IRI predicate, Tuple atom) {
        OWLIndividual subject = (OWLIndividual) name(atom.term(0));
        if (atom.arity() == 1) {
            return OWL.getOWLClassAssertionAxiom(OWL.getOWLClass(predicate), subject);
        } else if (name(atom.term(1)) instanceof OWLLiteral value) {
            return OWL.getOWLDataPropertyAssertionAxiom(OWL.getOWLDataProperty(predicate), subject, value);
        }
        OWLIndividual object = (OWLIndividual) name(atom.term(1));
        return atom.predicate() == SAME
                ? OWL.getOWLSameIndividualAxiom(subject, object)
                : OWL.getOWLObjectPropertyAssertionAxiom(OWL.getOWLObjectProperty(predicate), subject, object);
    }
}
