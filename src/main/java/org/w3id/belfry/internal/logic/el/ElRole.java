package org.w3id.belfry.internal.logic.el;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObjectProperty;

/** A named or auxiliary role, with the rules that it triggers. It does not change once its {@link ElIndex} is built. */
public final class ElRole {
    /**
     * The definition of the auxiliary role {@code result} as {@code left ∘ right}.
     *
     * @param transitive whether it comes from r ∘ r ⊑ r
     */
    public record Chain(ElRole left, ElRole right, ElRole result, boolean transitive) {
        /** Transitive paths are built by putting one step before a path, so a path is never their first step. */
        boolean startsWith(ElRole role, AxiomsInForce reach) {
            return role.isUnder(left, reach) && !(transitive && role.definition != null && role.definition.transitive);
        }
    }

    final int id;

    /** The property that it stands for, if it is no auxiliary role. */
    public final @Nullable OWLObjectProperty property;

    public final List<ToldInclusion<ElRole>> supers = new ArrayList<>();

    /** The chains in which this role may be the first step. */
    public final List<Chain> asLeft = new ArrayList<>();

    /** The chains in which this role may be the second step. */
    public final List<Chain> asRight = new ArrayList<>();

    @Nullable
    Chain definition;

    /** What every successor by this role is; null if no role above it has a range. */
    public @Nullable ElConcept range;

    private final List<ElRole> ancestors = new ArrayList<>(List.of(this));
    private final IntSet possibleAncestors = new IntOpenHashSet();
    private final IntSet certainAncestors = new IntOpenHashSet();

    ElRole(int id, @Nullable OWLObjectProperty property) {
        this.id = id;
        this.property = property;
        possibleAncestors.add(id);
        certainAncestors.add(id);
    }

    /** Works out the roles above this one, once all inclusions are told. */
    void close() {
        climb(ancestors, possibleAncestors, AxiomsInForce.POSSIBLE);
        climb(new ArrayList<>(List.of(this)), certainAncestors, AxiomsInForce.CERTAIN);
    }

    private static void climb(List<ElRole> found, IntSet ids, AxiomsInForce reach) {
        for (int i = 0; i < found.size(); i++) {
            for (ToldInclusion<ElRole> told : found.get(i).supers) {
                if (reach.includes(told) && ids.add(told.sup().id)) {
                    found.add(told.sup());
                }
            }
        }
    }

    /** This role and all that are above it in some world. */
    List<ElRole> ancestors() {
        return ancestors;
    }

    /** Whether this role is the other or a subrole of it. */
    boolean isUnder(ElRole other, AxiomsInForce reach) {
        return (reach == AxiomsInForce.CERTAIN ? certainAncestors : possibleAncestors).contains(other.id);
    }
}
