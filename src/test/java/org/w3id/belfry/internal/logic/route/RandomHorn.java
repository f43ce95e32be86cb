package org.w3id.belfry.internal.logic.route;

import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.internal.logic.route.RandomDl.SYNTAX;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.SWRLAtom;
import org.semanticweb.owlapi.model.SWRLIArgument;
import org.w3id.belfry.testing.RandomOntologies;

/** Random knowledge bases that are mostly facts. In the templates, B is a class to recognise and H one to conclude. */
final class RandomHorn {
    /** How far the axioms go beyond OWL 2 RL. */
    enum Kind {
        RL("", ""),
        RULES("", ""),
        EXISTENTIAL(" | %R some @H | %R some %A | %R some %A | %R some owl:Thing | %S min 2 %A", " | Reflexive: t"),
        DISJUNCTIVE(" | %A or %A | %A or @H | %A or not %A | %R some %A | %S max 2 owl:Thing | {%I, %I}", ""),
        VALUES(
                " | %P some %D | %P some %D | %P max 2 rdfs:Literal | %P exactly 1 %D | %P only %D",
                " | %I %P %L | Functional: %P | (%P some %D) SubClassOf %A | %A EquivalentTo %P some %D"),
        MERGING(
                " | %S some %A | %S some %A | %S some @H | %S some {%I, %I} | %S only {%I} | %S max 1 owl:Thing | %S Self"
                        + " | %A or %R value %I",
                " | %I Type @H | %I Type @H | Functional: %S | t SubPropertyOf u"),
        RULES_AND_CASES(" | %A or %A | %A or %A | %R some %A | %R some (%R value %I)", "");

        private final String conclusions;
        private final String axioms;

        Kind(String conclusions, String axioms) {
            this.conclusions = conclusions;
            this.axioms = axioms;
        }
    }

    private static final String CONDITIONS =
            "%A | %A | %A | @B and @B | @B or @B | %R some @B | %R some @B | %R value %I | {%I} | %P some %D | %P value %L";
    private static final String CONCLUSIONS = "%A | %A | %A | %A | @H and @H | not %A | %R only @H | %R only %A"
            + " | %R value %I | %S max 1 %A | %P only %D | %P value %L";
    private static final String AXIOMS = "%A SubClassOf %A | @B SubClassOf %A | @B SubClassOf @H | %A SubClassOf @H"
            + " | %A SubClassOf @H | %A SubClassOf @H | A DisjointWith B | %R Domain @H | %R Range @H | %Y | %Y | %Y | %Z";
    private static final String ABOUT_ROLES = "Transitive: r | Transitive: s | Transitive: r | Symmetric: %R"
            + " | r SubPropertyOf s | s SubPropertyOf r | r InverseOf s | %S SubPropertyOf %R | t o u SubPropertyOf r"
            + " | Asymmetric: t | Irreflexive: %S | t DisjointWith u | t InverseOf u | Functional: %S"
            + " | InverseFunctional: %S";
    private static final String OTHERS = "%I SameAs %I | a DifferentFrom b | b DifferentFrom c | %I not %R %I"
            + " | %A HasKey %S | %A HasKey %P | Functional: %P | %P Range %D | %P Domain %A | p SubPropertyOf q"
            + " | %I not %P %L | %I Type @H";
    private static final String FACTS = "%I Type %A | %I Type %A | %I %R %I | %I %R %I | %I %R %I | %I %P %L";

    private final Random random;
    private final Kind kind;
    private final RandomDl source;

    RandomHorn(Random random, Kind kind) {
        this.random = random;
        this.kind = kind;
        source = new RandomDl(
                random,
                Map.of(
                        "@B", CONDITIONS,
                        "@H", CONCLUSIONS + kind.conclusions,
                        "%X", AXIOMS + kind.axioms,
                        "%Y", ABOUT_ROLES,
                        "%Z", OTHERS,
                        "%F", FACTS,
                        "%D", "integer[>= 2] | integer[>= 1, <= 2] | integer | {1, 3} | not {2} | rdfs:Literal"));
    }

    OWLAxiom axiom() {
        int choice = random.nextInt(10);
        if (choice < 2 && (kind == Kind.RULES || kind == Kind.RULES_AND_CASES)) {
            return rule();
        }
        return choice < 5 ? source.axiom() : SYNTAX.axiom(source.text("%F"));
    }

    /** An assertion that the Horn engine can be asked about. */
    OWLAxiom question() {
        return SYNTAX.axiom(
                source.text(List.of("%F", "%F", "%I Type @B", "a SameAs b").get(random.nextInt(4))));
    }

    /** HermiT applies rules to simple properties only. */
    private OWLAxiom rule() {
        List<SWRLIArgument> variables = Stream.of("x", "y", "z")
                .<SWRLIArgument>map(name -> OWL.getSWRLVariable(RandomOntologies.NS + name))
                .toList();
        if (random.nextInt(6) == 0) {
            OWLObjectProperty role = OWL.getOWLObjectProperty(RandomOntologies.NS + "u");
            return OWL.getSWRLRule(
                    List.of(
                            OWL.getSWRLObjectPropertyAtom(role, variables.get(0), variables.get(1)),
                            OWL.getSWRLObjectPropertyAtom(role, variables.get(1), variables.get(2))),
                    List.of(OWL.getSWRLObjectPropertyAtom(role, variables.get(0), variables.get(2))));
        }
        List<SWRLAtom> body = new ArrayList<>();
        for (int count = 1 + random.nextInt(2); count > 0; count--) {
            body.add(atom(variables, random.nextInt(2)));
        }
        List<SWRLIArgument> bound = body.stream()
                .flatMap(SWRLAtom::allArguments)
                .map(SWRLIArgument.class::cast)
                .toList();
        if (random.nextInt(3) == 0) {
            body.add(atom(bound, kind == Kind.RULES ? 2 : 2 + random.nextInt(2)));
        }
        return OWL.getSWRLRule(
                body, List.of(atom(bound, List.of(0, 0, 0, 1, 1, 2, 3).get(random.nextInt(7)))));
    }

    private SWRLAtom atom(List<SWRLIArgument> terms, int form) {
        SWRLIArgument first = terms.get(random.nextInt(terms.size()));
        SWRLIArgument second = terms.get(random.nextInt(terms.size()));
        return switch (form) {
            case 0 -> OWL.getSWRLClassAtom(SYNTAX.classExpression(source.text("%A")), first);
            case 1 ->
                OWL.getSWRLObjectPropertyAtom(
                        OWL.getOWLObjectProperty(RandomOntologies.NS + (random.nextBoolean() ? "t" : "u")),
                        first,
                        second);
            case 2 -> OWL.getSWRLSameIndividualAtom(first, second);
            default -> OWL.getSWRLDifferentIndividualsAtom(first, second);
        };
    }
}
