package org.w3id.belfry.internal.pattern;

import org.semanticweb.owlapi.model.EntityType;

/** What may stand in the subject or the object position of a triple. */
enum Kind {
    CLASS("a class"),
    OBJECT_PROPERTY("an object property"),
    DATA_PROPERTY("a data property"),
    DATATYPE("a datatype"),
    INDIVIDUAL("an individual"),
    LITERAL("a literal");

    private final String phrase;

    Kind(String phrase) {
        this.phrase = phrase;
    }

    EntityType<?> entityType() {
        return switch (this) {
            case CLASS -> EntityType.CLASS;
            case OBJECT_PROPERTY -> EntityType.OBJECT_PROPERTY;
            case DATA_PROPERTY -> EntityType.DATA_PROPERTY;
            case DATATYPE -> EntityType.DATATYPE;
            case INDIVIDUAL -> EntityType.NAMED_INDIVIDUAL;
            case LITERAL -> throw new IllegalStateException("A literal is no entity");
        };
    }

    @Override
    public String toString() {
        return phrase;
    }
}
