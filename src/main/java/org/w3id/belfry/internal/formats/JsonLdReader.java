package org.w3id.belfry.internal.formats;

import com.apicatalog.jsonld.JsonLd;
import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.lang.Keywords;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import jakarta.json.JsonObject;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import jakarta.json.stream.JsonParsingException;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.system.StreamRDF;
import org.w3id.belfry.internal.formats.text.Source;

/** JSON-LD 1.1 with {@code @annotation}. Nothing is fetched, and nothing that could be a label is passed over. */
final class JsonLdReader {
    private static final RdfSyntax SYNTAX = new RdfSyntax(Lang.JSONLD);
    private static final Pattern KEYWORD = Pattern.compile("\"(@[a-zA-Z]++)\"\\s*+:\\s*+([\\[{]?+)");
    private static final Pattern LANGUAGE = Pattern.compile("(\"@language\"\\s*+:\\s*+\")([^\"\\\\]++)");

    private JsonLdReader() {}

    static void read(Source written, StreamRDF out) {
        checkKeywords(written);
        Source source = withLanguagesMended(written);
        if (source.text().contains("\"" + Keywords.ANNOTATION + "\"")) {
            source = source.withText(withReifiers(source, out).toString());
        }
        Reifications.read(SYNTAX, source, out);
    }

    static JsonLdOptions options() {
        JsonLdOptions options = new JsonLdOptions((url, loaderOptions) -> {
            throw new JsonLdError(
                    JsonLdErrorCode.LOADING_REMOTE_CONTEXT_FAILED,
                    "The JSON-LD context <" + url + "> is not fetched. Write it in the file.");
        });
        // By default a key that the context does not define is dropped, which would make a labelled axiom certain.
        options.setUndefinedTermsPolicy(JsonLdOptions.ProcessingPolicy.Fail);
        // By default a triple with a malformed IRI is dropped too. Let through, it gets Jena's warning.
        options.setUriValidation(UriValidationPolicy.None);
        return options;
    }

    /** The standard drops an unknown keyword with all that it holds, such as a misspelt annotation. */
    private static void checkKeywords(Source source) {
        for (Matcher found = KEYWORD.matcher(source.text()); found.find(); ) {
            String keyword = found.group(1);
            if (!found.group(2).isEmpty()
                    && !Keywords.contains(keyword)
                    && !source.text().contains("\"@json\"")) {
                throw source.invalid(
                        source.lineAt(found.start()),
                        "JSON-LD has no keyword " + keyword
                                + ", so its value would be lost. A label goes in @annotation.");
            }
        }
    }

    /** The standard drops a value whose language tag is malformed. */
    private static Source withLanguagesMended(Source source) {
        return source.withText(LANGUAGE.matcher(source.text()).replaceAll(found -> {
            String tag = found.group(2);
            String mended = LenientTerms.mended(tag);
            if (!mended.equals(tag)) {
                source.report().warnOnce("@language " + tag, 0, () -> LenientTerms.warning(tag));
            }
            return "$1" + mended;
        }));
    }

    /** The document in expanded form, where aliases and containers are gone. Its prefixes go to the stream. */
    private static JsonValue withReifiers(Source source, StreamRDF out) {
        JsonLdOptions options = options();
        options.setRdfStar(true);
        options.setBase(URI.create(source.base()));
        try {
            JsonValue root = JsonDocument.of(source.reader()).getJsonContent().orElseThrow();
            if (root instanceof JsonObject node && node.containsKey(Keywords.CONTEXT)) {
                SYNTAX.parse(source.withText("{\"@context\":" + node.get(Keywords.CONTEXT) + "}"), out);
            }
            JsonLdAnnotations annotations = new JsonLdAnnotations(source);
            JsonDocument document = JsonDocument.of((JsonStructure) annotations.expandable(root, false));
            return annotations.nodes(JsonLd.expand(document).options(options).get());
        } catch (JsonLdError e) {
            long line = e.getCause() instanceof JsonParsingException fault
                    ? fault.getLocation().getLineNumber()
                    : 0;
            throw source.report()
                    .invalid(line, (e.getCause() instanceof JsonLdError cause ? cause : e).getMessage(), e);
        }
    }
}
