package org.w3id.belfry.internal.formats.text;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a table may take from outside itself.
 *
 * @param namespace where bare names go
 * @param prefixes those of the dataset, and of the files that were read before
 * @param metadata the YAML file beside the table, if it has one
 */
public record TableDefaults(String namespace, Map<String, String> prefixes, Supplier<Optional<Source>> metadata) {
    /** Where bare names go unless the user says otherwise. */
    public static final String NAMES = "https://w3id.org/belfry/name#";

    /** Those of a document that stands alone. */
    public static final TableDefaults NONE = new TableDefaults(NAMES, Map.of(), Optional::empty);
}
