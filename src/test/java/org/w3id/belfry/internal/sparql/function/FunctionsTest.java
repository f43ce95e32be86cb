package org.w3id.belfry.internal.sparql.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.testing.Data;

/** The shapes of calls: which positions may be bound, what comes back, and what is refused. */
class FunctionsTest {
    private static final Data PETS = new Data().add("""
            :x a bel:Variable ; bel:probability 0.7 .
            :w a bel:Variable ; bel:probability 0.4 .
            :Cat rdfs:subClassOf :Feline {| bel:context "x" |} , :Pet {| bel:context "w" |} .
            :Feline rdfs:subClassOf :Mammal . :Dog rdfs:subClassOf :Mammal .
            :owns rdfs:subPropertyOf :has {| bel:context "w" |} .
            :tom a :Cat ; :age 3 {| bel:context "x" |} . :ann :owns :tom .
            :owns owl:equivalentProperty :keeps {| bel:probability 0.5 |} .
            :age owl:equivalentProperty :years {| bel:probability 0.2 |} .
            """);

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            (?c rdfs:subClassOf :Feline) belf:probability ?p                        => :Cat 0.7; :Feline 1
            (:Cat rdfs:subClassOf :Pet) belf:probability ?p , ?q ; belf:boundary ?r => 0.4 0.4 w
            (?c rdfs:subClassOf ?c) belf:probability ?p FILTER(?c = :Dog)           => :Dog 1
            (:ann ?r :tom) belf:probability ?p                                      => :has 0.4; :keeps 0.5; :owns 1
            (?s :has ?o) belf:probability ?p                                        => :ann :tom 0.4
            (:tom :age ?n) belf:probability ?p                                      => 3 0.7
            (:owns rdfs:subPropertyOf ?r) belf:probability ?p                       => :has 0.4; :keeps 0.5; :owns 1
            (:keeps owl:equivalentProperty ?r) belf:probability ?p                  => :keeps 1; :owns 0.5
            (?r owl:equivalentProperty :age) belf:probability ?p                    => :age 1; :years 0.2
            (?r owl:equivalentProperty ?s) belf:stated ?p FILTER(STR(?r) < STR(?s)) => :age :years 0.2; :keeps :owns 0.5
            (:tom :age "03"^^xsd:int) belf:stated ?p                                => 0.7
            (?i :age 3.00) belf:stated ?p                                           => :tom 0.7
            ("Cat" rdfs:subClassOf ?c) belf:probability (?p belf:direct true)       => :Feline 0.7; :Pet 0.4
            (?c rdfs:subClassOf "Mammal") belf:probability (?p belf:direct true)    => :Dog 1; :Feline 1
            (?i rdf:type "Cat") belf:probability (?p belf:direct true)              => :tom 1
            ":x = false and :w != false" belf:probability ?p                        => 0.12
            "owl:sameAs(:tom, :tom) and not owl:sameAs(tom, ann)" belf:probability ?p => 1
            (?i rdf:type "owns some Feline") belf:probability ?p                    => :ann 0.7
            ("tom" rdf:type "Pet") belf:probability ?p                              => 0.4
            (:New rdfs:subClassOf ?c) belf:probability ?p                           =>
            (:New rdfs:subClassOf :New) belf:probability ?p                         => 1
            (:Cat rdfs:subClassOf ?c) belf:probability 0.7                          => :Feline; :Mammal
            (:Dog rdfs:subClassOf :Cat) belf:probability (?p belf:atLeast 0.1)      =>
            (:Dog rdfs:subClassOf ?c) belf:probability (0.3 belf:context "x")       => :Cat; :Feline; :Pet
            (?c rdfs:subClassOf :Mammal) belf:probability (?p belf:direct true)     => :Dog 1; :Feline 1
            (?i rdf:type :Cat) belf:probability (?p belf:direct true)               => :tom 1
            (:tom rdf:type :Mammal) belf:probability (?p belf:direct true)          =>
            (:Cat rdfs:subClassOf ?c :Feline rdfs:subClassOf ?c) belf:probability (?p belf:direct true) => :Feline 0.7
            (:Cat rdfs:subClassOf ?c) belf:stated ?p                                => :Feline 0.7; :Pet 0.4
            (:Cat rdfs:subClassOf :Mammal) belf:stated ?p                           => 0
            (:Cat rdfs:subClassOf ?c) belf:holds (belf:logically belf:given "w")    => :Cat; :Pet
            (:Dog rdfs:subClassOf ?c) belf:estimate (?low ?high)                    => :Dog 1 1; :Mammal 1 1
            (:tom rdf:type :Pet) belf:influence (:w true ?p)                        => 1
            (:tom rdf:type :Pet) belf:mostLikelyContext ?context                    => w
            ?c belf:satisfiable ?p FILTER(?c = :Cat)                                => :Cat 1
            "{EquivalentClasses: :Cat, :Dog, :Mammal}" belf:probability ?p          => 0
            :x belf:probability (?p belf:given :w)                                  => 0.7
            BIND(belf:probability("x and w", "x") AS ?p)                            => 0.4
            """)
    void answers(String pattern, String rows) {
        assertThat(PETS.rows("SELECT * { " + pattern + " }"))
                .containsExactlyInAnyOrder(rows == null ? new String[0] : rows.split("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            (:Cat rdfs:subClassOf) belf:probability ?p                              => 2 terms
            () belf:probability ?p                                                  => 0 terms
            (?x a :Cat) belf:probability ?p                                         => write rdf:type
            (?x rdf:type :Cat) bel:probability ?p                                   => is written belf:probability
            "x" bel:influence ?v                                                    => is written belf:influence
            "x" belf:probability (?p ?q)                                            => takes (?p)
            "x" belf:probability (belf:given "w")                                   => takes (?p)
            "x" belf:probability (?p belf:given)                                    => a value after belf:given
            "x" belf:probability (?p belf:given "w" belf:given "x")                 => twice
            "x" belf:probability (?p belf:top 3)                                    => no option belf:top
            "x" belf:probability (?p belf:atLeast 80)                               => from 0 to 1
            "x" belf:probability (?p belf:direct "yes")                             => true or false
            "x" belf:probability (?p belf:inconsistency "all")                      => "world" or "kb"
            "x" belf:probability (?p belf:given "w and not w")                      => evidence
            "x" belf:probability (?p belf:context "consistent")                     => no variable "consistent"
            "x" belf:mostLikelyContext (?c ?p belf:top 0)                           => whole number
            "x" belf:holds belf:surely                                              => belf:almostSurely
            "x" belf:explanation ?rank                                              => consequences
            ?event belf:probability ?p                                              => unbound variable ?event
            (:has rdfs:domain ?c) belf:probability ?p                               => cannot have the predicate
            (:has rdf:type owl:TransitiveProperty) belf:probability ?p              => {Transitive: :r}
            (:Cat rdfs:subClassOf 3) belf:probability ?p                            => needs a class
            (:New :has ?o ?o rdf:type "Kat") belf:probability ?p                    => Cat
            BIND(belf:probability(?s, rdf:type, :Cat) AS ?p)                        => unbound variable ?s
            FILTER(belf:probability() > 0)                                          => takes (event)
            """)
    void refuses(String pattern, String cause) {
        assertThatThrownBy(() -> PETS.rows("SELECT * { " + pattern + " }"))
                .isInstanceOf(BelfryException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aPredicateOfAnyArityHasALocalName() {
        Data rules = new Data().add("[] a bel:Program ; bel:rules 'PREFIX : <urn:x:> :between(:a, :b, 3) .' .");

        assertThat(rules.rows("SELECT ?p { 'between(a, b, 3)' belf:probability ?p }"))
                .containsExactly("1");
    }

    @Test
    void tiedContextsComeOneAtATime() {
        Data sure = new Data().add(repeat(60, i -> ":x" + i + " a bel:Variable ; bel:probability 1 ."));

        assertThat(sure.rows("SELECT ?p { 'true' belf:mostLikelyContext (?c ?p belf:minimal false) } LIMIT 20"))
                .hasSize(20)
                .containsOnly("1");
    }

    @Test
    void everyQuestionCopesWithExponentiallyManyExplanations() {
        int length = 400;
        Data diamonds = new Data().add(repeat(length, i -> """
                :b%1$d rdfs:subClassOf :p%1$d , :q%1$d .
                :p%1$d rdfs:subClassOf :b%2$d {| bel:probability 0.999 |} .
                :q%1$d rdfs:subClassOf :b%2$d {| bel:probability 0.999 |} .
                """.formatted(i, i + 1)));
        String subject = "SELECT DISTINCT ?p { (:b0 rdfs:subClassOf :b" + length + ") ";

        assertThat(diamonds.rows(subject + "belf:boundary ?b . ?b belf:probability ?p }"))
                .containsExactly("0.99960008");
        assertThat(diamonds.rows(subject + "belf:explanation (?rank ?p) }")).containsOnly("0.670185906");
        assertThat(diamonds.rows(subject + "belf:mostLikelyContext (?c ?p belf:top 3) }"))
                .containsOnly("0.670185906");
        assertThatThrownBy(() -> diamonds.rows(subject + "belf:mostLikelyContext (?c ?p) }"))
                .hasMessageContainingAll("belf:top", "search-states");
    }

    @ParameterizedTest
    @CsvSource({"rdfs:subClassOf, 60", "rdfs:subClassOf, 1000", "owl:equivalentClass, 60"})
    void parallelDerivationsKeepTheirCoinsTogether(String predicate, int width) {
        Data fan = new Data()
                .add(":start rdfs:subClassOf :from {| bel:probability 0.5 |} . :to rdfs:subClassOf :end ."
                        + repeat(
                                width,
                                i ->
                                        ":from %2$s :via%1$d {| bel:probability 0.1 |} . :via%1$d %2$s :to {| bel:probability 0.01 |} ."
                                                .formatted(i, predicate)));

        String found = fan.table("SELECT * { (:start rdfs:subClassOf :end) belf:probability ?p }")
                .get(1)
                .get(0);

        assertThat(Double.valueOf(found)).isCloseTo(0.5 * (1 - Math.pow(0.999, width)), within(1e-12));
    }

    @Test
    void anEstimateClosesInOnAValueThatIsOutOfReach() {
        // Every class lies under every other by a coin: the exact diagram is far past the limit on nodes.
        int size = 14;
        Data clique = new Data()
                .add(repeat(
                        size * size,
                        i -> i / size == i % size
                                ? ""
                                : ":c%d rdfs:subClassOf :c%d {| bel:probability 0.5 |} ."
                                        .formatted(i / size, i % size)));

        List<String> bounds = clique.table(
                        "SELECT * { (:c0 rdfs:subClassOf :c1) belf:estimate (?low ?high belf:epsilon 0.25) }")
                .get(1);

        // It fails at least where no edge leaves c0, and at most where there is no path of one or two steps.
        assertThat(Double.valueOf(bounds.get(0))).isBetween(0.749, 1 - Math.pow(0.5, size - 1));
        assertThat(Double.valueOf(bounds.get(1))).isBetween(1 - 0.5 * Math.pow(0.75, size - 2), 1.0);
    }

    private static String repeat(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
    }
}
