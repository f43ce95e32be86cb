package org.w3id.belfry.internal.server.pages;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.w3id.belfry.internal.server.TestServer;

/** An individual's facts and conflicts in the explorer. */
class FactsViewTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @AutoClose
    private static final TestServer SERVER = TestServer.inMemory();

    private static final String ROWS = "#facts tbody tr:not(.why)";

    @BeforeEach
    void empty() {
        SERVER.update("DROP ALL").ok();
    }

    private static void open(String name) {
        BROWSER.open(SERVER.url() + "/explore/#focus=http://example.org/" + name);
    }

    @Test
    void aFactWithABlankNodeOrAValueHasOneRowAndAClassHasNone() {
        SERVER.upload(":ann a :Person ; :knows [] {| bel:probability 0.5 |} ; :age 07 {| bel:probability 0.25 |} .")
                .ok();
        open("ann");
        BROWSER.awaitTexts("#facts .probability", "100% Why", "50%", "25% Why");
        open("Person");
        BROWSER.awaitWords("#hierarchy h2", "Superclasses of Person");
        BROWSER.awaitRest();
        assertThat(BROWSER.texts("#facts")).isEmpty();
    }

    @Test
    void theStatedFactsAndTheConflictShowWhereNoWorldIsConsistent() {
        SERVER.upload(":City owl:disjointWith :Firm . :oslo a :City , :Firm .").ok();
        open("oslo");
        BROWSER.awaitTexts(ROWS, "oslo Type City 100%", "oslo Type Firm 100%");
        BROWSER.awaitWords("#facts", "There is no answer", "2 stated facts.", "City DisjointWith Firm");
    }

    @Test
    void showsWhatIsLeftOfEachFactAndTheConflictsThatLowerIt() {
        SERVER.upload("""
                :City owl:disjointWith :Firm . :owns rdfs:range :Firm .
                :turin a :City {| bel:probability 0.8 |} ; :motto "<b>Taurus</b>" .
                :ann :owns :turin {| bel:probability 0.5 |} .
                :oslo a :City {| bel:probability 0.9 |} , :Firm {| bel:probability 0.9 |} .
                """).ok();
        BROWSER.open(SERVER.url() + "/explore/");
        BROWSER.awaitWords("#overview", "leave out the inconsistent worlds", "turin Type City 66.7%");
        BROWSER.find(".search input").sendKeys("turin");
        BROWSER.click("[role=option]", "turin");
        BROWSER.awaitTexts(
                ROWS,
                "ann owns turin 50% 16.7% Why",
                "turin Type City 80% 66.7% Why",
                "turin motto <b>Taurus</b> 100% 100% Why",
                "turin Type Firm entailed 16.7% Why");
        assertThat(BROWSER.texts("main b")).isEmpty();
        BROWSER.awaitTexts(".conflicts summary .figure", "40%");
        BROWSER.awaitWords(".conflicts", "1 conflict.", "City DisjointWith Firm");

        BROWSER.find("#facts input").sendKeys("firm");
        BROWSER.awaitTexts(ROWS, "turin Type Firm entailed 16.7% Why");
        BROWSER.click("#facts td button", "Why");
        BROWSER.awaitWords(".why", "owns Range Firm", "ann owns turin by its coin (50%)");
        BROWSER.find("#facts input").sendKeys("\b\b\b\b");
        BROWSER.click("#facts td button", "ann");
        BROWSER.awaitTexts(ROWS, "ann owns turin 50% 16.7% Why");
    }
}
