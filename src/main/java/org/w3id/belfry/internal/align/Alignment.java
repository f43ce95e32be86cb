package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.semanticweb.owlapi.model.OWLClass;
import org.w3id.belfry.internal.formats.MappingSet;
import org.w3id.belfry.internal.rdf.alignment.Cell;

/**
 * What became of some mappings.
 *
 * @param verdicts one for each distinct axiom
 * @param conflicts the minimal sets of mappings that make a class unsatisfiable or the ontologies inconsistent
 * @param unsatisfiable the classes that are so without any mapping, and do not count
 * @param complete whether all conflicts were found
 * @param likeliest whether the repair is proved to hold a likeliest coherent world
 * @param repaired the cells that are kept, with those that give no axiom
 * @param merged the same with selectors in place of a choice between matchers
 */
public record Alignment(
        List<Verdict> verdicts,
        List<Conflict> conflicts,
        List<OWLClass> unsatisfiable,
        boolean complete,
        boolean likeliest,
        List<Cell> repaired,
        MappingSet merged) {
    /**
     * What became of one mapping.
     *
     * @param posterior the probability that it is in force, given that the result is coherent
     * @param group the number of the group that decides on it, from 1; 0 if none does
     */
    public record Verdict(Correspondence mapping, Interval posterior, boolean kept, int group) {
        public boolean exact() {
            return posterior.basis() == Interval.Basis.EXACT;
        }
    }

    /**
     * Mappings that cannot all be kept.
     *
     * @param members their places among the verdicts
     * @param certain whether they all have confidence 1
     */
    public record Conflict(IntList members, int group, boolean certain) {}
}
