package org.w3id.belfry.internal.logic.rules;

import static java.util.stream.Collectors.joining;
import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.FormulaParser;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.kb.Atom;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.kb.program.ProgramParser;
import org.w3id.belfry.internal.kb.program.ProgramVocabulary;
import org.w3id.belfry.internal.kb.syntax.Lexicon;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.testing.RandomNetworks;

/** Random knowledge bases with rules, over one of several small vocabularies. */
final class RandomPrograms {
    static final String NS = "http://example.org/";
    static final List<Map<String, String>> PREFIXES = List.of(Map.of("", NS));

    /** In the patterns, C stands for a class, R for an object property or its inverse, and I for an individual. */
    private static final Pattern SLOT = Pattern.compile("\\b[CRI]\\b");

    private static final List<String> CLASS_AXIOMS = List.of(
            "C SubClassOf C",
            "C DisjointWith C",
            "C SubClassOf C or C",
            "C and C SubClassOf C",
            "I Type C",
            "I Type C or C",
            "I Type not C",
            "not C SubClassOf C",
            "C EquivalentTo C and C",
            "C SubClassOf (C and C) or C");
    private static final List<String> HORN_AXIOMS = List.of(
            "C SubClassOf C",
            "I Type C",
            "C SubClassOf R some C",
            "C SubClassOf R some Thing",
            "I Type R some C",
            "R some C SubClassOf C",
            "R some Thing SubClassOf C",
            "C SubClassOf R only C",
            "C and C SubClassOf C",
            "Thing SubClassOf R only C",
            "I :r I",
            "R SubPropertyOf R",
            "C SubClassOf R some (R some C)",
            "R some (C and R some C) SubClassOf C",
            "C DisjointWith C",
            "C SubClassOf R only (not C)");
    private static final List<String> EQUALITY_AXIOMS = List.of(
            "I SameAs I",
            ":a SameAs :b",
            ":a DifferentFrom :b",
            "C SubClassOf {I}",
            "C SubClassOf {I, I}",
            "Thing SubClassOf {I, I}",
            "{I} SubClassOf C");
    private static final List<String> COUNTING_AXIOMS = List.of(
            "Functional: :r",
            "InverseFunctional: :r",
            "C SubClassOf R max 1 C",
            "C SubClassOf R max 2 Thing",
            "C SubClassOf R min 2 C",
            "R min 2 Thing SubClassOf C",
            "R only C SubClassOf C",
            "C SubClassOf R value I",
            "R value I SubClassOf C",
            "C SubClassOf R some (C or C)",
            "Irreflexive: :r",
            "Asymmetric: :r",
            "C SubClassOf :r Self",
            "Symmetric: :r",
            "I Type not (R value I)");
    private static final List<String> PATH_AXIOMS = List.of(
            "Transitive: :r",
            "Transitive: :s",
            ":r o :s SubPropertyOf :s",
            ":s o :r SubPropertyOf :s",
            "I :s I",
            "I :r I");
    private static final List<String> DATA_AXIOMS = List.of(
            "Functional: :d",
            "C SubClassOf :d some xsd:integer",
            "C SubClassOf :d some {1, 2}",
            ":d some xsd:integer[> 1] SubClassOf C",
            "C SubClassOf :d only xsd:integer[< 2]",
            ":d some rdfs:Literal SubClassOf C",
            "C SubClassOf :d value 1",
            "I :d 2",
            ":d value 2 SubClassOf C",
            "C SubClassOf :d min 2 rdfs:Literal",
            "C SubClassOf :d max 2 rdfs:Literal",
            "Thing SubClassOf :d only xsd:integer",
            "C SubClassOf :d some xsd:string",
            "C SubClassOf :d some rdfs:Literal",
            "I Type C");

