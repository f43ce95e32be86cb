package org.w3id.belfry.internal.spark;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLDifferentIndividualsAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLSameIndividualAxiom;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.dl.normalform.DlProfile;
import org.w3id.belfry.internal.logic.horn.PortableNames;
import scala.Tuple2;

/**
 * A fact as the reader of its part found it.
 *
 * @param predicate its number among those of the shared ontology's facts, or one of the three constants here
 * @param terms as {@link PortableNames} writes them
 * @param label as {@link LabelCodec} writes it
 */
@SuppressWarnings("ArrayRecordComponent") // A stated atom is never compared.
record StatedAtom(int predicate, List<String> terms, boolean isCertain, byte[] label) {
    static final int THING = -1;
    static final int SAME = -2;

    /** The individual is in a group of different ones. */
    static final int MEMBER = -3;

    static StatedAtom read(PacketReader in) {
        return new StatedAtom(in.number() + MEMBER, in.texts(), in.number() == 1, in.bytes());
    }

    /** Reads the quads of a part with the ontology's, and gives the atoms that are this part's to state. */
    static Iterator<byte[]> of(int part, Iterator<byte[]> quads, SharedOntology ontology, int parts) {
        KnowledgeBase shared = ontology.knowledgeBase();
        KnowledgeBase own = ontology.read(quads);
        Outbox out = new Outbox(1);
        String sample = PortableNames.ofIndividual(SharedOntology.SAMPLE.getURI());
        own.signature().individuals().stream()
                .map(PortableNames::of)
                .filter(individual -> !individual.equals(sample))
                .forEach(individual -> write(THING, List.of(individual), Formula.Constant.TRUE, out));
        Map<OWLEntity, Integer> numbers = new HashMap<>();
        IntStream.range(0, shared.facts().predicateCount())
                .forEach(number -> numbers.put(shared.facts().predicate(number), number));
        Facts facts = own.facts();
        for (int predicate = 0; predicate < facts.predicateCount(); predicate++) {
            for (int fact : facts.withPredicate(predicate)) {
                List<String> terms = IntStream.of(facts.subject(fact), facts.object(fact))
                        .filter(term -> term >= 0)
                        .mapToObj(term -> PortableNames.of(facts.term(term)))
                        .toList();
                // Every part has read the facts of the ontology files.
                if (!terms.get(0).equals(sample) && Outbox.home(Outbox.hash(terms.get(0)), parts) == part) {
                    Integer number = numbers.get(facts.predicate(predicate));
                    write(number != null ? number : refuse(facts.axiom(fact)), terms, facts.label(fact), out);
                }
            }
        }
        writeEqualities(own, shared, out);
        return Iter.map(out.packets(), Tuple2::_2);
    }

    private static void writeEqualities(KnowledgeBase own, KnowledgeBase shared, Outbox out) {
        Map<OWLAxiom, String> known = new HashMap<>();
        shared.schema().forEach(axiom -> known.put(axiom.axiom(), Formulas.print(axiom.label())));
        for (LabelledAxiom axiom : own.schema()) {
            String label = known.get(axiom.axiom());
            if (label != null) {
                if (!label.equals(Formulas.print(axiom.label()))) {
                    throw Refusals.invalid(
                            "The axiom " + DlProfile.print(axiom.axiom())
                                    + " has one label in the ontology files and another among the facts. Keep it in one place.");
                }
            } else if (axiom.axiom() instanceof OWLSameIndividualAxiom same) {
                List<String> terms = same.individuals().map(PortableNames::of).toList();
                write(SAME, List.of(terms.get(0), terms.get(terms.size() - 1)), axiom.label(), out);
            } else if (axiom.axiom() instanceof OWLDifferentIndividualsAxiom different) {
                different
                        .individuals()
                        .forEach(individual -> write(
                                MEMBER,
                                List.of(PortableNames.of(individual), PortableNames.ofGroup(different)),
                                axiom.label(),
                                out));
            } else if (!(axiom.axiom() instanceof OWLClassAssertionAxiom member
                    && member.getClassExpression().isOWLThing())) {
                refuse(axiom);
            }
        }
    }

    private static int refuse(LabelledAxiom axiom) {
        throw Refusals.invalid("The facts give the axiom " + DlProfile.print(axiom.axiom())
                + ", which every part would have to know. Put it in an ontology file.");
    }

    private static void write(int predicate, List<String> terms, Formula label, Outbox out) {
        out.to(0)
                .number(predicate - MEMBER)
                .texts(terms)
                .number(label == Formula.Constant.TRUE ? 1 : 0)
                .bytes(LabelCodec.write(label, new PacketWriter()).toBytes());
    }
}
