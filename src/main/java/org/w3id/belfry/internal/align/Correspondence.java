package org.w3id.belfry.internal.align;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.w3id.belfry.internal.rdf.alignment.Cell;
import org.w3id.belfry.internal.rdf.alignment.Mapping;

/**
 * An axiom, and all cells that state it.
 *
 * @param cell the first of them, with the probability that any holds as its confidence
 * @param byMatcher that probability for the cells of each matcher alone, by the matcher's number
 */
public record Correspondence(OWLAxiom axiom, Cell cell, SortedMap<Integer, BigDecimal> byMatcher) {
    /** Joins the cells of each axiom, in the order of the texts of the first cells. */
    static List<Correspondence> of(List<Matcher> matchers) {
        Map<OWLAxiom, SortedMap<Integer, List<Mapping>>> stated = new HashMap<>();
        for (int matcher = 0; matcher < matchers.size(); matcher++) {
            for (Mapping mapping : matchers.get(matcher).mappings()) {
                if (mapping.axiom() != null) {
                    stated.computeIfAbsent(mapping.axiom(), axiom -> new TreeMap<>())
                            .computeIfAbsent(matcher, number -> new ArrayList<>(1))
                            .add(mapping);
                }
            }
        }
        List<Correspondence> joined = new ArrayList<>();
        stated.forEach((axiom, cells) -> {
            List<Mapping> all = cells.values().stream().flatMap(List::stream).toList();
            SortedMap<Integer, BigDecimal> byMatcher = new TreeMap<>();
            cells.forEach((matcher, own) -> byMatcher.put(matcher, any(own)));
            joined.add(new Correspondence(axiom, all.get(0).cell().with(any(all)), byMatcher));
        });
        joined.sort(Comparator.comparing((Correspondence each) -> each.cell.subject())
                .thenComparing(each -> each.cell.object())
                .thenComparing(each -> each.cell.relation()));
        return joined;
    }

    private static BigDecimal any(List<Mapping> mappings) {
        Set<String> seen = new HashSet<>();
        BigDecimal none = BigDecimal.ONE;
        for (Mapping mapping : mappings) {
            if (seen.add(mapping.identity())) {
                none = none.multiply(BigDecimal.ONE.subtract(mapping.cell().confidence()));
            }
        }
        return BigDecimal.ONE.subtract(none).round(MathContext.DECIMAL128).stripTrailingZeros();
    }

    /** The probability that the axiom is in force, before anything is known of coherence. */
    public double prior() {
        return cell.confidence().doubleValue();
    }

    double priorBy(int matcher) {
        return byMatcher.getOrDefault(matcher, BigDecimal.ZERO).doubleValue();
    }
}
