package org.w3id.belfry.internal.logic;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Signature;

/** Finds the open end of a triple from its other end, and makes {@link Pairs} of that. */
public interface Neighbours {
    /** A guess at the objects of one subject. */
    int USUAL_OBJECTS = 4;

    Collection<? extends OWLObject> objects(OWLObject subject, Relation relation);

    Collection<? extends OWLObject> subjects(Relation relation, OWLObject object);

    /** As {@link Logic#match}. With both ends open it goes through the signature, a subject at a time. */
    default Pairs match(
            @Nullable OWLObject subject, Relation relation, @Nullable OWLObject object, Signature signature) {
        if (subject != null) {
            Collection<? extends OWLObject> objects = object != null ? List.of(object) : objects(subject, relation);
            return Pairs.of(objects.size(), () -> Iter.map(objects.iterator(), each -> new Pairs.Pair(subject, each)));
        } else if (object != null) {
            Collection<? extends OWLObject> subjects = subjects(relation, object);
            return Pairs.of(subjects.size(), () -> Iter.map(subjects.iterator(), each -> new Pairs.Pair(each, object)));
        }
        Set<? extends OWLObject> all = relation.subjectsIn(signature);
        return Pairs.of(
                (long) USUAL_OBJECTS * all.size(),
                () -> Iter.flatMap(
                        all.iterator(),
                        each -> match(each, relation, null, signature).iterator()));
    }
}
