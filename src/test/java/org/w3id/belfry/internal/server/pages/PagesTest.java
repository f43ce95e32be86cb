package org.w3id.belfry.internal.server.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.w3id.belfry.internal.server.TestServer;
import org.w3id.belfry.testing.Data;

/** What the pages promise that needs no browser. */
class PagesTest {
    private static final String BELF = "https://w3id.org/belfry/function#";

    @AutoClose
    private static final TestServer SERVER = TestServer.inMemory(Path.of("examples/roads.ttl"));

    private static String get(String path, String accept) {
        return SERVER.send(SERVER.request(path).setHeader("Accept", accept)).ok();
    }

    @Test
    void theVocabularyIsTurtleUnlessHtmlIsPreferred() throws IOException {
        String turtle = Files.readString(Path.of("vocab/belfry.ttl"));
        String browser = "text/html,application/xhtml+xml,*/*;q=0.8";
        assertThat(List.of(get("/vocab", "*/*"), get("/vocab", "text/turtle"), get("/vocab.ttl", browser)))
                .containsOnly(turtle);
        assertThat(get("/vocab", browser))
                .startsWith("<!doctype html>")
                .contains("id=\"bel:probability\"", "id=\"belf:probability\"", "belf:almostSurely", "belf:seconds")
                .contains("such as &quot;rain and season = winter&quot;");
    }

    @Test
    void theServiceDescriptionListsEveryFunction() {
        List<String> registered = Iter.iter(PropertyFunctionRegistry.get().keys())
                .filter(iri -> iri.startsWith(BELF))
                .toList();
        for (Lang lang : List.of(Lang.TURTLE, Lang.RDFXML, Lang.JSONLD, Lang.NTRIPLES)) {
            Model model = RDFParser.fromString(get("/kb/sparql", lang.getHeaderString()), lang)
                    .toModel();
            assertThat(values(model, "propertyFeature")).isNotEmpty().containsExactlyInAnyOrderElementsOf(registered);
            assertThat(values(model, "extensionFunction")).containsExactly(BELF + "probability");
            assertThat(values(model, "endpoint")).containsExactly(SERVER.url() + "/kb/sparql");
        }
    }

    private static List<String> values(Model model, String property) {
        return model.listObjectsOfProperty(
                        model.createProperty("http://www.w3.org/ns/sparql-service-description#", property))
                .mapWith(Object::toString)
                .toList();
    }

    @Test
    void otherRequestsToADatasetGetNoDescription() {
        assertThat(SERVER.get("/kb").ok()).contains("schoolBus");
        assertThat(SERVER.get("/kb/data").ok()).contains("schoolBus");
        assertThat(SERVER.get("/kb/sparql?query=ASK%7B%7D").ok()).contains("true");
        assertThat(SERVER.get("/other/sparql").status()).isEqualTo(404);
    }

    @Test
    void everyPageMayLoadOnlyFromItsServer() throws IOException, InterruptedException {
        for (String path : List.of("/", "/index.html", "/explore/", "/vocab")) {
            HttpResponse<Void> response = HttpClient.newHttpClient()
                    .send(SERVER.request(path).build(), HttpResponse.BodyHandlers.discarding());
            assertThat(response.headers().firstValue("Content-Security-Policy").orElse(""))
                    .as(path)
                    .startsWith("default-src 'self'")
                    .doesNotContain("http", "*");
        }
    }

    @Test
    void theExplorerServesItsOwnFilesAndNoOthers() {
        assertThat(SERVER.get("/explore/cytoscape.js").ok()).contains("export{");
        assertThat(SERVER.get("/explore/examples/mappings/semantic.sssom.tsv").ok())
                .contains("curie_map");
        for (String path : List.of("missing.js", "examples", "examples/mappings/", "..%2Fvocabulary.html")) {
            assertThat(SERVER.get("/explore/" + path).status()).as(path).isIn(400, 404);
        }
    }

    /** Fails when another release of the user interface arrives, whose scripts have other names and text. */
    @Test
    void everyPatchReachesItsScript() {
        assertThat(Patch.all())
                .allSatisfy(patch -> assertThat(SERVER.get(patch.script()).ok().contains(patch.replacement()))
                        .as(patch.stock())
                        .isTrue());
        Patch patch = new Patch("/static/a.js", "x", "y");
        assertThatIllegalStateException().isThrownBy(() -> patch.applyTo("none"));
        assertThatIllegalStateException().isThrownBy(() -> patch.applyTo("x and x"));
    }

    @Test
    void theFirstQueryAnswersWhereSomeWorldsAreInconsistent() {
        assertThat(new Data().add(Path.of("examples/firms.ttl")).rows(Pages.firstQuery()))
                .anyMatch(row -> row.contains("LargeFirm"));
    }

    @Test
    void theEditorOffersEveryExampleQuery() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("queries"))) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".rq", "")))
                    .containsExactlyInAnyOrderElementsOf(EditorSettings.EXAMPLES);
        }
    }
}
