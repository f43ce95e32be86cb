package org.w3id.belfry.internal.logic.probel.prover;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.logic.el.Inclusion;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElTerms;

/** The prover for the knowledge base as it is, and those for the expressions of recent questions. Thread-safe. */
public final class Provers {
    private static final int REMEMBERED = 16;

    /** The expressions that the knowledge base does not have in the role that a claim gives them. */
    private record Extension(Set<OWLObject> conclusions, Set<OWLObject> conditions) {}

    private final ProbElTerms base;
    private final Prover usual;
    private final Cache<Extension, Prover> extended = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(REMEMBERED)
            .softValues()
            .build();

    public Provers(ProbElTerms base) {
        this.base = base;
        usual = new Prover(base);
    }

    /** A new condition may tell traces apart that had one type, so it needs a saturation of its own. */
    public Prover of(List<Inclusion> inclusions) {
        Extension extension = new Extension(new LinkedHashSet<>(0), new LinkedHashSet<>(0));
        ProbElTerms trial = new ProbElTerms(base);
        for (Inclusion inclusion : inclusions) {
            if (!trial.isShared(trial.conclusion(inclusion.sub()))) {
                extension.conclusions().add(inclusion.sub());
            }
            if (!trial.isShared(trial.condition(inclusion.sup()))) {
                extension.conditions().add(inclusion.sup());
            }
        }
        return extension.conclusions().isEmpty() && extension.conditions().isEmpty()
                ? usual
                : extended.get(extension, key -> new Prover(base.with(key.conclusions(), key.conditions())));
    }
}
