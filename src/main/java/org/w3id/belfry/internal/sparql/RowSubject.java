package org.w3id.belfry.internal.sparql;

import org.apache.jena.graph.Node_Ext;
import org.apache.jena.shared.PrefixMapping;
import org.w3id.belfry.internal.question.Subject;

/** What a function finds in the place of {@code belf:row}: the subject itself, so that any question can take it. */
public final class RowSubject extends Node_Ext<Subject> {
    private static final long serialVersionUID = 1L;

    RowSubject(Subject subject) {
        super(subject);
    }

    @Override
    public String toString() {
        return "belf:row";
    }

    @Override
    public String toString(PrefixMapping prefixes) {
        return toString();
    }
}
