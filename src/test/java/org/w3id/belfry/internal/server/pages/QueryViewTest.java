package org.w3id.belfry.internal.server.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.w3id.belfry.internal.server.TestServer;

/** Queries that a person runs in the explorer. */
class QueryViewTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @AutoClose
    private static final TestServer SERVER = TestServer.inMemory(Path.of("examples/roads.ttl"));

    private static final String ROWS = "#query tbody tr:not(.why)";

    private static void open(String fragment) {
        BROWSER.open(SERVER.url() + "/explore/#" + fragment);
        BROWSER.click("nav button", "Run a query");
    }

    private static void run(String endpoint, String query) {
        BROWSER.click("#query option[value=" + endpoint + "]", "");
        BROWSER.run("arguments[0].value = arguments[1]", BROWSER.find("#query textarea"), query);
        BROWSER.click("#query .toolbar button", "Run");
    }

    @Test
    void anExampleIsOneClickAwayAndEachFigureIsExplainedUnderItsOwnEvidence() {
        open("");
        BROWSER.click("[aria-label='For this data'] button", "probability");
        BROWSER.awaitTexts(ROWS, "schoolBus 26.2% Why 62.5% Why", "postVan 12% Why 30% Why");
        assertThat(BROWSER.texts("#query .bar")).hasSize(4);
        BROWSER.click("#query tr:last-child td:last-child button", "Why");
        BROWSER.awaitTexts(".why summary .figure", "30%");
        BROWSER.awaitWords(".why", "postVan uses highStreet", "if rain and frost");
        BROWSER.click(".queries button", "pattern");
        BROWSER.click("#query td button", "Why");
        BROWSER.awaitWords(".why .failure", "NOT EXISTS");
        assertThat(BROWSER.texts(".result").get(0)).doesNotContain("is written for");

        BROWSER.click("[aria-label='For other data'] button", "intervention");
        BROWSER.awaitWords(".result", "is written for examples/houseplant.ttl", "no variable");
    }

    @Test
    void explainsARowHoweverItsQuestionIsWritten() {
        open("");
        for (String query : List.of(
                "SELECT * { << ?p a :Delayed >> belf:probability ?rank FILTER(?rank < 0.2) } # belf:stated ?p",
                "PREFIX f: <https://w3id.org/belfry/function#> SELECT ?p { ':Delayed(:postVan)' f:stated ?s ;"
                        + " f:estimate (?p ?high f:seconds 60) }",
                "SELECT * { SERVICE belf:entailed { ?r :uses [ a :Icy ] . belf:row belf:probability ?p"
                        + " FILTER(?p < 0.2) } }")) {
            run("plain", query);
            BROWSER.click("#query td button", "Why");
            BROWSER.awaitTexts(".why summary .figure", "12%");
        }
        run("plain", "SELECT ?p { (?route rdf:type :Delayed) belf:probability ?p }");
        BROWSER.click("#query td button", "Why");
        BROWSER.awaitWords(".why", "must select ?route");
    }

    @Test
    void theEntailedEndpointTakesEachFormUnderThePagesEvidence() {
        open("given=frost");
        run("entailed", "SELECT ?r { ?r :uses ?road . ?road a :Icy } ORDER BY ?probability LIMIT 1");
        BROWSER.awaitTexts(ROWS, "postVan 50% Why");
        BROWSER.click("#query td button", "Why");
        BROWSER.awaitTexts(".why summary .figure", "50%");
        BROWSER.click(".chip", "frost");
        BROWSER.awaitTexts(ROWS, "postVan 12% Why");
        run("entailed", "CONSTRUCT WHERE { :postVan a :Delayed }");
        BROWSER.awaitTexts(ROWS, "postVan rdf:type delayed 12%");
        run("entailed", "ASK { :postVan a :Delayed }");
        BROWSER.awaitTexts(".verdict", "true");
        run("plain", "ASK { :postVan a :Delayed }");
        BROWSER.awaitTexts(".verdict", "false");
        run("plain", "DESCRIBE :postVan");
        BROWSER.awaitWords(ROWS, "postVan uses highStreet");
    }

    @Test
    void aLinkRunsNothingAndTextStaysText() {
        String query = "SELECT * { VALUES (?a ?b ?c ?d) { ('<img src=x>\\t\"'@en 0.5e0 UNDEF 12345678901234567890) } }";
        open("query=" + URLEncoder.encode(query, StandardCharsets.UTF_8));
        BROWSER.awaitWords(".queries", "uncertain");
        BROWSER.awaitRest();
        assertThat(BROWSER.texts(ROWS)).isEmpty();
        assertThat(BROWSER.find("#query textarea").getDomProperty("value")).isEqualTo(query);
        run("plain", query);
        BROWSER.awaitTexts("#query td", "<img src=x> \" @en", "0.5", "", "12345678901234567890");
        assertThat(BROWSER.texts("main img, #query .bar")).isEmpty();
        run("plain", "SELECT * {\n:a :b }");
        BROWSER.awaitWords("#query .failure", "line 2");
    }
}
