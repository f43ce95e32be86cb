package org.w3id.belfry.internal.server.pages;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;
import org.w3id.belfry.internal.server.TestServer;

/** The explorer while the reasoner is still reading the data. */
class OpeningTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @AutoClose
    private static final TestServer SERVER = TestServer.inMemory();

    private static final String ROWS = "#facts tbody tr";

    /** Keeps back each request that needs the reasoner, as a large knowledge base does, until the test lets it go. */
    private static final String SLOW_REASONER = """
            const send = fetch;
            const released = new Promise((resolve) => (window.release = resolve));
            window.kept = 0;
            window.fetch = async (url, options) => {
              if (String(options.body).includes("belf%3A")) {
                window.kept++;
                await released;
              }
              return send(url, options);
            };""";

    @BeforeEach
    void empty() {
        SERVER.update("DROP ALL").ok();
    }

    private static void open(String trig, String fragment) {
        SERVER.upload(trig).ok();
        BROWSER.openAfter(SLOW_REASONER, SERVER.url() + "/explore/" + fragment);
        BROWSER.awaitWords(".reading", "The reasoner is reading");
    }

    private static void search(String typed, String match) {
        BROWSER.find(".search input").sendKeys(typed);
        BROWSER.awaitTexts("[role=option]", match);
        BROWSER.press(Keys.ENTER);
    }

    @Test
    void searchAndStoredFactsDoNotWaitAndTheFiguresFillIn() {
        open("""
                :o owl:imports :elsewhere . :worksFor rdfs:domain :Employee .
                :ann a :Person ; :worksFor :acme {| bel:probability 0.9 |} .
                :g { :ann :motto "<b>Hi</b>" }""", "");
        search("acm", "acme");
        BROWSER.awaitTexts(ROWS, "ann worksFor acme … …");
        search("ann", "ann individual");
        BROWSER.awaitTexts(ROWS, "ann Type Person … …", "ann worksFor acme … …", "ann motto <b>Hi</b> … …");
        BROWSER.find("#facts input").sendKeys("emp");
        assertThat(BROWSER.run("return kept"))
                .as("connections that wait for the reasoner")
                .isEqualTo(1L);

        BROWSER.run("release()");
        BROWSER.awaitTexts(ROWS, "ann Type Employee entailed 90% Why");
        assertThat(BROWSER.run("return document.activeElement.dataset.key")).isEqualTo("filter");
        BROWSER.awaitWords("#problems", "1 warning");
        assertThat(BROWSER.texts(".reading")).isEmpty();
    }

    @Test
    void aPlainQueryRunsMeanwhileAndAnErrorThenTakesTheViewsDown() {
        open(":A rdfs:subClassOf :B {| bel:context 'rain' |} .", "#query=SELECT * { ?c rdfs:subClassOf :B }");
        BROWSER.find("#query textarea").sendKeys(Keys.chord(Keys.CONTROL, Keys.ENTER));
        BROWSER.awaitTexts("#query td", "A");

        BROWSER.run("release()");
        BROWSER.awaitWords("#problems", "There is no variable \"rain\"");
        assertThat(BROWSER.texts("#query, .search, nav button, .reading")).isEmpty();
    }
}
