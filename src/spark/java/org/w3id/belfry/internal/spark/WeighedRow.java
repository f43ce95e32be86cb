package org.w3id.belfry.internal.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.w3id.belfry.internal.question.Consequence;
import org.w3id.belfry.internal.question.Probabilities;

/**
 * A row with sure bounds on its probability, which are equal if it is exact.
 *
 * @param terms a subject, a predicate and an object; or one individual, of which the row says that it cannot exist
 */
record WeighedRow(List<String> terms, double low, double high) {
    static WeighedRow of(Consequence row) {
        return new WeighedRow(
                List.of(row.subject(), row.predicate(), row.object()), row.probability(), row.probability());
    }

    static Iterator<WeighedRow> read(byte[] packet) {
        List<WeighedRow> rows = new ArrayList<>();
        PacketReader.forEach(
                List.of(packet).iterator(), in -> rows.add(new WeighedRow(in.texts(), in.real(), in.real())));
        return rows.iterator();
    }

    void write(PacketWriter out) {
        out.texts(terms).real(low).real(high);
    }

    boolean isContradiction() {
        return terms.size() == 1;
    }

    boolean isExact() {
        return low == high;
    }

    /** The terms and the probability, or both bounds, with tabs between. */
    String line() {
        String exact = new Consequence(terms.get(0), terms.get(1), terms.get(2), low).tabSeparated();
        return isExact() ? exact : exact + "\t" + Probabilities.print(high);
    }
}
