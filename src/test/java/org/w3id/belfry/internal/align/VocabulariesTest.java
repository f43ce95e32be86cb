package org.w3id.belfry.internal.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.MappedKnowledgeBase;
import org.w3id.belfry.internal.rdf.alignment.Cell;
import org.w3id.belfry.internal.rdf.vocabulary.Align;
import org.w3id.belfry.testing.Data;

/** Cats and dogs are each matched across many vocabularies, so one wrong mapping is in countless conflicts. */
class VocabulariesTest {
    private static final Budget SMALL =
            Budget.STANDARD.withLimits(Map.of(Limit.SEARCH_STATES, 20_000L, Limit.DIAGRAM_NODES, 400_000L));

    private static String cell(String subject, String object, double confidence) {
        return "[] a:entity1 :%s ; a:entity2 :%s ; a:relation '=' ; a:measure %s .\n"
                .formatted(subject, object, confidence);
    }

    private static Alignment align(int vocabularies, double right, double wrong, String more, Budget budget) {
        StringBuilder text = new StringBuilder("PREFIX a: <" + Align.NS + ">\n" + more);
        text.append(":cat0 owl:disjointWith :dog0 . :Map rdfs:subClassOf :Book . :Chart owl:disjointWith :Novel .\n");
        for (int first = 0; first < vocabularies; first++) {
            for (int second = first + 1; second < vocabularies; second++) {
                text.append(cell("cat" + first, "cat" + second, right));
                text.append(cell("dog" + first, "dog" + second, right));
            }
        }
        text.append(cell("cat1", "dog2", wrong) + cell("Map", "Chart", 0.8) + cell("Book", "Novel", 0.7));
        DatasetGraph dataset = new Data().add(text.toString()).dataset();
        MappedKnowledgeBase read = dataset.calculateRead(() -> KnowledgeBaseReader.readApart(dataset, Budget.STANDARD));
        return Aligner.align(
                read.ontologies(), List.of(new Matcher("only", read.mappings(), OptionalDouble.empty())), budget);
    }

    private static String name(Alignment.Verdict verdict) {
        Cell cell = verdict.mapping().cell();
        return (cell.subject() + " " + cell.object()).replaceAll("\\S*[/#]", "");
    }

    private static Interval posterior(Alignment alignment, String name) {
        return alignment.verdicts().stream()
                .filter(verdict -> name(verdict).equals(name))
                .findFirst()
                .orElseThrow()
                .posterior();
    }

    private static Stream<String> dropped(Alignment alignment) {
        return alignment.verdicts().stream().filter(verdict -> !verdict.kept()).map(VocabulariesTest::name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ":partOf owl:inverseOf :hasPart .\n"})
    void theWrongMappingGoesThoughItIsTheSurestAndOtherGroupsStayExact(String beyondEl) {
        Alignment alignment = align(10, 0.8, 0.99, beyondEl, SMALL);
        assertThat(dropped(alignment)).containsExactlyInAnyOrder("cat1 dog2", "Book Novel");
        assertThat(alignment.likeliest()).isTrue();
        assertThat(alignment.complete()).isFalse();
        assertThat(posterior(alignment, "Map Chart").basis()).isEqualTo(Interval.Basis.EXACT);
        assertThat(posterior(alignment, "Map Chart").low()).isCloseTo(0.24 / 0.44, within(1e-12));
        Interval wrong = posterior(alignment, "cat1 dog2");
        assertThat(wrong.basis()).isEqualTo(Interval.Basis.SAMPLED);
        assertThat(wrong.high()).isLessThan(0.05);
        assertThat(posterior(alignment, "cat0 cat1").low()).isBetween(0.7, 0.8);
    }

    @Test
    void aCertainMappingCutsAClassOffItsVocabularies() {
        Alignment alignment = align(7, 0.9, 1, "", SMALL);
        assertThat(dropped(alignment)).hasSize(7).doesNotContain("cat1 dog2");
        assertThat(posterior(alignment, "cat1 dog2")).isEqualTo(Interval.exactly(1));
    }

    @Test
    void ofCertainMappingsTheFewestGo() {
        assertThat(dropped(align(8, 1, 1, "", SMALL))).containsExactlyInAnyOrder("cat1 dog2", "Book Novel");
    }

    @Test
    void conflictsThatAreNotListedGiveTheSamePosteriors() {
        Alignment listed = align(4, 0.6, 0.7, "", Budget.STANDARD);
        Alignment compiled = align(4, 0.6, 0.7, "", Budget.STANDARD.withLimits(Map.of(Limit.SEARCH_STATES, 30L)));
        Alignment sampled = align(
                4,
                0.6,
                0.7,
                "",
                Budget.STANDARD.withLimits(Map.of(Limit.SEARCH_STATES, 30L, Limit.DIAGRAM_NODES, 4_000L)));
        assertThat(listed.complete()).isTrue();
        assertThat(posterior(sampled, "cat1 dog2").basis()).isEqualTo(Interval.Basis.SAMPLED);
        assertThat(compiled.complete()).isFalse();
        for (Alignment.Verdict verdict : listed.verdicts()) {
            Interval other = posterior(compiled, name(verdict));
            assertThat(other.basis()).isEqualTo(Interval.Basis.EXACT);
            assertThat(other.low()).isCloseTo(verdict.posterior().low(), within(1e-12));
            Interval drawn = posterior(sampled, name(verdict));
            assertThat(other.low()).isBetween(drawn.low() - 1e-12, drawn.high() + 1e-12);
            assertThat(drawn.high() - drawn.low()).isLessThan(0.03);
        }
    }
}
