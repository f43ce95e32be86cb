package org.w3id.belfry.internal.spark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.lineage.LineageWeigher;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Weight;
import org.w3id.belfry.internal.question.Options;
import scala.Tuple2;

/** Weighs the rows of one part, which has all the inferences that they rest on. For one task. */
final class PartWeigher {
    /** Bounds that are this close, as a share of their size, differ by rounding alone. */
    private static final double ROUNDING = 1e-14;

    private static final int EFFORT = 256;

    /** An atom's lineage. With {@code isUpper}, one whose inferences were cut holds always. */
    private record Gathered(PartWeigher part, AtomId atom, boolean isUpper) implements Derived {
        @Override
        public List<Inference> inferences(Budget budget) {
            return part.inferences(atom, isUpper);
        }
    }

    private final Map<AtomId, LineageStore.Entry> entries;
    private final Network network;
    private final LabelCodec labels;
    private final Distribution distribution;
    private final Budget budget;
    private final boolean hasCuts;
    private LineageWeigher weigher;

    PartWeigher(LineageStore store, Network network, Budget budget) {
        this.entries = store.entries();
        this.network = network;
        this.budget = budget;
        labels = new LabelCodec(network);
        distribution = Distribution.of(network);
        hasCuts = entries.values().stream().anyMatch(entry -> entry.isCut);
        weigher = weigher();
    }

    private LineageWeigher weigher() {
        return new LineageWeigher(distribution, worlds -> distribution.chance(worlds, budget), budget);
    }

    /** Packets of the rows that may reach a threshold, and of the contradictions that may hold. */
    Iterator<byte[]> rows(Options threshold) {
        Outbox outbox = new Outbox(1);
        entries.entrySet().stream()
                .filter(entry -> !entry.getValue().row.isEmpty())
                .sorted(Comparator.comparingLong(entry -> entry.getKey().subject()))
                .forEachOrdered(entry -> {
                    List<Weight> bounds = bounds(entry.getKey());
                    double low = bounds.get(0).toDouble();
                    double high = bounds.get(1).toDouble();
                    WeighedRow row =
                            new WeighedRow(entry.getValue().row, low, high - low <= ROUNDING * low ? low : high);
                    if (!bounds.get(1).isZero() && (row.isContradiction() || threshold.admits(high))) {
                        row.write(outbox.to(0));
                    }
                });
        return Iter.map(outbox.packets(), Tuple2::_2);
    }

    private List<Weight> bounds(AtomId atom) {
        List<Weight> lower = bounds(new Gathered(this, atom, false));
        return hasCuts
                ? List.of(lower.get(0), bounds(new Gathered(this, atom, true)).get(1))
                : lower;
    }

    private List<Weight> bounds(Formula lineage) {
        return withinLimits(() -> Collections.nCopies(
                        2,
                        weigher.chance(lineage, all -> Lineages.boundary(all, budget))
                                .probability()))
                .or(() -> withinLimits(() -> roughly(lineage)))
                .orElse(List.of(Weight.ZERO, Weight.ONE));
    }

    private List<Weight> roughly(Formula lineage) {
        Bounds bounds = Lineages.bounds(
                lineage, new Effort(EFFORT, variable -> network.table(variable).meanRow()), budget);
        return List.of(
                distribution.probability(bounds.lower(), budget), distribution.probability(bounds.upper(), budget));
    }

    private Optional<List<Weight>> withinLimits(Supplier<List<Weight>> work) {
        try {
            return Optional.of(work.get());
        } catch (BelfryException refusal) {
            if (refusal.kind() != BelfryException.Kind.LIMIT) {
                throw refusal;
            }
            weigher = weigher();
            return Optional.empty();
        }
    }

    private List<Inference> inferences(AtomId atom, boolean isUpper) {
        LineageStore.Entry entry = requireNonNull(entries.get(atom));
        if (isUpper && entry.isCut) {
            return List.of(Inference.from(List.of()));
        }
        List<Inference> inferences = new ArrayList<>(entry.inferences.size());
        for (byte[] inference : entry.inferences) {
            PacketReader in = new PacketReader(inference);
            List<Formula> premises = LineageStore.premises(in).stream()
                    .<Formula>map(premise -> new Gathered(this, premise, isUpper))
                    .toList();
            inferences.add(new Inference(labels.read(new PacketReader(in.bytes())), premises));
        }
        return inferences;
    }
}
