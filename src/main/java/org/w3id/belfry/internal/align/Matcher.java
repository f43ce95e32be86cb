package org.w3id.belfry.internal.align;

import java.util.List;
import java.util.OptionalDouble;
import org.w3id.belfry.internal.rdf.alignment.Mapping;

/**
 * The mappings of one file.
 *
 * @param trust above 0; given for all matchers or for none
 */
public record Matcher(String name, List<Mapping> mappings, OptionalDouble trust) {}
