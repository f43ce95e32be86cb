package org.w3id.belfry.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.graph.GraphFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3id.belfry.api.Belfry;
import org.w3id.belfry.internal.formats.table.FactTable;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.formats.text.TableDefaults;
import org.w3id.belfry.internal.limit.Budget;

class FactTablesTest {
    private static final String FACTS = ":ann :knows :bob {| bel:probability 0.32 |} . :bob :knows :cy .";
    private static final String HEADINGS = "subject,predicate,object,probability\n";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Graph read(String name, byte[] bytes) throws IOException {
        Graph graph = GraphFactory.createDefaultGraph();
        Documents documents = new Documents("http://example.org/", Map.of(), Budget.STANDARD);
        documents.add(
                name, null, new ByteArrayInputStream(bytes), "http://example.org/file", StreamRDFLib.graph(graph));
        warnings.addAll(documents.finish());
        return graph;
    }

    private void assertTable(String table, String triples) throws IOException {
        Reading.assertSame(read("upload", table.getBytes(UTF_8)), Reading.turtle(triples));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HEADINGS + "ann,knows,bob,0.32\nbob,knows,cy,\n",
                "Score;Tail;HEAD;Relation\r\n0,32;bob;ann;knows\r\n;cy;bob;knows\r\n;;;\r\n",
                "s\tp\to\tp\nann\tknows\tbob\t32 %\n\nbob\tknows\tcy",
                "ann\tknows\tbob\t3.2e-1\nbob\tknows\tcy\t\n",
                "ann, knows, bob, \"0,32\"\nbob, knows, cy\n",
                "<http://example.org/ann>\t<http://example.org/knows>\thttp://example.org/bob\t0.32\n:bob\t:knows\t:cy\n",
                "\"\"\t\"s\"\t\"p\"\t\"o\"\t\"confidence\"\n\"1\"\t\"ann\"\t\"knows\"\t\"bob\"\t0.32\n\"2\"\t\"bob\"\t\"knows\"\t\"cy\"\t\n",
                "Run 7\n# PREFIX x: <http://example.org/>\n" + HEADINGS + "x:ann,knows,bob,.32\n# a \"remark\n"
                        + HEADINGS + "bob,knows,cy,\n",
                "s,p,o,score,sentence\nann,knows,bob,0.32,\"one\ntwo\"\nbob,knows,cy,,\n"
            })
    void oneTableInManyForms(String table) throws IOException {
        assertTable(table, FACTS);
    }

    @Test
    void cellsAreTermsAsInTurtle() throws IOException {
        assertTable(
                "s\tp\to\na\ta\tB\na\trdfs:label\t\"A \\\"b\\\"\"@en\na\tp\t\"x\"\na\tp\t\"\"\"y\"\"@de\"\na\tp\t'z'\na\tp\t-1.5\na\tp\ttrue\n_:n\tp\t_:n\na\tp\tNew York",
                ":a a :B ; rdfs:label 'A \"b\"'@en ; :p 'x', 'y'@de, 'z', -1.5, true, :New%20York . _:n :p _:n .");
        assertTable(
                "s,p,o\na,p,\"x, y\"@en\na,p,\"\"\"z\"\"\"\na,p,\"7\"^^xsd:int\na,p,\"b\"\na,p,42",
                ":a :p 'x, y'@en, 'z', '7'^^xsd:int, :b, 42 .");
        assertTable(
                "s,p,o,context,probability\na,p,b,rain and not frost,0.5\na,p,c,:wet,",
                ":a :p :b {| bel:probability 0.5 ; bel:context 'rain and not frost' |} . :a :p :c {| bel:context :wet |} .");
        assertTable("s,p,o\nZoe\u0308,p,Zo\u00eb", ":Zo\u00eb :p :Zo\u00eb .");
        assertThat(warnings).isEmpty();
    }

    @Test
    void whatIsGuessedIsWarnedOf() throws IOException {
        assertTable("s,p,o,source\n1,2,3,x\ncity:rome,in,city:rome,y", ":1 :2 :3 . :city:rome :in :city:rome .");
        assertThat(warnings).hasSize(3);
        assertThat(String.join("\n", warnings)).contains("source is not read", "as a name", "city: is not declared");
    }

    @Test
    void aTruthValueMayBeSpeltAsSpreadsheetsDo() throws IOException {
        assertTable("s,p,o\na,p,TRUE\na,p,False\na,p,<True>", ":a :p true, false, :True .");
        assertThat(warnings).singleElement().asString().contains("line 2", "the value true", "<TRUE>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1921-03-01", "1921-03-01T12:00:00Z", "1/3/1921", "01.03.1921", "1 Mar 1921"})
    void aDateWithoutItsDatatypeIsWarnedOf(String date) throws IOException {
        read("t.csv", ("s,p,o\na,p,1.2.3\na,p,\"1921-03-01\"^^xsd:date\na,p," + date).getBytes(UTF_8));
        assertThat(warnings).singleElement().asString().contains("line 4", date + " is read as a name", "xsd:date");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "s,p,o,score/a,p,b,0,32 | line 2: The probability 0,32 has a decimal comma",
                "s,p,o,score,context/a,p,b,0,32 | decimal comma",
                "a,p,b,0,32 | decimal comma",
                "s;p;o/a;p;1,75 | decimal comma",
                "s,p,o,score/a,p,b,0.5/a,p,c,32 | line 3: The probability \"32\" is not a number from 0 to 1",
                "s,p,o,weight/a,p,b,0.5 | no column probability",
                "s,p,o,score,confidence/a,p,b,0.5,0.6 | competes",
                "s,p,o/a,,b | no predicate",
                "s,p,o/a,p,b,c | more cells",
                "s,p,o/a,p,\"b/a,p,c | never closed",
                "s,p,o/a,p,\"b/a,p,c/a,p,d\" | takes in the next row",
                "s,p,o/\"a\"@en,p,b | only be an object",
                "from,via,to,w/a,p,b,0.5 | Headings must be",
                "a,p,b,NaN/a,p,c,0.5 | line 1: The probability",
                "from,via,to/a,p,b | needs the headings"
            })
    void badRowsAreRefused(String table, String words) {
        assertThatThrownBy(() -> read("t.csv", table.replace('/', '\n').getBytes(UTF_8)))
                .hasMessageContainingAll("t.csv", words);
    }

    @Test
    void aCertainRowStaysCertainBesideALabelledOne() throws IOException {
        Path table = Files.writeString(
                folder.resolve("t.csv"), HEADINGS + "a,p,b,\na,p,b,0.5\na,q,b,0.5\na,q,b,\na,r,b,0.5\na,r,b,0.2\n");
        assertThat(Belfry.load(table).ask("p(a, b) and q(a, b) and r(a, b)").probability())
                .isCloseTo(0.6, within(1e-12));
    }

    @Test
    void aTableHasThePrefixesOfTheOtherFilesInAnyOrder() throws IOException {
        Path table = Files.writeString(folder.resolve("t.tsv"), "ann\ta\to:Cat\t0.4\n");
        Path ontology = Files.writeString(
                folder.resolve("o.ttl"), Reading.PREFIXES + "PREFIX o: <urn:o:> o:Cat rdfs:subClassOf o:Pet .");
        assertThat(Belfry.loadWithBase("http://example.org/", table, ontology)
                        .ask("{:ann Type o:Pet}")
                        .probability())
                .isCloseTo(0.4, within(1e-12));
    }

    @Test
    void aRowCanBeReadAlone() {
        FactTable table = new FactTable(HEADINGS, TableDefaults.NONE, "scope", Report.silent("t.csv"));
        assertThat(table.fact(HEADINGS.strip(), 0)).isNull();
        assertThat(table.fact("a,p,b,50%", 0))
                .hasToString("TableFact[triple=%1$sa %1$sp %1$sb, probability=\"0.5\"^^xsd:decimal, context=null]"
                        .formatted(TableDefaults.NAMES));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t.csv | s,p,o | s%d,https://example.org/p,größe",
                "t.ttl | PREFIX : <http://example.org/> | :s%d a <https://www.w3.org/2002/07/owl#Class> . # größe",
                "t.nq | # quads | <urn:s%d> <urn:p> \"größe\" ."
            })
    void longFilesAreReadWholeAsStreams(String name, String head, String row) throws IOException {
        int rows = 150_000;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream packed = new GZIPOutputStream(bytes)) {
            String text = IntStream.range(0, rows)
                    .mapToObj(i -> row.replace("%d", "" + i))
                    .collect(Collectors.joining("\n", head + "\n", "\n"));
            packed.write(text.getBytes(UTF_8));
            packed.write(row.replace("%d", "last").getBytes(ISO_8859_1));
        }
        Graph graph = read(name + ".gz", bytes.toByteArray());
        assertThat(graph.size()).isEqualTo(rows + 1);
        assertThat(graph.stream().map(Triple::getObject).distinct()).hasSize(1);
        assertThat(warnings).singleElement().asString().contains("line " + (rows + 2), "Windows-1252");
    }
}
