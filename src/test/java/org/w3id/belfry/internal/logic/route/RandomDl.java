package org.w3id.belfry.internal.logic.route;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.kb.syntax.Lexicon;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.testing.RandomOntologies;

/** Random OWL 2 DL axioms, as Manchester templates with holes. Only r and s may be non-simple, so any set is in DL. */
final class RandomDl {
    static final Signature SIGNATURE = new Signature(
            RandomOntologies.SIGNATURE.classes(),
            new LinkedHashSet<>(Stream.of("r", "s", "t", "u")
                    .map(name -> OWL.getOWLObjectProperty(RandomOntologies.NS + name))
                    .toList()),
            new LinkedHashSet<>(Stream.of("p", "q")
                    .map(name -> OWL.getOWLDataProperty(RandomOntologies.NS + name))
                    .toList()),
            RandomOntologies.SIGNATURE.individuals(),
            Map.of());
    static final Manchester SYNTAX =
            new Manchester(new Lexicon(SIGNATURE), List.of(Map.of("", RandomOntologies.NS)), Budget.STANDARD);

    /** The constructs that a knowledge base draws from, beside ALC. */
    enum Feature {
        COUNTING("%S min 2 @C | %S max 1 @C | %S max 2 @C | %S exactly 1 @C", "Functional: %S | InverseFunctional: %S"),
        NOMINALS("{%I} | {%I, %I} | %R value %I", "%I SameAs %I | %I DifferentFrom %I | %I not %R %I | %A HasKey %S"),
        ROLES(
                "%S Self",
                "Transitive: r | Transitive: s | Symmetric: %R | r SubPropertyOf s | s SubPropertyOf r | r InverseOf s"
                        + " | %S SubPropertyOf %R | t o u SubPropertyOf r | s o t SubPropertyOf s | u o r SubPropertyOf r"
                        + " | Asymmetric: t | Irreflexive: %S | Reflexive: %R | t DisjointWith u | t InverseOf u"),
        DATA(
                "%P some %D | %P only %D | %P value %L | %P min 2 %D | %P max 1 %D",
                "%I %P %L | %I %P %L | Functional: %P | %P Range %D | %P Domain @C | p SubPropertyOf q | %I not %P %L");

        private final String concepts;
        private final String axioms;

        Feature(String concepts, String axioms) {
            this.concepts = concepts;
            this.axioms = axioms;
        }
    }

    private static final Pattern HOLE = Pattern.compile("[%@][A-Z]");

    private final Random random;
    private final Map<String, String> grammar = new HashMap<>(Map.of(
            "%A", "A | B | C | D | E",
            "%I", "a | b | c",
            "%S", "t | u | t | inverse t",
            "%R", "r | s | t | u | r | inverse r",
            "%P", "p | q",
            "%L", "1 | 2 | 3",
            "%D", "integer[>= 2] | integer[>= 1, <= 2] | {1, 3} | not {2} | rdfs:Literal",
            "@C", "%A | %A | not @C | @C and @C | @C or @C | %R some @C | %R some @C | %R only @C",
            "%X",
                    "%A SubClassOf %A | %A SubClassOf @C | %A SubClassOf @C | @C SubClassOf %A | @C SubClassOf @C"
                            + " | %A EquivalentTo @C | A DisjointWith B | %R Domain @C | %R Range @C | %I Type @C | %I Type %A"
                            + " | %I %R %I | %I %R %I"));

    RandomDl(Random random) {
        this.random = random;
        for (Feature feature : Feature.values()) {
            if (random.nextInt(5) < 2) {
                grammar.merge("@C", feature.concepts, (old, more) -> old + " | " + more);
                grammar.merge("%X", feature.axioms, (old, more) -> old + " | " + more);
            }
        }
    }

    /** Draws from these templates, where they take the place of the usual ones. */
    RandomDl(Random random, Map<String, String> templates) {
        this.random = random;
        grammar.putAll(templates);
    }

    /** The text of a template, with its holes filled. */
    String text(String template) {
        return fill(template, 2);
    }

    OWLAxiom axiom() {
        return SYNTAX.axiom(fill("%X", 3));
    }

    OWLClassExpression concept() {
        return SYNTAX.classExpression(fill("@C", 1));
    }

    private String fill(String template, int depth) {
        return HOLE.matcher(template).replaceAll(match -> {
            String hole = match.group().startsWith("@") && depth <= 0 ? "%A" : match.group();
            String[] choices = grammar.getOrDefault(hole, "").split(" \\| ", -1);
            String text = fill(choices[random.nextInt(choices.length)], depth - 1);
            return hole.startsWith("@") ? "(" + text + ")" : text;
        });
    }
}
