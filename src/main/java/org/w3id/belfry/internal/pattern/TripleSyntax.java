package org.w3id.belfry.internal.pattern;

/** The two ways of writing triples in a question. */
enum TripleSyntax {
    /** A string may name any entity, and a term of the wrong kind is refused. */
    LIST,
    /** As in SPARQL, a term of the wrong kind matches nothing. Only a class may be written as a string. */
    PATTERN
}
