package org.w3id.belfry.internal.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.w3id.belfry.internal.formats.Reading.assertReads;
import static org.w3id.belfry.internal.formats.Reading.assertRefused;
import static org.w3id.belfry.internal.formats.Samples.BIF;
import static org.w3id.belfry.internal.formats.Samples.HUGIN;
import static org.w3id.belfry.internal.formats.Samples.NETWORK;
import static org.w3id.belfry.internal.formats.Samples.UAI;
import static org.w3id.belfry.internal.formats.Samples.XDSL;
import static org.w3id.belfry.internal.formats.Samples.XMLBIF;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetworkFilesTest {
    @Test
    void everyFormatGivesTheSameTriples() {
        List.of(BIF, HUGIN, XMLBIF, XDSL).forEach(text -> assertReads(text, NETWORK));
        List.of(BIF, HUGIN).forEach(text -> assertReads(text.replace("rain ", "rain\u00A0"), NETWORK));
    }

    @Test
    void wholeBifTableHasTheChildChangingSlowest() {
        String table = "probability ( wet rain wind ) { table .1 .2 .8 1  .3 .2 .15 0  .6 .6 .05 0; }";
        assertReads(BIF.replaceFirst("(?s)probability \\( wet.*?}", table), NETWORK);
    }

    @Test
    void oddNamesAreKeptAndRoundedRowsStayAsWritten() {
        assertReads("""
                variable "a b" { type discrete [ 3 ] { very low, Asy/Patch, >=7.5 }; }
                variable c { type discrete [ 2 ] { true, false }; }
                probability ( "a b" ) { table 0.33, 0.33, 0.33; }
                probability ( c | "a b" ) { (very low) 0.5, 0.499; default 1, 0; }
                """, """
                var:a%20b a bel:Variable ; bel:name "a b" ; bel:states ("very low" "Asy/Patch" ">=7.5") ;
                  bel:probabilities (0.33 0.33 0.33) .
                var:c a bel:Variable ; bel:states ("true" "false") ; bel:parents (var:a%20b) ;
                  bel:row [ bel:given ("very low") ; bel:probabilities (0.5 0.499) ] ,
                          [ bel:given ("Asy/Patch") ; bel:probabilities (1 0) ] ,
                          [ bel:given (">=7.5") ; bel:probabilities (1 0) ] .
                """);
    }

    @Test
    void badBifIsRefusedWithLineAndCause() {
        assertRefused(BIF.replace("0.1, 0.3, 0.6", "0, 0, 0"), "line 9", "(yes, true) of wet", "all zero");
        assertRefused(BIF.replace("0.1, 0.3, 0.6", "0.1, 0.3, 0.611"), "line 9", "sums to 1.011");
        assertRefused(BIF.replace("0.1, 0.3, 0.6", "-0.1, 0.5, 0.6"), "line 9", "negative");
        assertRefused(BIF.replace("0.1, 0.3, 0.6", "0.4, 0.6"), "line 9", "needs 3 numbers");
        assertRefused(BIF.replace("0.1, 0.3, 0.6", "0.1.3, 0.6"), "line 9", "a number");
        assertRefused(BIF.replace("default 1.0, 0, 0;", ""), "line 6", "(no, false) of wet is missing");
        assertRefused(BIF.replace("(yes, true)", "(no, true)"), "line 9", "disagree");
        assertRefused(BIF.replace("(yes, true)", "(yes, maybe)"), "line 9", "unknown state maybe");
        assertRefused(BIF.replace("rain, wind", "rain, snow"), "line 6", "snow is not declared");
        assertRefused(BIF.replace("[ 3 ]", "[ 4 ]"), "line 5", "4 states");
        assertRefused(BIF.replace("5-12,", "<5,"), "line 5", "<5 twice");
        assertRefused(BIF.replaceFirst("probability \\( rain.*", ""), "line 3", "rain has no table");
        assertRefused(BIF.replace("( rain ) { table", "( rain | wet ) { default"), "cycle");
        assertRefused(BIF.replace("default", "property function max; default"), "line 10", "noisy");
        assertRefused(BIF.replace("order */", "order"), "line 7", "never closed");
    }

    @Test
    void influenceDiagramsAreRefused() {
        assertRefused(HUGIN.replace("node wet", "decision wet"), "line 5", "influence diagram");
        assertRefused(XMLBIF.replace("nature", "decision"), "line 4", "influence diagram");
        assertRefused(XDSL.replace("</nodes>", "<utility id=\"u\"/></nodes>"), "line 6", "influence diagram");
    }

    @Test
    void huginHasClassesUnlabelledStatesAndDefaultTables() {
        assertReads("""
                class c { inputs = ();
                  node n { subtype = interval; states = ("" ""); state_values = (0 2.5 infinity); }
                  potential (n) { } }
                """, """
                var:n a bel:Variable ; bel:states ("0 - 2.5" "2.5 - infinity") ; bel:probabilities (0.5 0.5) .
                """);
        assertRefused(HUGIN.replace("data = (30 70)", "model_data = (Binomial(1, 0.3))"), "line 6", "expressions");
        assertRefused(HUGIN.replace("7 0 0", "0 0 0"), "line 8", "all zero");
        assertRefused(HUGIN.replace("7 0 0", "7 0"), "line 8", "needs 12 numbers");
    }

    @Test
    void xdslGatesBecomeTables() {
        assertReads(Samples.XDSL_GATES, """
                var:a a bel:Variable ; bel:probability 0.5 .
                var:b a bel:Variable ; bel:states ("false" "true") ; bel:parents (var:a) ;
                  bel:row [ bel:given (true) ; bel:probabilities (1 0) ] , [ bel:given (false) ; bel:probabilities (0 1) ] .
                var:c a bel:Variable ; bel:parents (var:a var:b) ;
                  bel:row [ bel:given (true "false") ; bel:probability 0.82 ] ,
                          [ bel:given (true "true") ; bel:probability 0.91 ] ,
                          [ bel:given (false "false") ; bel:probability 0.1 ] ,
                          [ bel:given (false "true") ; bel:probability 0.55 ] .
                """);
        assertRefused(Samples.XDSL_GATES.replace("0.5 0.5 0 1", "0 1 0.5 0.5"), "line 5", "no effect");
    }

    @Test
    void uaiHasTheChildLastOrInMarkovFilesFirst() {
        String expected = """
                var:x0 a bel:Variable ; bel:states ("0" "1") ; bel:probabilities (0.3 0.7) .
                var:x1 a bel:Variable ; bel:states ("0" "1" "2") ; bel:parents (var:x0) ;
                  bel:row [ bel:given ("0") ; bel:probabilities (0.1 0.3 0.6) ] ,
                          [ bel:given ("1") ; bel:probabilities (0.8 0.15 0.05) ] .
                """;
        assertReads(UAI, expected);
        assertReads(UAI.replace("BAYES", "MARKOV"), expected);
        assertReads("MARKOV 2  2 3  2  1 0  2 1 0  2 0.3 0.7  6 0.1 0.8 0.3 0.15 0.6 0.05", expected);
        assertRefused(UAI.replace("BAYES", "MARKOV").replace("0.15", "0.151"), "line 1", "no Bayesian network");
        assertRefused(UAI.replace("0.15", "0.5"), "line 8", "sums to 1.35");
    }

    @Test
    void probLogClausesCombineAsNoisyOr() {
        assertReads(Samples.PROBLOG, """
                var:a a bel:Variable ; bel:probability 0.25 .
                var:c a bel:Variable ; bel:probability 1 .
                var:b a bel:Variable ; bel:parents (var:a var:c) ;
                  bel:row [ bel:given (true true) ; bel:probability 0.6 ] , [ bel:given (true false) ; bel:probability 0.5 ] ,
                          [ bel:given (false true) ; bel:probability 0.2 ] , [ bel:given (false false) ; bel:probability 0.2 ] .
                """);
        assertRefused("0.5::a.\nevidence(a, true).", "line 2", "evidence");
        assertRefused("0.5::a; 0.5::b.", "line 1", "disjunctions");
        assertRefused("1.5::a.", "line 1", "between 0 and 1");
        assertRefused("0.5::a :- b.", "line 1", "b is not declared");
        assertRefused("0.5::a :- b.\n0.5::b :- a.", "cycle");
    }

    @Test
    void hugeTableIsNeverMade() {
        String facts =
                IntStream.range(0, 70).mapToObj(i -> "0.5::p" + i + ".\n").collect(Collectors.joining());
        String body = IntStream.range(0, 70).mapToObj(i -> "p" + i).collect(Collectors.joining(", "));
        assertThat(Reading.graph(facts + "a :- " + body + ".").size()).isLessThan(150);
        assertRefused("BAYES 1 999999999", "network-size");
    }

    @Test
    void longChainNeedsNoDeepStack() {
        String chain = IntStream.range(1, 20_000)
                .mapToObj(i -> "0.5::p" + i + " :- p" + (i - 1) + ".\n")
                .collect(Collectors.joining());
        assertThat(Reading.graph(chain + "p0.").size()).isEqualTo(2 + 14 * 19_999);
    }
}
