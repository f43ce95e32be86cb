package org.w3id.belfry.internal.rdf.owl;

import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;

/** The class expressions and data ranges that nodes stand for. A plain name skips Rio. */
public final class Expressions {
    private final Entities entities;
    private final EntityKinds kinds;
    private final Reading reading;
    private @Nullable ExpressionReader shapes;

    public Expressions(Entities entities, EntityKinds kinds, Reading reading) {
        this.entities = entities;
        this.kinds = kinds;
        this.reading = reading;
    }

    public OWLClassExpression classExpression(Node node) {
        return node.isBlank() ? shapes().rio().classExpression(shapes().of(node, false)) : entities.owlClass(node);
    }

    OWLDataRange dataRange(Node node) {
        return node.isBlank() ? shapes().rio().dataRange(shapes().of(node, true)) : entities.datatype(node);
    }

    /** The class expression that these statements about a name define it as. */
    OWLClassExpression classDefinition(ResourceDescription definition) {
        return shapes().rio().classExpression(shapes().of(definition, false));
    }

    /** The data range that these statements about a name define it as. */
    OWLDataRange datatypeDefinition(ResourceDescription definition) {
        return shapes().rio().dataRange(shapes().of(definition, true));
    }

    /** Rio takes a while to start, which data without expressions is spared. */
    private ExpressionReader shapes() {
        if (shapes == null) {
            shapes = new ExpressionReader(entities, kinds, reading);
        }
        return shapes;
    }
}
