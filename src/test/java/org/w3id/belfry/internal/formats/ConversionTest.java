package org.w3id.belfry.internal.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.w3id.belfry.internal.formats.Reading.PREFIXES;
import static org.w3id.belfry.internal.formats.Reading.assertSame;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.jena.graph.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.testing.Data;

class ConversionTest {
    @TempDir
    Path folder;

    @Test
    void everyInputBecomesTurtleWithPrefixes() throws IOException {
        for (String text : Samples.ALL) {
            assertSame(read(convert(write(text), "out.ttl")), Reading.graph(text));
        }
        assertThat(convert(write(Samples.BIF), "out.ttl"))
                .content()
                .contains("var:rain", "bel:probabilities", "( 0.3 0.7 )");
    }

    @Test
    void everyOutputHoldsTheNetwork() throws IOException {
        for (String extension :
                "ttl trig nt nq rdf jsonld rj trix trdf rpb bif xmlbif xml bif.gz TTL.GZ".split(" ", -1)) {
            assertSame(read(convert(write(Samples.HUGIN), "out." + extension)), Reading.turtle(Samples.NETWORK));
        }
    }

    @Test
    void oddNamesOwnIrisAndRoundedRowsSurvive() throws IOException {
        String network = """
                :a a bel:Variable ; bel:name "the \\"a\\" // \\\\" ; bel:states ("(0, 5]" "<&>" "table" "/*" "") ;
                  bel:probabilities (0.2 0.2 0.2 0.3999 0.000000000000000000000000000001) .
                <urn:x:b> a bel:Variable ; bel:name "property" ; bel:probability 0.123456789012345678901 .
                """;
        for (String name : List.of("out.bif", "out.xmlbif")) {
            assertSame(read(convert(write(PREFIXES + network), name)), Reading.turtle(network));
        }
    }

    @Test
    void rowsMayNameStatesAsTheyMayInAKnowledgeBase() throws IOException {
        Path bif = convert(write(PREFIXES + """
                var:a a bel:Variable ; bel:states ("No" "Yes") ; bel:probability "0.25" ; rdfs:label "A" .
                var:b a bel:Variable ; bel:parents (var:a), (var:a) ;
                  bel:row [ bel:given (true) ; bel:probability 1e-1 ] , [ bel:given ("no") ; bel:probability 0 ] .
                """), "out.bif");
        assertThat(bif).content().contains("table 0.75, 0.25;", "(Yes) 0.1, 0.9;", "(No) 0, 1;");
    }

    @Test
    void aWideNoisyOrStaysCompactInTurtleAndIsWrittenOutInBif() throws IOException {
        String problog = "0.5::a. 0.5::b. 0.5::c. 0.5::d. 0.5::e.\n"
                + "0.1::x. 0.2::x :- a. 0.25::x :- a. 0.4::x :- b. 0.4::x :- c. 0.4::x :- d. 0.4::x :- \\+e.";
        String root = "<cpt id='%s'><state id='true'/><state id='false'/><probabilities>.5 .5</probabilities></cpt>";
        String xdsl = "<?xml version='1.0'?><smile><nodes>"
                + String.join(
                        "",
                        List.of("a", "b", "c", "d", "e").stream()
                                .map(root::formatted)
                                .toList())
                + "<noisymax id='x'><state id='true'/><state id='false'/><parents>a b c d e</parents><strengths>"
                + "0 1 ".repeat(4) + "1 0</strengths><parameters>" + ".4 .6 0 1 ".repeat(5)
                + ".1 .9</parameters></noisymax></nodes></smile>";
        for (String text : List.of(problog, xdsl)) {
            Path compact = convert(write(text), "out.ttl");
            Path table = convert(compact, "out.bif");
            assertThat(compact).content().contains("bel:cause", "bel:leak").doesNotContain("bel:row");
            for (Path file : List.of(compact, table)) {
                assertThat(new Data().add(file).rows("SELECT ?p { 'not x' belf:probability (?p belf:given 'e') }"))
                        .containsExactly("0.36864");
            }
        }
    }

    @Test
    void largeTableWithSharedListsComesBackTheSame() throws IOException {
        StringBuilder uai = new StringBuilder("BAYES 3  20 20 4  3  1 0  1 1  3 0 1 2");
        uai.append((" 20" + " 0.05".repeat(20)).repeat(2)).append(" 1600");
        new Random(1)
                .ints(400, 0, 3)
                .forEach(kind -> uai.append(
                        List.of(" 1 0 0 0", " .5 .5 0 0", " 0 .1 .9 0").get(kind)));
        String direct = Files.readString(convert(write(uai.toString()), "direct.bif"));
        String again = Files.readString(convert(convert(write(uai.toString()), "out.ttl"), "again.bif"));
        assertThat(again.split("(?<=\n}\n)", -1)).containsExactlyInAnyOrder(direct.split("(?<=\n}\n)", -1));
    }

    @Test
    void whatTheOutputCannotHoldIsRefusedAndNothingIsClobbered() throws IOException {
        String network = PREFIXES + Samples.NETWORK;
        assertRefused(network + ":A rdfs:subClassOf :B .", "out.bif", "more than a network");
        assertRefused(
                network + "<< :A rdfs:subClassOf :B >> bel:probability 0.5 .", "out.xmlbif", "more than a network");
        assertRefused(network.replace("très", "très "), "out.xmlbif", "cannot hold");
        assertRefused(PREFIXES + ":g { :a :p :b }", "out.ttl", "named graphs");
        assertRefused("<urn:a> <urn:p/1> <urn:b> .", "out.rdf", "cannot be written");
        assertRefused(Samples.BIF.replace("0.7", "0.9"), "out.ttl", "sums to 1.2");
        assertRefused(Samples.BIF, "out.docx", "extension");
    }

    @Test
    void namedGraphsGoToTrig() throws IOException {
        assertThat(convert(write(PREFIXES + ":g { :a :p :b }"), "out.trig"))
                .content()
                .contains(":g {");
    }

    @Test
    void unwritableOutputIsNamed() throws IOException {
        Path in = Files.writeString(folder.resolve("in.bif"), Samples.BIF);
        assertThatThrownBy(() -> convert(in, "in.bif")).hasMessageContaining("must not be the input");
        assertThatThrownBy(() -> convert(in, "absent/out.ttl"))
                .hasMessageContainingAll("out.ttl", "no such file or folder");
    }

    private void assertRefused(String text, String name, String words) throws IOException {
        Path out = Files.writeString(folder.resolve(name), "precious");
        assertThatThrownBy(() -> convert(write(text), name))
                .isInstanceOf(BelfryException.class)
                .hasMessageContaining(words);
        assertThat(out).hasContent("precious");
        assertThat(folder).isDirectoryNotContaining("glob:**/.belfry-*");
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("in"), text);
    }

    private Path convert(Path in, String name) {
        Conversion.convert(in, folder.resolve(name), Budget.STANDARD);
        return folder.resolve(name);
    }

    private static Graph read(Path file) throws IOException {
        return Reading.dataset(file.toString(), Files.readAllBytes(file), Budget.STANDARD)
                .getDefaultGraph();
    }
}
