package org.w3id.belfry.internal.rdf;

import java.util.List;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.rdf.alignment.Mapping;

/**
 * A dataset with its mappings kept apart.
 *
 * @param ontologies the knowledge base without the axioms of the mappings, but with their names and problems
 */
public record MappedKnowledgeBase(KnowledgeBase ontologies, List<Mapping> mappings) {}
