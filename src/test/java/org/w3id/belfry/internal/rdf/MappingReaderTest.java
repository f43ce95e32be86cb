package org.w3id.belfry.internal.rdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.w3id.belfry.internal.rdf.vocabulary.Align;
import org.w3id.belfry.testing.Data;

class MappingReaderTest {
    private static final String PREFIX = "PREFIX a: <" + Align.NS + "> ";
    private static final String PROBLEMS = "SELECT ?message { ?node belf:problem (?severity ?message) }";

    private static String cell(String subject, String relation, String object, String rest) {
        return "[ a:entity1 " + subject + " ; a:relation '" + relation + "' ; a:entity2 " + object + " ; " + rest
                + " ]";
    }

    private static String alignment(String... cells) {
        return PREFIX + "[] a a:Alignment ; a:map " + String.join(", ", cells) + " .";
    }

    private static String probability(Data data, String triple) {
        return data.rows("SELECT ?p { (" + triple + ") belf:probability ?p }").get(0);
    }

    @Test
    void alignmentsThatAgreeStrengthenAMappingButCopiesDoNot() {
        String first = alignment(cell(":A", "=", ":B", "a:measure 0.5"), cell(":C", "<", ":D", "a:measure 0.3"));
        Data data = new Data()
                .add(first)
                .add(first)
                .add(first.replace(Align.NS, Align.STEM).replace("0.5", "0.50"));
        assertThat(probability(data, ":A rdfs:subClassOf :B")).isEqualTo("0.5");
        data.add(alignment(cell(":A", "=", ":B", "a:measure 0.5")));
        assertThat(probability(data, ":B rdfs:subClassOf :A")).isEqualTo("0.75");
        assertThat(data.rows(PROBLEMS)).isEmpty();
        assertThat(data.rows("SELECT ?x { (?x rdf:type owl:Thing) belf:probability ?p }"))
                .isEmpty();
    }

    @Test
    void theOntologiesTellTheKindOfAMapping() {
        Data data = new Data()
                .add(":x :knows :y ; :age 3 ; a :A . :age a owl:DatatypeProperty .")
                .add(alignment(
                        cell(":knows", "<", ":met", "a:measure 0.5"),
                        cell(":saw", ">", ":met", "a:measure 0.5"),
                        cell(":age", "=", ":years", "a:measure 0.4"),
                        cell(":x", "=", ":z", "a:measure 0.3")));
        assertThat(probability(data, ":x :saw :y")).isEqualTo("0.25");
        assertThat(probability(data, ":x :years 3")).isEqualTo("0.4");
        assertThat(data.rows("SELECT ?p { '{:age EquivalentTo :years}' belf:stated (?p belf:given 'coherent') }"))
                .containsExactly("0.4");
        assertThat(probability(data, ":z rdf:type :A")).isEqualTo("0.3");
    }

    @Test
    void aCellMayHaveAContextAndTakesNothingFromAStatedAxiom() {
        Data data = new Data()
                .add(":rain a bel:Variable ; bel:probability 0.3 . :C rdfs:subClassOf :D .")
                .add(alignment(
                        cell(":A", "<", ":B", "a:measure 0.5 ; bel:context 'rain'"),
                        cell(":C", "<", ":D", "a:measure 0.5")));
        assertThat(probability(data, ":A rdfs:subClassOf :B")).isEqualTo("0.15");
        assertThat(probability(data, ":C rdfs:subClassOf :D")).isEqualTo("1");
    }

    @Test
    void whatGivesNoAxiomOrIsMadeCertainIsListed() {
        Data data = new Data()
                .add(":A a owl:Class . :r a owl:ObjectProperty . :note a owl:AnnotationProperty .")
                .add(alignment(
                        cell(":A", "%", ":B", "a:measure 1"),
                        cell(":A", "=", ":r", "a:measure 1"),
                        cell(":note", "=", ":remark", "a:measure 1"),
                        cell(":A", "=", "[ :and :B ]", "a:measure 1"),
                        cell(":A", "=", "owl:Class", "a:measure 1"),
                        cell(":A", "<", ":C", "a:measure 1.18"),
                        cell(":C", "<", ":D", "")));
        assertThat(String.join("\n", data.rows(PROBLEMS)))
                .contains(
                        "no logical reading", "a class to an object property", "annotation properties", "by their IRI")
                .contains("reserved name", "confidence 1.18", "no confidence")
                .hasLineCount(7);
        assertThat(probability(data, ":A rdfs:subClassOf :D")).isEqualTo("1");
    }

    @Test
    void aCellWithAnIriIsACoinThatFormulasCanName() {
        Data data = new Data()
                .add(PREFIX + ":m a:entity1 :A ; a:relation '<' ; a:entity2 :B ; a:measure '0.5'^^<xsd:float> .");
        assertThat(
                        data.rows(
                                "SELECT ?p { (:A rdfs:subClassOf :B) belf:probability (?p belf:given '<http://example.org/m>') }"))
                .containsExactly("1");
        assertThat(probability(data, ":A rdfs:subClassOf :B")).isEqualTo("0.5");
    }

    @Test
    void aBrokenCellStopsTheQuestions() {
        for (String rest : List.of("a:measure -0.1", "a:measure 'high'", "a:measure 0.1, 0.2", "a:entity1 :C")) {
            Data data = new Data().add(alignment(cell(":A", "=", ":B", rest)));
            assertThatThrownBy(() -> probability(data, ":A rdfs:subClassOf :B")).hasMessageContaining("cannot be read");
        }
    }
}
