package org.w3id.belfry.internal.server.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.w3id.belfry.internal.server.TestServer;

/** The explorer and Fuseki's interface, as a person uses them. */
class ExplorerTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @AutoClose
    private static final TestServer SERVER = TestServer.inMemory();

    private static final Path ROADS = Path.of("examples/roads.ttl").toAbsolutePath();
    private static final String DELAY = "#is=instance&focus=" + encode("http://example.org/roads#schoolBus") + "&class="
            + encode("http://example.org/roads#Delayed");

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    private static void explore(String fragment) {
        BROWSER.open(SERVER.url() + "/explore/" + fragment);
    }

    private static void loadRoads() throws IOException {
        SERVER.upload("/kb/data", "roads.ttl", Files.readAllBytes(ROADS)).ok();
    }

    private static void search(String typed, String match) {
        BROWSER.find(".search input").sendKeys(typed);
        BROWSER.awaitWords("[role=option][aria-selected=true]", match);
        BROWSER.press(Keys.ENTER);
    }

    /** Returns once the editor has its text, which it gets a moment after it appears. */
    private static void runInEditor(String words) {
        BROWSER.awaitWords(".CodeMirror", words);
        BROWSER.click(".yasqe_queryButton", "");
    }

    @BeforeEach
    void empty() {
        SERVER.update("DROP ALL").ok();
    }

    @Test
    void aViewPastALimitOffersAnEstimate() {
        String clique = IntStream.range(0, 64)
                .mapToObj(i -> ":c%d rdfs:subClassOf :c%d {| bel:probability 0.3 |} .".formatted(i / 8, i % 8))
                .collect(Collectors.joining("\n", ":x a :c0 .\n", ""));
        try (TestServer limited = TestServer.with("--mem", "--limit=diagram-nodes=500")) {
            limited.upload(clique).ok();
            BROWSER.open(limited.url() + "/explore/#is=instance&focus=" + encode("http://example.org/x") + "&class="
                    + encode("http://example.org/c7"));
            BROWSER.click("#contexts button", "Estimate the probability");
            BROWSER.awaitWords("#contexts", "99% confidence");
            assertThat(BROWSER.texts("#contexts li")).singleElement().asString().matches("Probability .+% to .+%");
            // The other views must not meet a server that is shutting down.
            BROWSER.leave();
        }
    }

    @Test
    void fromAnUploadInFusekiToAnExplanation() {
        BROWSER.open(SERVER.url() + "/#/dataset/kb/upload");
        BROWSER.awaitWords(".file-uploads", "select files");
        BROWSER.find("input[type=file]").sendKeys(ROADS.toString());
        BROWSER.click("button", "upload all");
        BROWSER.await(() -> assertThat(SERVER.rows("SELECT * { \"frost\" belf:probability 0.24 }"))
                .hasSize(1));

        BROWSER.click(".nav-tabs a", "query");
        runInEditor("PREFIX belf:");
        BROWSER.awaitWords("#yasr", "schoolBus", "0.262");
        BROWSER.click(".badge", "diagnosis");
        runInEditor("What does that say about the weather?");
        BROWSER.awaitWords("#yasr", "0.916");

        BROWSER.click(".nav-tabs a", "explore");
        BROWSER.click("#overview button", "schoolBus Type delayed");
        BROWSER.awaitTexts(".answer", "26.2%");
        BROWSER.click(".state", "winter");
        BROWSER.awaitTexts(".answer", "62.5%");
        BROWSER.awaitTexts("[aria-label=frost] .state", "true 60%", "false 40%");
        BROWSER.awaitTexts(".choose", "Route 100%", "delayed 62.5%");
        BROWSER.awaitWords("#evidence", "season = winter", "40%");
        BROWSER.awaitTexts(
                "#contexts li",
                "frost 60%",
                "detour and rain 5%",
                "detour and 'mountain pass' SubClassOf closed and season = winter 2.5%");
        BROWSER.awaitTexts(".influence li:first-child", "frost false 6.25% true 100%");
        BROWSER.click("#explanations summary", "Explanation 4");
        BROWSER.awaitWords("#explanations li", "'mountain pass' SubClassOf slippery if rain");
        BROWSER.back();
        BROWSER.awaitTexts(".answer", "26.2%");
    }

    @Test
    void describesASelection() throws IOException {
        SERVER.upload("/kb/data", "patients.ttl", Files.readAllBytes(Path.of("examples/patients.ttl")))
                .ok();
        explore("");
        for (String patient : new String[] {"ann", "bob"}) {
            search(patient, patient);
            BROWSER.awaitWords("#hierarchy h2", "Types of " + patient);
            BROWSER.click("#hierarchy button", "Describe");
        }
        BROWSER.awaitTexts(".rivals li", "InfectedPatient 100%");
        BROWSER.find("[data-key=least]").sendKeys(Keys.PAGE_DOWN, Keys.PAGE_DOWN);
        BROWSER.awaitTexts(
                ".rivals li",
                "InfectedPatient and Smoker 90%",
                "InfectedPatient and (finding some (Bacterial and Infection)) 85.5%");
        BROWSER.find("[data-key=depth]").sendKeys(Keys.ARROW_LEFT);
        BROWSER.click("#description .chip", "ann");
        BROWSER.awaitTexts(".rivals li", "InfectedPatient and Smoker 100%");
    }

    @Test
    void theEditorCompletesFromTheVocabulary() {
        BROWSER.open(SERVER.url() + "/#/dataset/kb/query?query=");
        BROWSER.awaitTexts(".spinner-border, .CodeMirror-code .CodeMirror-linenumber", "1");
        BROWSER.click(".CodeMirror", "");
        BROWSER.press("ASK { ?s belf:");
        BROWSER.awaitWords(".CodeMirror", "PREFIX belf: <https://w3id.org/belfry/function#>");
        BROWSER.press("most");
        BROWSER.run("document.querySelector('.CodeMirror').CodeMirror.autocomplete()");
        BROWSER.awaitTexts(".CodeMirror-hint", "belf:mostLikelyContext", "belf:mostLikelyWorld");
    }

    @Test
    void theUploadTabSaysWhyAFileIsRefused(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("broken.ttl"), "<a> undeclared:b <c> .");
        BROWSER.open(SERVER.url() + "/#/dataset/kb/upload");
        BROWSER.awaitWords(".file-uploads", "select files");
        BROWSER.find("input[type=file]").sendKeys(file.toString());
        BROWSER.click("button", "upload all");
        BROWSER.awaitWords(".upload-outcome", "Nothing was loaded", "broken.ttl, line 1", "undeclared");
    }

    @Test
    void theUploadTabSaysWhatWasLoaded(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("quads.nq"), "<urn:a> <urn:p> \"grün\" <urn:g> .".getBytes(ISO_8859_1));
        BROWSER.open(SERVER.url() + "/#/dataset/kb/upload");
        BROWSER.awaitWords(".file-uploads", "select files");
        BROWSER.find("input[type=file]").sendKeys(file.toString());
        BROWSER.click("button", "upload all");
        BROWSER.awaitWords(".upload-outcome", "Triples uploaded: 1, 1 of them in named graphs", "Windows-1252");
    }

    @Test
    void eachViewLinksToItselfAndToItsQuery() throws IOException {
        loadRoads();
        explore(DELAY);
        BROWSER.click(".state", "winter");
        BROWSER.awaitTexts(".answer", "62.5%");
        BROWSER.awaitRest();
        assertThat(BROWSER.texts(".links")).hasSize(8).containsOnly("Link Query");
        String query = BROWSER.find("#influence .links a:last-child").getDomProperty("href");
        BROWSER.open(BROWSER.find("#influence .links a:first-child").getDomProperty("href"));
        BROWSER.awaitTexts(".answer", "62.5%");
        BROWSER.open(query);
        runInEditor("belf:influence");
        BROWSER.awaitWords("#yasr", "9 results", "frost", "winter");
    }

    @Test
    void itWorksByKeyboardInANarrowWindow() throws IOException {
        loadRoads();
        BROWSER.resize(360, 700);
        explore("");
        BROWSER.awaitWords("#network", "winter");
        BROWSER.press("/", "PASS moun");
        BROWSER.awaitWords("[role=option]", "mountain pass");
        BROWSER.press(Keys.ENTER);
        BROWSER.awaitTexts(".choose", "Road 100%", "Hazard 37%", "slippery 32%", "icy 12%", "closed 10%");
        tabTo("season = winter");
        BROWSER.press(Keys.SPACE);
        BROWSER.awaitWords(".choose", "Hazard 62.5%");
        BROWSER.awaitRest();
        assertThat(focusedKey()).isEqualTo("season = winter");
        tabTo("threshold");
        BROWSER.press(Keys.PAGE_UP, Keys.PAGE_UP, Keys.PAGE_UP);
        BROWSER.awaitTexts(".choose", "Road 100%", "Hazard 62.5%", "slippery 50%", "icy 30%");
        tabTo("http://example.org/roads#Slippery");
        BROWSER.press(Keys.ENTER);
        BROWSER.awaitTexts(".answer", "50%");
        BROWSER.awaitRest();
        assertThat(BROWSER.run("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
    }

    private static Object focusedKey() {
        return BROWSER.run("return document.activeElement.dataset.key");
    }

    private static void tabTo(String key) {
        BROWSER.awaitRest();
        for (int i = 0; i < 40 && !key.equals(focusedKey()); i++) {
            BROWSER.press(Keys.TAB);
        }
        assertThat(focusedKey()).isEqualTo(key);
    }

    @Test
    void aConsequenceOrAnyPossibleEventMayBeEvidence() throws IOException {
        loadRoads();
        explore(DELAY);
        BROWSER.click("#consequence button", "Set as evidence");
        BROWSER.awaitTexts("[aria-label=frost] .state", "true 91.6%", "false 8.4%");
        BROWSER.find("#evidence input").sendKeys("rian", Keys.ENTER);
        BROWSER.awaitWords("#evidence", "Nearest: rain");
        BROWSER.find("#evidence input").clear();
        BROWSER.find("#evidence input").sendKeys("not frost and not rain and season = summer", Keys.ENTER);
        BROWSER.awaitWords("#evidence", "cannot happen");
        BROWSER.click(".chip", "delayed");
        BROWSER.awaitTexts(".answer", "26.2%");

        explore(DELAY + "&given=" + encode("rain or frost") + "&given=" + encode("not rain"));
        BROWSER.awaitTexts("[aria-label=frost] .state", "true 100%", "false 0%");
        explore(DELAY + "&given=frost&given=" + encode("season = summer"));
        BROWSER.awaitWords("#network", "the evidence cannot happen");
    }

    @Test
    void theOtherExamplesOpenOnAnUncertainConsequence() {
        for (List<String> example : List.of(
                List.of("Roads", "bridge SubClassOf icy", "24%"),
                List.of("Students", "databases Type Exam", "63%"),
                List.of("vaccine", "ana Type NeedsVaccine", "65%"))) {
            empty();
            explore("");
            BROWSER.click(".example", example.get(0));
            BROWSER.click("#overview button", example.get(1));
            BROWSER.awaitTexts(".answer", example.get(2));
        }
    }

    @Test
    void rulesThatLeaveAChoiceGiveARange() {
        SERVER.upload("[] a bel:Program ; bel:rules 'PREFIX : <http://example.org/> :A(:x) | :B(:x) .' .")
                .ok();
        explore("#event=" + encode("<http://example.org/A>(<http://example.org/x>)"));
        BROWSER.awaitTexts(".answer", "0% to 100%");
    }

    @Test
    void anErrorIsShownAndAnUploadMendsIt(@TempDir Path folder) throws IOException {
        SERVER.upload(":A rdfs:subClassOf :B {| bel:context 'rain' |} . :o owl:imports :elsewhere .")
                .ok();
        explore("");
        BROWSER.awaitWords("#problems", "1 error and 1 warning", "There is no variable \"rain\"");
        BROWSER.find("#upload input")
                .sendKeys(Files.writeString(folder.resolve("bad.ttl"), "<a> oops:b <c> .")
                        .toString());
        BROWSER.awaitWords("#upload", "oops", "Nothing was stored");
        String network = TestServer.PREFIXES + ":rain a bel:Variable ; bel:probability 0.99999 . # café";
        BROWSER.find("#upload input")
                .sendKeys(Files.writeString(folder.resolve("net.ttl"), network, StandardCharsets.ISO_8859_1)
                        .toString());
        BROWSER.awaitTexts(".state", "true >99.9%", "false <0.01%");
        BROWSER.click("#problems summary", "");
        BROWSER.awaitWords("#problems", "has 2 warnings", "imports are never fetched", "net.ttl", "UTF-8");
    }

    @Test
    void oddNamesStayTextInThePageAndInItsQueries() {
        SERVER.upload("""
                :g {
                  [] a bel:Variable ; bel:name "it's <b>not</b>" ; bel:probabilities (0.2 0.3 0.5) ;
                     bel:states ("a\\"} \\\\u0022 or" "x'\\ty" "and") .
                  :not a bel:Variable ; bel:probability 0.5 .
                  :A rdfs:label "<img src=x> & \\"café\\""@en , "Ah"@de ; rdfs:subClassOf :B {| bel:context "'not'" |} .
                }""").ok();
        explore("");
        search("cafe", "<img src=x> & \"café\"");
        BROWSER.click(".choose", "B");
        BROWSER.awaitTexts("#explanations li", "'<img src=x> & \"café\"' SubClassOf B if 'not'");
        for (List<String> state : List.of(List.of("u0022", "20%"), List.of("x'", "30%"), List.of("and", "50%"))) {
            BROWSER.await(() -> BROWSER.run(
                    "[...document.querySelectorAll('.state')].find(e => e.textContent.includes(arguments[0])).click()",
                    state.get(0)));
            BROWSER.awaitTexts(".weight", "has probability " + state.get(1));
        }
        assertThat(BROWSER.texts(".variable .title")).containsExactly("it's <b>not</b>", "not");
        assertThat(BROWSER.texts("main img, main b")).isEmpty();

        explore("#is=subclass&class=b&focus=" + encode("a> ?p ?o } #"));
        BROWSER.awaitWords("#hierarchy", "is not a valid IRI");
    }

    @Test
    void aLargeNetworkIsShownAroundTheVariableThatIsSought() {
        String chain = IntStream.range(1, 120)
                .mapToObj(i -> (":v%d a bel:Variable ; bel:parents (:v%d) ; bel:row [ bel:given (true) ;"
                                + " bel:probability 1 ] , [ bel:given (false) ; bel:probability 0 ] .")
                        .formatted(i, i - 1))
                .collect(Collectors.joining("\n"));
        SERVER.upload(":v0 a bel:Variable ; bel:probability 0.25 ." + chain).ok();
        explore("");
        BROWSER.awaitWords("#network", "80 of 120 variables");
        assertThat(BROWSER.texts("[aria-label=v119]")).isEmpty();
        search("v119", "v119");
        BROWSER.click("[aria-label=v119] .state", "true");
        BROWSER.awaitTexts("[aria-label=v40] .state", "true 100%", "false 0%");
    }

    @Test
    void itWorksOnAReadOnlyServerWithOtherNames(@TempDir Path folder) throws IOException {
        Path config = Files.writeString(folder.resolve("config.ttl"), """
                PREFIX fuseki: <http://jena.apache.org/fuseki#>
                PREFIX ja: <http://jena.hpl.hp.com/2005/11/Assembler#>
                [] a fuseki:Service ; fuseki:name "roads" ; fuseki:dataset [ a ja:MemoryDataset ] ;
                    fuseki:endpoint [ fuseki:operation fuseki:query ; fuseki:name "ask" ] ,
                                    [ fuseki:operation fuseki:gsp-rw ; fuseki:name "data" ] .
                [] a fuseki:Service ; fuseki:name "spare" ; fuseki:dataset [ a ja:MemoryDataset ] ;
                    fuseki:endpoint [ fuseki:operation fuseki:query ] .
                """);
        try (TestServer server = new TestServer(TestServer.settings(null, config, true), ROADS)) {
            BROWSER.open(server.url() + "/explore" + DELAY);
            BROWSER.awaitTexts(".answer", "26.2%");
            assertThat(BROWSER.texts("nav button")).containsExactly("Run a query");
            assertThat(BROWSER.find("nav a").getDomProperty("href")).endsWith("/#/dataset/roads/query");
            BROWSER.find("nav option[value='/spare']").click();
            BROWSER.awaitWords("#upload", "/spare is empty", "read-only");
            BROWSER.open(server.url() + "/explore/#dataset=/gone");
            BROWSER.awaitWords("main", "no dataset /gone");
            BROWSER.open(server.url() + "/vocab");
            BROWSER.awaitWords("dt", "bel:Variable", "belf:probability");
        }
    }

    @Test
    void withPasswordsAnyoneMayLookAndAUserUpload(@TempDir Path folder) throws IOException {
        Path passwords = Files.writeString(folder.resolve("passwords"), "ann: secret\n");
        try (TestServer server = TestServer.with("--mem", "--passwd", passwords)) {
            BROWSER.open(server.url() + "/explore/");
            BROWSER.awaitWords("#upload", "/kb is empty");
            // A headless browser has no dialogue, but remembers a password that an address gave to a guarded page.
            String withPassword = server.url().replace("//", "//ann:secret@");
            BROWSER.open(withPassword + "/$/stats");
            BROWSER.open(withPassword + "/explore/");
            BROWSER.click(".example", "Roads");
            BROWSER.awaitWords("#overview", "schoolBus Type delayed 26.2%");
        }
    }

    /** A mountain pass is slippery more often than it is icy, but a hazard only by being slippery or closed. */
    @Test
    void anEdgeIsDrawnUnlessLongerPathsAccountForIt() {
        explore("");
        String script = """
                const rows = arguments[0].map((row) => row.split(" ")).map(([lower, upper, p]) => ({ lower, upper, p: +p }));
                return import("/explore/hierarchy.js").then(({ edgesAmong }) =>
                    edgesAmong(["pass", "icy", "slippery", "closed", "hazard"], rows, 0).map((e) => `${e.lower} ${e.upper}`));
                """;
        List<String> rows = List.of(
                "pass icy .3",
                "pass slippery .5",
                "pass closed .25",
                "pass hazard .625",
                "icy slippery 1",
                "icy hazard 1",
                "slippery hazard 1",
                "closed hazard 1");
        assertThat((List<?>) BROWSER.run(script, rows))
                .map(Object::toString)
                .containsExactlyInAnyOrder(
                        "pass icy", "pass slippery", "pass closed", "icy slippery", "slippery hazard", "closed hazard");
    }

    @Test
    void graphsKeepTheirOrderAndNoCardsOverlap() throws IOException {
        explore("");
        assertThat((List<?>) BROWSER.run(Files.readString(Path.of("src/test/resources/explorer/random-graphs.js"))))
                .isEmpty();
    }
}
