package org.w3id.belfry.internal.logic.horn;

import static org.w3id.belfry.internal.logic.horn.HornForm.X;
import static org.w3id.belfry.internal.logic.horn.HornForm.Y;
import static org.w3id.belfry.internal.logic.horn.HornForm.Z;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;
import org.w3id.belfry.internal.logic.dl.normalform.ValueSpace;

/** The clauses for existential and number restrictions on data properties. */
final class ValueClauses {
    /** So many values are taken to be enough for each individual to have one that no other has. */
    private static final int PLENTY = 1 << 20;

    private final HornForm form;
    private final DataRangeCheck values;
    private final RoleHierarchy hierarchy;
    private final Premises premises;
    private final ClauseList out;

    ValueClauses(HornForm form, DataRangeCheck values, RoleHierarchy hierarchy, Premises premises, ClauseList out) {
        this.form = form;
        this.values = values;
        this.hierarchy = hierarchy;
        this.premises = premises;
        this.out = out;
    }

    /** With {@code plenty}, a value that is only called for must be able to differ from all that are named. */
    void addAll(boolean plenty) {
        form.someValue.forEach(axiom -> add(axiom, plenty || form.comparesValues));
        form.fewValues.forEach(this::add);
    }

    /** Where the value that the axiom calls for must lie. */
    DlConcept range(HornForm.SomeValue axiom) {
        List<DlConcept> parts = new ArrayList<>(List.of(axiom.range()));
        for (HornForm.ValueRange range : form.ranges) {
            if (hierarchy.alwaysLiesUnder(axiom.role(), range.role()) && premises.take(range.origin())) {
                parts.add(range.range());
            }
        }
        return values.expanded(DlConcept.and(parts));
    }

    /** One unknown value says it all, if it can fail every test that it need not pass, and still be one of several. */
    private void add(HornForm.SomeValue axiom, boolean plenty) {
        DlConcept range = range(axiom);
        Set<HornRole> above = hierarchy.mayLieUnder(axiom.role());
        Stream<DlConcept> failed = form.valueTests.stream()
                .filter(test -> above.contains(test.role()))
                .map(test -> values.expanded(test.range()))
                .distinct()
                .filter(test -> values.fit(test, range) != DataRangeCheck.Fit.INSIDE)
                .map(DlConcept::not);
        DlConcept choice = DlConcept.and(Stream.concat(Stream.of(range), failed).toList());
        boolean exact = values.isSettled(choice)
                && ValueSpace.hasAtLeast(plenty ? PLENTY : Math.min(PLENTY, axiom.count()) + 1, choice)
                && (axiom.count() == 1 || form.fewValues.stream().noneMatch(limit -> above.contains(limit.role())));
        int value = values.unknown(new DataRangeCheck.Unknown(range, exact ? choice : range));
        Tuple premise = new Tuple(axiom.premise(), X);
        out.add(axiom.origin(), axiom.role().between(X, value), premise);
        if (!exact) {
            out.add(Incompleteness.of(
                    Incompleteness.when(axiom.origin(), premise), axiom.role().predicate(), Symbols.NOTHING));
        }
    }

    /** Values of a datatype that is not understood are never taken to differ. */
    private void add(HornForm.FewValues axiom) {
        HornRole role = axiom.role();
        int count = axiom.count();
        Tuple premise = new Tuple(axiom.premise(), X);
        List<HornRole> calling = form.someValue.stream()
                .map(HornForm.SomeValue::role)
                .filter(lower -> hierarchy.mayLieUnder(lower).contains(role))
                .toList();
        int[] affected = IntStream.concat(calling.stream().mapToInt(HornRole::predicate), IntStream.of(Symbols.NOTHING))
                .toArray();
        if (count > CountingClauses.FEW || (count > 1 && !calling.isEmpty())) {
            out.add(new Incompleteness(
                    Incompleteness.when(axiom.origin(), premise, role.between(X, Y)),
                    () -> CountingClauses.passing(count, value -> 1),
                    IntList.of(affected)));
            return;
        }
        List<Tuple> body = new ArrayList<>(List.of(premise));
        IntStream.rangeClosed(0, count).forEach(i -> body.add(role.between(X, Y - i)));
        Clause clash =
                HornForm.ascending(Clause.of(axiom.origin(), List.of(new Tuple(Symbols.NOTHING, X)), body), count);
        out.add(clash.where(binding -> tooMany(axiom, binding) == DataRangeCheck.Fit.INSIDE));
        out.add(clash.where(binding -> tooMany(axiom, binding) == DataRangeCheck.Fit.UNSURE)
                .approximate());
        if (!calling.isEmpty()) {
            // Any value of the property will do only if it is one of the restriction's own property too.
            boolean interchangeable = calling.stream().allMatch(lower -> hierarchy.alwaysLiesUnder(role, lower));
            out.add(Incompleteness.of(
                    clash.with(List.of(), body).where(pair -> mustMerge(pair[~Y], pair[~Z], interchangeable)),
                    affected));
        }
    }

    private boolean mustMerge(int first, int second, boolean interchangeable) {
        return (values.isUnknown(first) || values.isUnknown(second))
                && !values.differ(first, second)
                && !(interchangeable && (values.serves(first, second) || values.serves(second, first)));
    }

    /** Whether the values after X all differ, and all count against the limit. */
    private DataRangeCheck.Fit tooMany(HornForm.FewValues axiom, int[] binding) {
        DataRangeCheck.Fit least = DataRangeCheck.Fit.INSIDE;
        for (int i = ~Y; i < binding.length; i++) {
            for (int j = ~Y; j < i; j++) {
                if (!values.differ(binding[j], binding[i])) {
                    return DataRangeCheck.Fit.OUTSIDE;
                }
            }
            least = Collections.min(List.of(least, values.fit(axiom.range(), binding[i])));
        }
        return least;
    }
}
