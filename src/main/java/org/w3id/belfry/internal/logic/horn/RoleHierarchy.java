package org.w3id.belfry.internal.logic.horn;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.w3id.belfry.internal.logic.datalog.Origin;

/** Which roles lie under which. For one thread. */
final class RoleHierarchy {
    private final Premises premises;
    private final Map<HornRole, List<HornForm.SubRole>> steps = new HashMap<>();
    private final Map<HornRole, Set<HornRole>> possibly = new HashMap<>();
    private final Map<HornRole, Set<HornRole>> surely = new HashMap<>();
    private final Set<HornRole> composite = new HashSet<>();
    private final Set<HornRole> redirected = new HashSet<>();

    RoleHierarchy(HornForm form, Premises premises) {
        this.premises = premises;
        form.subRoles.stream()
                .flatMap(step -> Stream.of(step, step.inverse()))
                .forEach(step -> steps.computeIfAbsent(step.sub(), key -> new ArrayList<>())
                        .add(step));
        form.chains.stream().flatMap(chain -> Stream.of(chain, chain.inverse())).forEach(chain -> {
            composite.addAll(mayLieUnder(chain.sup()));
            if (!chain.second().equals(chain.sup())) {
                redirected.addAll(mayLieUnder(chain.sup()));
            }
        });
    }

    /** The inclusions that lead up from the role, with those of its inverse turned round. */
    List<HornForm.SubRole> stepsFrom(HornRole role) {
        return steps.getOrDefault(role, List.of());
    }

    /** The roles that hold wherever this one does, in some world. */
    Set<HornRole> mayLieUnder(HornRole role) {
        return possibly.computeIfAbsent(role, key -> reach(role, origin -> true));
    }

    /** Whether the inclusion can be taken for granted. */
    boolean alwaysLiesUnder(HornRole sub, HornRole sup) {
        return sub.equals(sup)
                || (mayLieUnder(sub).contains(sup)
                        && surely.computeIfAbsent(sub, key -> reach(sub, premises::take))
                                .contains(sup));
    }

    /** Whether a path of several steps may imply the role. */
    boolean isComposite(HornRole role) {
        return composite.contains(role);
    }

    /** Whether a path may imply the role although its last step does not. */
    boolean isRedirected(HornRole role) {
        return redirected.contains(role);
    }

    private Set<HornRole> reach(HornRole start, Predicate<Origin> usable) {
        Set<HornRole> found = new LinkedHashSet<>(List.of(start));
        Deque<HornRole> open = new ArrayDeque<>(found);
        while (!open.isEmpty()) {
            for (HornForm.SubRole step : stepsFrom(open.remove())) {
                if (usable.test(step.origin()) && found.add(step.sup())) {
                    open.add(step.sup());
                }
            }
        }
        return found;
    }
}
