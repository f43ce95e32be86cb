package org.w3id.belfry.internal.rdf;

import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.rdf.scan.NumberSources;

/** A knowledge base, and the way back from its numbers to their triples. */
public record SourcedKnowledgeBase(KnowledgeBase knowledgeBase, NumberSources sources) {}
