package org.w3id.belfry.internal.server.pages;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.w3id.belfry.internal.server.TestServer;

/** Diagnosis in the explorer. */
class DiagnosisViewTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @AutoClose
    private static final TestServer SERVER = TestServer.inMemory();

    private static final String RANKING = ".ranking li";

    @BeforeEach
    void empty() {
        SERVER.update("DROP ALL").ok();
    }

    private static void mark(String typed, String button) {
        BROWSER.find("#diagnosis input").clear();
        BROWSER.find("#diagnosis input").sendKeys(typed);
        BROWSER.click(".signs [aria-label='" + button + "']", "");
    }

    @Test
    void signsAreFoundByLabelAndMoveTheRankingAndTheNextQuestion() {
        BROWSER.open(SERVER.url() + "/explore/");
        BROWSER.click(".example", "fern");
        BROWSER.awaitTexts(RANKING, "none 56%", "overwatered 15%", "thirsty 14%", "aphids 8%", "mites 7%");

        mark("someth", "something on the leaves: present");
        BROWSER.awaitTexts(RANKING, "aphids 60.4%", "mites 39.6%");
        BROWSER.awaitWords(".questions", "fine webs 0.97 bits", "sticky film 0.97 bits");

        mark("yellow", "yellow leaves: absent");
        BROWSER.awaitTexts(RANKING, "mites 52.2%", "aphids 47.8%");

        BROWSER.click(".questions [aria-label='fine webs: present']", "");
        BROWSER.awaitTexts(RANKING, "mites 100%");
        BROWSER.awaitWords(".questions", "No further sign");

        mark("yellow", "yellow leaves: present");
        BROWSER.awaitWords(".ranking", "These findings clash", "'fine webs'", "'yellow leaves'");
        BROWSER.back();
        BROWSER.awaitTexts(RANKING, "mites 100%");
    }

    @Test
    void thousandsOfStatesAreShownAFewAtATime() {
        int faults = 4000;
        SERVER.upload(IntStream.range(0, faults)
                                .mapToObj(i -> "'f" + i + "'")
                                .collect(
                                        joining(" ", ":fault a bel:Variable ; bel:states (", ") ; bel:probabilities ("))
                        + "0.00025 ".repeat(faults) + ") .\n"
                        + IntStream.range(0, faults)
                                .mapToObj(i -> """
                                        :x a :Noise%d {| bel:context "fault = f%d" ; bel:probability 0.5 |} .
                                        :x a :Leak%d {| bel:context "fault = f%d" ; bel:probability 0.5 |} .
                                        """.formatted(i % 125, i, i % 32, i))
                                .collect(joining())
                        + ":Noise7 rdfs:label 'a rattle' . :Leak7 rdfs:label 'a drip' .")
                .ok();
        BROWSER.open(SERVER.url() + "/explore/");
        BROWSER.awaitWords("#diagnosis", "Likeliest of 4,000 states");
        BROWSER.awaitWords("#network", "and 3,988 other states");

        mark("rattle", "a rattle: present");
        BROWSER.awaitWords(".ranking", "f132 3.1", "f257 3.1");
        assertThat(BROWSER.texts(RANKING)).hasSize(10);
        BROWSER.click(".ranking button", "Show more");
        BROWSER.await(() -> assertThat(BROWSER.texts(RANKING)).hasSize(32));
        mark("drip", "a drip: present");
        BROWSER.awaitTexts(RANKING, "f7 100%");
    }
}