    /** A vocabulary, and the axioms that are drawn over it. The predicates p, q and u are the program's own. */
    enum Kind {
        CLASSES("A/1 B/1 D/1 p/1 q/1", "a b", CLASS_AXIOMS),
        EQUALITY("A/1 B/1 p/1", "a b c", join(CLASS_AXIOMS, EQUALITY_AXIOMS, EQUALITY_AXIOMS)),
        ASKED_EQUALITY("A/1 p/1 sameAs/2", "a b", join(CLASS_AXIOMS, EQUALITY_AXIOMS)),
        ROLES("A/1 B/1 r/2 p/1", "a b", join(HORN_AXIOMS, CLASS_AXIOMS)),
        ROLES_AND_EQUALITY("A/1 B/1 r/2 p/1", "a b", join(HORN_AXIOMS, COUNTING_AXIOMS, EQUALITY_AXIOMS)),
        DATA("A/1 B/1 d/2", "a b", DATA_AXIOMS),
        NO_ONTOLOGY("p/1 q/1 u/2", "a b", List.of()),
        LARGE_PATHS("A/1 B/1 D/1 E/1 r/2 s/2", "a b c", join(HORN_AXIOMS, HORN_AXIOMS, PATH_AXIOMS)),
        LARGE_COUNTS(
                "A/1 B/1 D/1 E/1 r/2 s/2",
                "a b c",
                join(HORN_AXIOMS, HORN_AXIOMS, HORN_AXIOMS, COUNTING_AXIOMS.subList(0, 5))),
        LARGE_PROGRAM("p/1 q/1 u/2 v/1 w/1", "a b c", List.of());

        private final String predicates;
        private final String individuals;

        @SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
        private final List<String> axioms;

        Kind(String predicates, String individuals, List<String> axioms) {
            this.predicates = predicates;
            this.individuals = individuals;
            this.axioms = axioms;
        }
    }

    final Random random;
    final Network network;
    final List<Atom> base = new ArrayList<>();

    private final Kind kind;
    private final List<Atom.Symbol> symbols = new ArrayList<>();
    private final List<OWLNamedIndividual> individuals;
    private final Signature ontology;
    private final Manchester manchester;
    private final StringBuilder description = new StringBuilder();

    RandomPrograms(Kind kind, long seed, int variables) {
        this.kind = kind;
        random = new Random(seed * 7919 + kind.name().hashCode());
        network = RandomNetworks.network(random, variables);
        individuals = Pattern.compile(" ")
                .splitAsStream(kind.individuals)
                .map(name -> OWL.getOWLNamedIndividual(NS + name))
                .toList();
        Pattern.compile(" ")
                .splitAsStream(kind.predicates)
                .map(text -> text.split("/", 2))
                .forEach(parts -> symbols.add(
                        parts[0].equals("sameAs")
                                ? Atom.Symbol.SAME_AS
                                : new Atom.Symbol(IRI.create(NS + parts[0]), Integer.parseInt(parts[1]))));
        for (Atom.Symbol symbol : symbols) {
            List<? extends OWLObject> objects =
                    isData(symbol) ? List.of(OWL.getOWLLiteral(1), OWL.getOWLLiteral(2)) : individuals;
            individuals.forEach(first -> (symbol.arity() == 1
                            ? Stream.of(List.<OWLObject>of(first))
                            : objects.stream().map(second -> List.<OWLObject>of(first, second)))
                    .forEach(arguments -> base.add(Atom.of(symbol.iri(), arguments))));
        }
        ontology = new Signature(
                named("[A-Z]", OWL::getOWLClass),
                named("[rs]", OWL::getOWLObjectProperty),
                named("d", OWL::getOWLDataProperty),
                new LinkedHashSet<>(individuals),
                Map.of());
        manchester = new Manchester(new Lexicon(ontology), PREFIXES, Budget.STANDARD);
        description.append(kind).append(" seed ").append(seed).append('\n');
    }

    @SafeVarargs
    private static List<String> join(List<String>... lists) {
        List<String> all = new ArrayList<>();
        for (List<String> list : lists) {
            all.addAll(list);
        }
        return List.copyOf(all);
    }

