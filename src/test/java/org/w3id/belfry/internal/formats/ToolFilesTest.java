package org.w3id.belfry.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.w3id.belfry.internal.formats.Reading.PREFIXES;
import static org.w3id.belfry.internal.formats.Reading.assertReads;
import static org.w3id.belfry.internal.formats.Reading.assertRefused;
import static org.w3id.belfry.internal.formats.Reading.graph;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3id.belfry.api.Belfry;
import org.w3id.belfry.internal.limit.Budget;

/** Files as other programs write them. */
class ToolFilesTest {
    /** One network, saved by pyAgrum 2.3.2 and pgmpy 1.0.0. The expected marginals are pyAgrum's. */
    private static final Path NETWORKS = Path.of("src/test/resources/networks");

    private static final String RDF_XML = """
            <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://example.org/">
            <rdf:Description rdf:about="http://example.org/a">%s</rdf:Description></rdf:RDF>""";
    private static final String JSON_LD =
            "{'@context': {'@vocab': 'http://example.org/', '@base': 'http://example.org/', 'p': 'https://w3id.org/belfry#probability'}, %s}";
    private static final String SSSOM =
            "subject_id\tpredicate_id\tobject_id\tconfidence\na:X\tskos:exactMatch\ta:Y\t0.7\n";
    private static final String MAPPED = "{<http://example.org/X> SubClassOf <http://example.org/Y>}";

    @TempDir
    Path folder;

    private double probability(String event, String name, String text) throws IOException {
        return probability(event, Files.writeString(folder.resolve(name), text));
    }

    private static double probability(String event, Path... files) {
        return Belfry.load(files).ask(event).probability();
    }

