package org.w3id.belfry.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.SKOS;
import org.junit.jupiter.api.Test;
import org.w3id.belfry.internal.formats.mapping.AlignmentXmlWriter;
import org.w3id.belfry.internal.formats.mapping.SssomWriter;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.MappedKnowledgeBase;
import org.w3id.belfry.internal.rdf.alignment.Cell;
import org.w3id.belfry.internal.rdf.alignment.Mapping;
import org.w3id.belfry.internal.rdf.vocabulary.Align;

class MappingFilesTest {
    private static final String MAP = "#curie_map:\n#  x: http://example.org/\n";
    private static final String COLUMNS = "subject_id\tpredicate_id\tobject_id\tconfidence\n";
    private static final String EXPECTED = "<http://example.org/A> < <http://example.org/B> 0.840714406";

    private static List<Cell> cells(String name, String text) {
        DatasetGraph dataset = DatasetGraphFactory.create();
        Documents.read(
                name,
                new ByteArrayInputStream(text.getBytes(UTF_8)),
                "http://example.org/upload",
                StreamRDFLib.dataset(dataset),
                Budget.STANDARD);
        MappedKnowledgeBase read = KnowledgeBaseReader.readApart(dataset, Budget.STANDARD);
        read.ontologies().requireNoErrors();
        assertThat(read.ontologies().axioms()).isEmpty();
        return read.mappings().stream().map(Mapping::cell).toList();
    }

    private static List<String> shown(String text) {
        return cells("upload", text).stream()
                .map(cell -> cell + " " + cell.confidence())
                .toList();
    }

    @Test
    void tablesAreReadAsSpreadsheetsSaveThem() {
        for (String text : List.of(
                MAP + COLUMNS + "x:A\tskos:broadMatch\tx:B\t0.840714406",
                "# a note\n# curie_map: {x: 'http://example.org/'}\n" + COLUMNS
                        + "\n x:A\0 \trdfs:subClassOf\tx:B\t84.0714406%\t\t\r\n\t\t\n",
                "#curie_map:;;\r\"#  x: \"\"http://example.org/\"\"\";;\rConfidence;Object_ID;predicate_id;subject_id\r0,840714406;x:B;skos:broadMatch;x:A",
                "Our mappings\n\"subject_id\",\"predicate_id\",object_id,confidence\nhttp://example.org/A,skos:broadMatch,http://example.org/B,\"0,840714406\"",
                MAP + "comment\t" + COLUMNS + "\"so\" called\tx:A\tskos:broadMatch\tx:B\t8.40714406E-01\n")) {
            assertThat(shown(text)).as(text).containsExactly(EXPECTED);
        }
    }

    @Test
    void theCallerLearnsOfRowsThatAreLeftOut() {
        String table = MAP + COLUMNS + "x:A\tskos:exactMatch\tsssom:NoTermFound\t1\n".repeat(7);

        assertThat(Documents.read(
                        "a.tsv",
                        null,
                        new ByteArrayInputStream(table.getBytes(UTF_8)),
                        "urn:x",
                        StreamRDFLib.sinkNull(),
                        Budget.STANDARD))
                .hasSize(6)
                .startsWith("a.tsv, line 4: The row maps no two entities, and is left out.")
                .endsWith("a.tsv: 2 more warnings are not shown.");
    }

    @Test
    void aBadTableIsRefusedWithItsLine() {
        Map.of(
                        "y:A\tskos:exactMatch\tx:B\t1", "\"y:A\" is not in the curie_map",
                        "x:A\tskos:exactMatch\t\t1", "no object_id",
                        "x:A\tskos:exactMatch\ta label\t1", "neither a CURIE nor an IRI",
                        "x:A\tskos:exactMatch\tx:B\thigh", "\"high\" is not a number",
                        "x:A\tskos:exactMatch\tx:B\t0\t5", "more values")
                .forEach((row, cause) -> assertThatThrownBy(() -> shown(MAP + COLUMNS + "\n" + row))
                        .hasMessageContainingAll("line 5", cause));
        String swallowing = "x:A\tskos:exactMatch\tx:B\t1\t\"long\nx:C\tskos:exactMatch\tx:D\t1\t12\"\n";
        assertThatThrownBy(() -> shown(MAP + COLUMNS.strip() + "\tcomment\n" + swallowing))
                .hasMessageContaining("takes in the next row");
        assertThatThrownBy(() -> cells("a.tsv", "left\tright\n")).hasMessageContaining("needs the columns");
    }

    @Test
    void alignmentsAreReadAsMatchersWriteThem() {
        String cell = "<Cell cid='1' rdf:about='#1'>stray<entity1 rdf:resource='http://example.org/A'/>"
                + "<entity2 rdf:resource='http://example.org/B'/><relation><</relation>"
                + "<measure rdf:datatype='xsd:float'> 0.840714406 </measure></Cell>";
        String header = "<onto1><Ontology rdf:about='http://example.org/'><location>here</location></Ontology></onto1>";
        String namespaces = " xmlns='" + Align.STEM + "' xmlns:rdf='" + RDF.uri + "'>";
        for (String body : List.of(
                header + "<map>" + cell + "</map>;", "<map>" + header + cell + "</map>", cell.replace("0.8", "0,8"))) {
            assertThat(shown("<rdf:RDF" + namespaces + "<Alignment>" + body + "</Alignment></rdf:RDF>"))
                    .containsExactly(EXPECTED);
            assertThat(shown("<Alignment" + namespaces + body + "</Alignment>")).containsExactly(EXPECTED);
        }
    }

    @Test
    void whatIsWrittenIsReadBack() {
        Map<String, String> columns = Map.of(
                "comment",
                "=1+1\t\"<&>\"\nmore",
                "subject_label",
                "'-itis",
                "mapping_justification",
                "semapv:LexicalMatching",
                Cell.MODIFIER,
                "Not");
        Cell cell = new Cell(
                "http://example.org/a?b&c", SKOS.closeMatch.getURI(), "urn:x:y", new BigDecimal("0.25"), columns);
        String table = SssomWriter.text(List.of(cell), Map.of("ns2", "http://example.com/"));
        assertThat(table).contains("\"'=1+1");
        assertThat(cells("a.tsv", table)).containsExactly(cell);
        assertThat(cells("a.rdf", AlignmentXmlWriter.text(List.of(cell)))).containsExactly(cell);
    }
}