    private <E> Set<E> named(String pattern, Function<IRI, E> entity) {
        return symbols.stream()
                .map(Atom.Symbol::iri)
                .filter(iri -> iri.getShortForm().matches(pattern))
                .map(entity)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static boolean isData(Atom.Symbol symbol) {
        return symbol.iri().getShortForm().equals("d");
    }

    <T> T pick(Collection<T> choices) {
        return List.copyOf(choices).get(random.nextInt(choices.size()));
    }

    /** A knowledge base with so many axioms and rules, and one fact that brings in every constant. */
    KnowledgeBase knowledgeBase(int axiomCount, int ruleCount) {
        Map<OWLAxiom, LabelledAxiom> axioms = new LinkedHashMap<>();
        for (int i = 0; i < axiomCount && !kind.axioms.isEmpty(); i++) {
            OWLAxiom axiom = manchester.axiom(SLOT.matcher(pick(kind.axioms)).replaceAll(slot -> filler(slot.group())));
            axioms.put(
                    axiom,
                    new LabelledAxiom(
                            axiom,
                            random.nextInt(4) == 0
                                    ? RandomNetworks.formula(random, network, 0)
                                    : Formula.Constant.TRUE));
        }
        axioms.values()
                .forEach(axiom -> description
                        .append(manchester.print(axiom.axiom()))
                        .append(" : ")
                        .append(Formulas.print(axiom.label()))
                        .append('\n'));
        String rules = Stream.generate(this::rule).limit(ruleCount).collect(joining("\n"));
        description.append(rules);
        String constants = kind == Kind.DATA
                ? ":- :d(:a, 1), :d(:a, 2), [false] ."
                : kind == Kind.ASKED_EQUALITY ? ":- owl:sameAs(:a, :b), [false] ." : ":- [false] .";
        Program program = ProgramParser.parse(
                "PREFIX : <" + NS + ">\n" + rules + constants,
                text -> FormulaParser.context(text, network, Budget.STANDARD),
                ontology,
                Budget.STANDARD);
        return new KnowledgeBase(
                network, List.copyOf(axioms.values()), program, ProgramVocabulary.of(program), List.of());
    }

    private String filler(String slot) {
        return switch (slot) {
            case "C" -> manchester.print(pick(ontology.classes()));
            case "I" -> manchester.print(pick(individuals));
            default -> (random.nextInt(4) == 0 ? "inverse " : "") + manchester.print(pick(ontology.objectProperties()));
        };
    }

    private String rule() {
        Set<String> bound = new LinkedHashSet<>();
        List<String> body = new ArrayList<>();
        for (int i = pick(List.of(0, 0, 1, 1, 1, 2)); i > 0; i--) {
            body.add(atom(bound, true));
        }
        for (int i = pick(List.of(0, 0, 1, 1, 2)); i > 0; i--) {
            body.add("not " + atom(bound, false));
        }
        int heads = pick(List.of(0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3));
        if (heads == 0 || random.nextInt(3) > 0) {
            body.add("[" + Formulas.print(RandomNetworks.formula(random, network, random.nextInt(2))) + "]");
        }
        return Stream.generate(() -> atom(bound, false)).limit(heads).collect(joining(" | "))
                + (body.isEmpty() ? "" : " :- " + String.join(", ", body)) + " .";
    }

    private String atom(Set<String> bound, boolean binds) {
        Atom.Symbol symbol = pick(symbols);
        List<String> terms = new ArrayList<>();
        for (int place = 0; place < symbol.arity(); place++) {
            boolean value = place == 1 && isData(symbol);
            String variable = value ? "?v" : pick(List.of("?x", "?x", "?y"));
            if (random.nextInt(4) > 0 && (binds || bound.contains(variable))) {
                bound.add(variable);
                terms.add(variable);
            } else {
                terms.add(value ? pick(List.of("1", "2")) : manchester.print(pick(individuals)));
            }
        }
        return manchester.print(OWL.getOWLClass(symbol.iri())) + "(" + String.join(", ", terms) + ")";
    }

    /** A ground atom as an event writes it. */
    String print(Atom atom) {
        return manchester.print(OWL.getOWLClass(atom.predicate()))
                + atom.constants().map(manchester::print).collect(joining(", ", "(", ")"));
    }

    @Override
    public String toString() {
        return description.toString();
    }
}
