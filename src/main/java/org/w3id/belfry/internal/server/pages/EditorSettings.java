package org.w3id.belfry.internal.server.pages;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.jena.atlas.json.JsonArray;
import org.apache.jena.atlas.json.JsonObject;

/** What the query editors offer of Belfry: examples, prefixes, and terms to complete. */
final class EditorSettings {
    /** The files of queries/. The editor starts with the first, which suits any data. */
    static final List<String> EXAMPLES = List.of(
            "uncertain",
            "conflicts",
            "problems",
            "probability",
            "cleaning",
            "diagnosis",
            "ranking",
            "next-question",
            "intervention",
            "contexts",
            "explanations",
            "influence",
            "hierarchy",
            "joint",
            "description",
            "pattern",
            "approximate",
            "tight-bounds",
            "plan",
            "prob-el");

    private EditorSettings() {}

    static String example(String name) {
        return Resources.read("/belfry/queries/" + name + ".rq");
    }

    static String json() {
        Vocabulary vocabulary = Vocabulary.read();
        JsonArray queries = new JsonArray();
        for (String name : EXAMPLES) {
            queries.add(object(Map.of("text", name, "value", example(name))));
        }
        JsonArray prefixes = new JsonArray();
        for (String prefix : List.of("bel", "belf")) {
            prefixes.add(object(Map.of("text", prefix, "uri", vocabulary.model().getNsPrefixURI(prefix))));
        }
        JsonArray terms = new JsonArray();
        vocabulary.terms().forEach(term -> terms.add(term.getURI()));
        JsonObject settings = new JsonObject();
        settings.put("queries", queries);
        settings.put("prefixes", prefixes);
        settings.put("namespaces", object(vocabulary.model().getNsPrefixMap()));
        settings.put("terms", terms);
        return settings.toString();
    }

    private static JsonObject object(Map<String, String> fields) {
        JsonObject object = new JsonObject();
        new TreeMap<>(fields).forEach(object::put);
        return object;
    }
}