    private static String json(String members) {
        return JSON_LD.formatted(members).replace('\'', '"');
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "agrum.bif",
                "agrum.bifxml",
                "agrum.net",
                "agrum.xdsl",
                "pgmpy.bif",
                "pgmpy.net",
                "pgmpy.xdsl",
                "pgmpy.xmlbif"
            })
    void savedNetworksKeepTheirMarginals(String name) {
        assertThat(probability("wet = dry", NETWORKS.resolve(name))).isCloseTo(0.44625, within(1e-12));
        assertThat(probability("ice = n", NETWORKS.resolve(name))).isCloseTo(0.42285, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"agrum.uai, x3, x4", "pgmpy.uai, x4, x1"})
    void uaiIsReadInItsWritersOrder(String name, String wet, String ice) {
        assertThat(probability(wet + " = '0'", NETWORKS.resolve(name))).isCloseTo(0.44625, within(1e-12));
        assertThat(probability(ice + " = '0'", NETWORKS.resolve(name))).isCloseTo(0.42285, within(1e-12));
    }

    @Test
    void whatCannotBeReadRightlyIsRefusedByName() throws IOException {
        assertRefused(Files.readString(NETWORKS.resolve("agrum.dsl")), "DSL", "BIF");
        assertRefused(Files.readString(NETWORKS.resolve("agrum.o3prm")), "O3PRM", "BIF");
        assertRefused(Files.readString(NETWORKS.resolve("pgmpy.xbn")), "XBN", "BIF");
        assertRefused(Files.readString(NETWORKS.resolve("agrum.xdsl")).replace("2.3.2", "3.0.0"), "aGrUM 3.0.0");
        String both = "BAYES\n2\n4 2\n2\n1 0\n2 0 1\n\n4\n0.1 0.2 0.3 0.4\n8\n0.9 0.1 0.7 0.3 0.1 0.9 0.3 0.7";
        assertRefused(both, "pgmpy");
        assertThat(probability("x1 = '0'", "n.uai", both + "\n")).isCloseTo(0.38, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(40,65]", "[0;1.5[", "(0.5, 1.5]", "(-Inf,3)", "[1e+03,2e+03)", "other (rare)", "f(x)"})
    void statesMayHoldBrackets(String state) throws IOException {
        String bif = """
                variable a { type discrete [ 2 ] { %1$s, rest }; }
                variable b { type discrete [ 2 ] { yes, no }; }
                probability ( a ) { table 0.3, 0.7; }
                probability ( b | a ) { (%1$s) 0.5, 0.5; (rest) 0, 1; }""".formatted(state);
        assertThat(probability("b and a = '" + state + "'", "n.bif", bif)).isCloseTo(0.15, within(1e-12));
    }

    @Test
    void huginStatesMayBeIntervalsWithoutQuotes() throws IOException {
        String net = "node a { states = ([0;1.5[ [1.5;3] ); } potential (a) { data = (0.3 0.7); }";
        assertThat(probability("a = '[1.5;3]'", "n.net", net)).isCloseTo(0.7, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "variable a { type discrete [ 2 ] { x, y }; } probability ( a ) { table 0,3 0,7; }",
                "variable a { type discrete [ 2 ] { x, y }; } probability ( a ) { default 0,3, 0,7; }",
                "node a { states = (x y); } potential (a) { data = (0,3 0,7); }",
                "BAYES 1 2 1 1 0 2 0,3 0,7",
                "<smile><nodes><cpt id='a'><state id='x'/><state id='y'/><probabilities>0,3 0,7</probabilities></cpt></nodes></smile>"
            })
    void aDecimalCommaIsNamed(String network) {
        assertRefused(network, "decimal comma");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "is_a: X:b_2 {bel:probability=\"0.6\"}",
                "is_a: X:b_2 ! two {bel:probability=\"0.6\"}",
                "is_a: X:b_2 {source=\"a!b\"} ! two {bel:probability=\"0.6\"}",
                "is_a:\tX:b_2\t{bel:probability = \"0.6\"}\t! two",
                "equivalent_to: X:b_2 ! two {bel:probability=\"0.6\"}"
            })
    void oboKeepsLabelsAndIdspaces(String clause) throws IOException {
        String obo = "idspace: X http://example.org/\n\n[Term]\nid: X:1\n! is_a: X:b_2 {bel:probability=\"1\"}\n"
                + clause + "\n";
        assertThat(probability("{<http://example.org/1> SubClassOf <http://example.org/b_2>}", "o.obo", obo))
                .isCloseTo(0.6, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#curie_map: {a: 'http://example.org/'}\n",
                "# ---\n# curie_map:\n#   a:\n#     http://example.org/\n",
                "#curie_map:\n#  a: http://example.org/ # a: http://example.org/old_\n#  # a: http://example.org/older_\n",
                "#\"curie_map\":\n#  b: &same http://example.org/\n#  a: *same\n",
                "#curie_map:\n#  a: >-\n#    http://example.org/\n#comment: |\n#  curie_map:\n#    a: http://example.org/old_\n"
            })
    void sssomMetadataIsYaml(String header) throws IOException {
        assertThat(probability(MAPPED, "m.sssom.tsv", header + SSSOM)).isCloseTo(0.7, within(1e-12));
    }

    @Test
    void sssomMetadataMayLieBesideTheTable() throws IOException {
        Path table = Files.writeString(folder.resolve("m.sssom.tsv"), SSSOM);
        Path metadata = Files.writeString(folder.resolve("m.sssom.yml"), "curie_map:\n  a: http://example.org/\n");
        assertThat(probability(MAPPED, table)).isCloseTo(0.7, within(1e-12));
        assertThat(probability(MAPPED, metadata, table)).isCloseTo(0.7, within(1e-12));
        assertThatThrownBy(() -> Belfry.load(metadata)).hasMessageContaining("beside its table");
    }

    @Test
    void sssomSaysWhatItMaps() throws IOException {
        String header = "#curie_map:\n#  a: http://example.org/\n#  s: https://w3id.org/sssom/\n";
        Path ontology =
                Files.writeString(folder.resolve("o.ttl"), PREFIXES + ":X a owl:Class, :Rare . :Y a owl:Class .");
        Path individuals =
                Files.writeString(folder.resolve("i.tsv"), header + "#subject_type: owl named individual\n" + SSSOM);
        assertThat(probability("Rare(Y)", ontology, individuals)).isCloseTo(0.7, within(1e-12));
        String unmapped = SSSOM.replace("a:Y", "s:NoTermFound") + "a:Y\tskos:exactMatch\ts:NoTermFound\t1\n";
        assertThat(probability(MAPPED, ontology, Files.writeString(folder.resolve("n.tsv"), header + unmapped)))
                .isZero();
        String commented = SSSOM.replace("confidence", "confidence\tcomment").replace("0.7", "0.7\tsssom:NoTermFound");
        assertThat(probability(MAPPED, "c.tsv", header + commented)).isCloseTo(0.7, within(1e-12));
    }

    @Test
    void oddIrisAndLanguageTagsDoNotStopRdfXml() {
        assertThat(graph(RDF_XML.formatted("<p rdf:resource='http://example.org/?k[]=a|b&amp;c d'/>"))
                        .find()
                        .next()
                        .getObject()
                        .getURI())
                .isEqualTo("http://example.org/?k[]=a|b&c d");
        assertReads(
                RDF_XML.formatted("<p rdf:resource='#oak tree'/><p rdf:resource=' http://example.org/b '/>"),
                ":a :p <http://example.org/#oak%20tree>, :b .");
        assertReads(
                RDF_XML.formatted("<p xml:lang='en_GB'>oak</p><p xml:lang='?'>elm</p>"),
                ":a :p 'oak'@en-GB, 'elm'@und .");
        assertReads(
                RDF_XML.formatted("<p>rdf:about='a b'</p><p><![CDATA[<x rdf:about='a b'>]]></p>"),
                ":a :p \"rdf:about='a b'\", \"<x rdf:about='a b'>\" .");
        assertReads(json("'@id': 'a', 'q': {'@value': 'oak', '@language': 'en_GB'}"), ":a :q 'oak'@en-GB .");
    }

    @Test
    void jsonLdAnnotationsAreLabels() {
        assertReads(
                json(
                        "'@id': 'a', 'q': {'@id': 'b', 'r': {'@value': 'x', '@annotation': {'p': 1}}, '@annotation': [{'p': 0}, {'@id': 'c', 'p': 1}]}"),
                ":a :q :b {| bel:probability 0 |} ~ :c {| bel:probability 1 |} . :b :r 'x' {| bel:probability 1 |} .");
        assertReads(
                json("'@id': 'a', '@reverse': {'q': {'@id': 'b', '@annotation': {'p': 1}}}"),
                ":b :q :a {| bel:probability 1 |} .");
        String named = json("'@id': 'g', '@graph': {'q': {'@annotation': {'p': 1}}}");
        assertThat(Reading.dataset("f", named.getBytes(UTF_8), Budget.STANDARD).stream())
                .hasSize(3)
                .allMatch(quad -> quad.getGraph().hasURI("http://example.org/g"));
        assertRefused(json("'@id': 'a', 'q': {'@id': 'b', '@annotations': {'p': 1}}"), "@annotations");
        assertRefused(json("'@id': 'a', 'q': 1, '@annotation': {'p': 1}"), "annotation");
        assertRefused(json("'@id': 'a', 'q': {'@list': [1], '@annotation': {'p': 1}}"), "list");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ttl", "trig", "nt", "nq", "rdf", "jsonld", "rj", "trix", "trdf", "rpb"})
    void everySyntaxKeepsLabelsAndSharedCoins(String extension) throws IOException {
        Path in = Files.writeString(folder.resolve("source.ttl"), PREFIXES + """
                :a :p :b {| bel:probability 0.5 |} {| bel:probability 0.2 |} .
                :a :q :b ~ _:one . :a :r :b ~ _:one . _:one bel:probability 0.3 .
                :a :s :b ~ :named . << :a :t :b ~ :named >> bel:probability 0.9 .""");
        Path out = folder.resolve("out." + extension);
        Conversion.convert(in, out, Budget.STANDARD);
        assertThat(probability("p(a, b) and q(a, b) and r(a, b) and s(a, b) and t(a, b)", out))
                .isCloseTo(0.6 * 0.3 * 0.9, within(1e-12));
    }
}
