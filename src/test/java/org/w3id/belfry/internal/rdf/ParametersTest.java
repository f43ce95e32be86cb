package org.w3id.belfry.internal.rdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3id.belfry.testing.Data;

class ParametersTest {
    private static final String TWO = ":p a bel:Parameter ; bel:value 0.4 . :q a bel:Parameter ; bel:value '0.4' . ";

    private static String probability(Data data, String event) {
        return data.rows("SELECT ?p { '" + event + "' belf:probability ?p }").get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
                    :a a :A {| bel:probability :p |} . :b a :A {| bel:probability :p |} . ! :A(:a) and :A(:b) ! 0.16
                    :a a :A {| bel:probability :p |} {| bel:probability :q |} .           ! :A(:a)            ! 0.64
                    :a a :A {| bel:probability :p , :q , 0.4 |} .                         ! :A(:a)            ! 0.784
                    :A rdfs:subClassOf :B ~ :c {| bel:probability :p |} .                 ! :c                ! 0.4
                    :g bel:probability :p . :g { :a a :A . :b a :A }                      ! :A(:a) and :A(:b) ! 0.4
                    :x a bel:Variable ; bel:probability :p .                              ! x                 ! 0.4
                    :x a bel:Variable ; bel:probabilities (0.6 :p) .                      ! x                 ! 0.6
                    :x a bel:Variable ; bel:leak :p ; bel:cause [ bel:context 'true' ; bel:probability :p ] , [ bel:context 'true' ; bel:probability :q ] . ! x ! 0.784
                    """)
    void aParameterStandsForAProbability(String statement, String event, String expected) {
        Data data = new Data().add(TWO + statement);
        assertThat(probability(data, event)).isEqualTo(expected);
        assertThat(probability(data.add(TWO + statement), event)).isEqualTo(expected);
    }

    @Test
    void aTableOfFactsMayNameOne(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(
                folder.resolve("facts.csv"),
                "PREFIX : <http://example.org/>\nsubject,predicate,object,probability\n:a,:r,:b,:p\n");
        assertThat(probability(new Data().add(TWO).add(table), ":r(:a, :b)")).isEqualTo("0.4");
    }

    @Test
    void itIsNoIndividualAndItsValueIsNoPartOfACoinsName() {
        String fact = " ; :note :n . :a a :A {| bel:probability :p |} .";
        String query =
                "SELECT ?x ?f { (?x rdf:type owl:Thing) belf:probability ?p . (?x rdf:type :A) belf:boundary ?f }";
        assertThat(new Data().add(":p a bel:Parameter ; bel:value 0.4" + fact).rows(query))
                .hasSize(1)
                .isEqualTo(new Data()
                        .add(":p a bel:Parameter ; bel:value 0.9" + fact)
                        .rows(query));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
                    :a a :A {| bel:probability :p |} .         ! no bel:Parameter
                    :p a bel:Parameter .                       ! bel:value is missing
                    :p a bel:Parameter ; bel:value 1.5 .       ! not between 0 and 1
                    :p a bel:Parameter ; bel:value 0.1 , 0.2 . ! several values
                    :p a bel:Parameter ; bel:value :p .        ! not a number
                    :p bel:value 0.5 .                         ! lacks the type
                    [] a bel:Parameter ; bel:value 0.5 .       ! needs an IRI
                    """)
    void aFaultIsAnError(String statement, String words) {
        assertThatThrownBy(() -> probability(new Data().add(statement), "true")).hasMessageContaining(words);
    }
}
