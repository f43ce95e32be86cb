package org.w3id.belfry.internal.rdf;

import org.w3id.belfry.internal.kb.KnowledgeBase;

/** A knowledge base, and the way back from its numbers to their triples. */
public record Sourced(KnowledgeBase knowledgeBase, NumberSources sources) {}
