package org.w3id.belfry.internal.logic.rules.island;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.stream.IntStream;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.Symbols;

/** OWL keeps individuals and data values apart, so no model has a DL atom with one in the place of the other. */
public final class Sorts {
    private Sorts() {}

    /** Whether each argument of a ground DL atom is a literal just if its place is that of a data value. */
    public static boolean areRight(Tuple atom, Program program, Symbols symbols) {
        if (atom.predicate() == Symbols.SAME && atom.term(0) == atom.term(1)) {
            return true;
        }
        boolean data = program.ontology()
                .dataProperties()
                .contains(OWL.getOWLDataProperty(
                        symbols.symbol(atom.predicate()).orElseThrow().iri()));
        return IntStream.range(0, atom.arity())
                .allMatch(place -> (symbols.sort(atom.term(place)) == Symbols.Sort.LITERAL) == (data && place == 1));
    }
}
