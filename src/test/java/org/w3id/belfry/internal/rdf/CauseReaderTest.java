package org.w3id.belfry.internal.rdf;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3id.belfry.testing.Data;

class CauseReaderTest {
    private static final String DOWN = """
            :down a bel:Variable ; bel:leak 0.1 ;
              bel:cause [ bel:context "x" ; bel:probability 0.5 ] , [ bel:context :y ] .
            """;
    private static final String ASK = "SELECT ?p { 'not down' belf:probability ?p }";

    @Test
    void aVariableIsFalseIfNeitherLeakNorCauseFires() {
        assertThat(Turtle.axioms(Turtle.XY + DOWN)).isEmpty();
        assertThat(new Data().add(Turtle.XY + DOWN).rows(ASK)).containsExactly("0.351");
    }

    @Test
    void copiesOfABlankCauseCountOnceAndNamedCausesEach() {
        assertThat(new Data().add(Turtle.XY + DOWN).add(DOWN).rows(ASK)).containsExactly("0.351");
        Turtle.assertProblem(Turtle.XY + DOWN + DOWN, "WARNING", "counts once");
        assertThat(new Data().add(Turtle.XY + """
                        :down a bel:Variable ; bel:states ("down" "up") ; bel:cause :c1 , :c2 .
                        :c1 bel:context :both ; bel:probability 0.5 . :c2 bel:context :both ; bel:probability 0.5 .
                        :both bel:formula "x and y" .
                        """).rows("SELECT ?p { 'down = down' belf:probability ?p }"))
                .containsExactly("0.21");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bel:leak 1.5                                              | not between 0 and 1
            bel:leak 0.1 , 0.2                                        | several values
            bel:leak 0.1 ; bel:probability 0.2                        | no parents, rows or probabilities
            bel:leak 0.1 ; bel:states ("a" "b" "c")                   | two states
            bel:cause [ bel:probability 0.5 ]                         | no bel:context
            bel:cause [ bel:context "xx" ]                            | no variable "xx"
            bel:cause [ bel:context "x and" ]                         | cannot be read
            bel:cause [ bel:context "x" ; bel:probability "often" ]   | not a number
            bel:cause [ bel:context "x and not down" ]                | its own ancestor
            """)
    void aFaultIsNamed(String description, String words) {
        Turtle.assertProblem(Turtle.XY + ":down a bel:Variable ; " + description + " .", "ERROR", words);
    }

    @Test
    void causesNeedAVariable() {
        Turtle.assertProblem(Turtle.XY + ":down bel:cause [ bel:context 'x' ] .", "ERROR", "lacks the type");
    }
}
