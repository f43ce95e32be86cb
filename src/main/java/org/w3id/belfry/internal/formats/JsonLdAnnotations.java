package org.w3id.belfry.internal.formats;

import com.apicatalog.jsonld.lang.Keywords;
import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.formats.text.Source;

/**
 * Rewrites expanded JSON-LD so that each {@code @annotation} is a node of its own, which reifies the triple that it
 * stood on in the way of {@link Reifications}.
 */
final class JsonLdAnnotations {
    /** Holds the name of a reifier during expansion, which allows an annotation no identifier. */
    private static final String NAME = "urn:belfry:reifier";

    private final JsonProvider json = JsonProvider.provider();
    private final Source source;
    private final String blankPrefix = "_:" + UUID.randomUUID() + "-";
    private int blanks;

    JsonLdAnnotations(Source source) {
        this.source = source;
    }

    /** A part of a document as it is written, with the identifier of each annotation put aside. */
    JsonValue expandable(JsonValue value, boolean annotation) {
        if (value instanceof JsonArray members) {
            return array(members.stream()
                    .map(member -> expandable(member, annotation))
                    .toList());
        } else if (value instanceof JsonObject members) {
            JsonObjectBuilder result = json.createObjectBuilder();
            members.forEach((key, member) -> {
                if (annotation && key.equals(Keywords.ID)) {
                    result.add(NAME, reference(member));
                } else {
                    result.add(key, expandable(member, key.equals(Keywords.ANNOTATION)));
                }
            });
            return result.build();
        }
        return value;
    }

    /** The nodes of one graph, followed by the reifiers of their annotations. */
    JsonValue nodes(JsonValue graph) {
        List<JsonValue> nodes = new ArrayList<>();
        for (JsonValue node : graph.asJsonArray()) {
            nodes.add(object(unannotated(node.asJsonObject()), nodes));
        }
        return array(nodes);
    }

    /** A node with an identifier, a list or a literal, with no annotation left in it. */
    private JsonObject object(JsonObject given, List<JsonValue> reifiers) {
        source.budget().checkTime();
        JsonObjectBuilder result = json.createObjectBuilder(given).remove(Keywords.ANNOTATION);
        if (given.containsKey(Keywords.VALUE)) {
            return result.build();
        } else if (given.containsKey(Keywords.LIST)) {
            return result.add(
                            Keywords.LIST,
                            array(given.getJsonArray(Keywords.LIST).stream()
                                    .<JsonValue>map(member -> object(unannotated(member.asJsonObject()), reifiers))
                                    .toList()))
                    .build();
        }
        JsonValue id =
                given.containsKey(Keywords.ID) ? given.get(Keywords.ID) : json.createValue(blankPrefix + blanks++);
        if (!(id instanceof JsonString)) {
            throw source.invalid(0, "An @id must be an IRI, not " + id + ". Label a triple by @annotation.");
        }
        given.forEach((key, values) -> {
            if (key.equals(Keywords.GRAPH) || key.equals(Keywords.INCLUDED)) {
                result.add(key, nodes(values));
            } else if (key.equals(Keywords.REVERSE)) {
                JsonObjectBuilder reverse = json.createObjectBuilder();
                values.asJsonObject()
                        .forEach((property, subjects) ->
                                reverse.add(property, values(id, property, subjects, true, reifiers)));
                result.add(key, reverse);
            } else if (!key.startsWith("@")) {
                result.add(key, values(id, key, values, false, reifiers));
            }
        });
        return result.add(Keywords.ID, id).build();
    }

    private JsonValue values(
            JsonValue id, String property, JsonValue values, boolean reverse, List<JsonValue> reifiers) {
        List<JsonValue> plain = new ArrayList<>();
        for (JsonObject given : values.asJsonArray().getValuesAs(JsonObject.class)) {
            JsonObject value = object(given.containsKey(Keywords.LIST) ? unannotated(given) : given, reifiers);
            plain.add(value);
            JsonValue annotations = given.getOrDefault(Keywords.ANNOTATION, JsonValue.EMPTY_JSON_ARRAY);
            for (JsonValue annotation : annotations instanceof JsonArray several ? several : List.of(annotations)) {
                JsonValue other = value.containsKey(Keywords.ID) ? reference(value.get(Keywords.ID)) : value;
                JsonObject statement = json.createObjectBuilder()
                        .add(RDF.subject.getURI(), reverse ? other : reference(id))
                        .add(RDF.predicate.getURI(), reference(json.createValue(property)))
                        .add(RDF.object.getURI(), reverse ? reference(id) : other)
                        .build();
                reifiers.add(json.createObjectBuilder(object(named(unannotated(annotation.asJsonObject())), reifiers))
                        .add(RDF.Nodes.reifies.getURI(), statement)
                        .build());
            }
        }
        return array(plain);
    }

    private JsonObject named(JsonObject annotation) {
        return annotation.containsKey(NAME)
                ? json.createObjectBuilder(annotation)
                        .remove(NAME)
                        .add(
                                Keywords.ID,
                                annotation.getJsonArray(NAME).getJsonObject(0).get(Keywords.ID))
                        .build()
                : annotation;
    }

    private JsonObject unannotated(JsonObject object) {
        if (object.containsKey(Keywords.ANNOTATION)) {
            throw source.invalid(
                    0, "An @annotation must stand in a value of a property, and neither on nor in a list.");
        }
        return object;
    }

    private JsonObject reference(JsonValue id) {
        return json.createObjectBuilder().add(Keywords.ID, id).build();
    }

    private JsonArray array(List<JsonValue> values) {
        JsonArrayBuilder array = json.createArrayBuilder();
        values.forEach(array::add);
        return array.build();
    }
}
