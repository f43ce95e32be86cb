package org.w3id.belfry.internal.logic.el;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObjectProperty;

/** A named or auxiliary role, with the rules that it triggers. It does not change once its {@link Index} is built. */
final class Role {
    /**
     * The definition of the auxiliary role {@code result} as {@code left ∘ right}.
     *
     * @param transitive whether it comes from r ∘ r ⊑ r
     */
    record Chain(Role left, Role right, Role result, boolean transitive) {
        /** Transitive paths are built by putting one step before a path, so a path is never their first step. */
        boolean startsWith(Role role, Reach reach) {
            return role.isUnder(left, reach) && !(transitive && role.definition != null && role.definition.transitive);
        }
    }

    final int id;

    /** The property that it stands for, if it is no auxiliary role. */
    final @Nullable OWLObjectProperty property;

    final List<Told<Role>> supers = new ArrayList<>();

    /** The chains in which this role may be the first step. */
    final List<Chain> asLeft = new ArrayList<>();

    /** The chains in which this role may be the second step. */
    final List<Chain> asRight = new ArrayList<>();

    @Nullable
    Chain definition;

    /** What every successor by this role is; null if no role above it has a range. */
    @Nullable
    Concept range;

    private final List<Role> ancestors = new ArrayList<>(List.of(this));
    private final IntSet possibleAncestors = new IntOpenHashSet();
    private final IntSet certainAncestors = new IntOpenHashSet();

    Role(int id, @Nullable OWLObjectProperty property) {
        this.id = id;
        this.property = property;
        possibleAncestors.add(id);
        certainAncestors.add(id);
    }

    /** Works out the roles above this one, once all inclusions are told. */
    void close() {
        climb(ancestors, possibleAncestors, Reach.POSSIBLE);
        climb(new ArrayList<>(List.of(this)), certainAncestors, Reach.CERTAIN);
    }

    private static void climb(List<Role> found, IntSet ids, Reach reach) {
        for (int i = 0; i < found.size(); i++) {
            for (Told<Role> told : found.get(i).supers) {
                if (reach.includes(told) && ids.add(told.sup().id)) {
                    found.add(told.sup());
                }
            }
        }
    }

    /** This role and all that are above it in some world. */
    List<Role> ancestors() {
        return ancestors;
    }

    /** Whether this role is the other or a subrole of it. */
    boolean isUnder(Role other, Reach reach) {
        return (reach == Reach.CERTAIN ? certainAncestors : possibleAncestors).contains(other.id);
    }
}
