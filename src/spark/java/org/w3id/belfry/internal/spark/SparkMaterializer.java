package org.w3id.belfry.internal.spark;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.io.Serializable;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.vocabulary.RDFS;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLIndividualAxiom;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.SWRLRule;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.dl.normalform.DlProfile;
import org.w3id.belfry.internal.question.Consequence;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Reasoner;
import scala.Tuple2;

/** The stages of the job: read, derive to a fixpoint, gather each part's lineage, weigh. Runs on the driver. */
@SuppressWarnings("serial") // Spark sends its lambdas to the executors of this job alone.
final class SparkMaterializer {
    /** So many bytes of facts are one part's, which then fits in a gigabyte. */
    private static final long BYTES_A_PART = 16L << 20;

    /** So many bytes of facts may be brought to the driver, where an axiom about classes names an individual. */
    private static final long FEW_BYTES = 16L << 20;

    private final JavaSparkContext spark;
    private final int parts;
    private final boolean properties;
    private final double atLeast;
    private final JavaRDD<byte[]> quads;
    private final SharedOntology ontology;

    /** Reads the facts. With 0 parts, their number follows from the size of the files. */
    SparkMaterializer(
            JavaSparkContext spark,
            SharedOntology stated,
            FactFiles files,
            @Nullable String base,
            int wantedParts,
            boolean properties,
            double atLeast) {
        this.spark = spark;
        this.properties = properties;
        this.atLeast = atLeast;
        int count = wantedParts > 0
                ? wantedParts
                : (int) Math.max(spark.defaultParallelism(), Math.ceil((double) files.bytes() / BYTES_A_PART));
        parts = count;
        Broadcast<SharedOntology> shared = spark.broadcast(stated);
        quads = Outbox.deliver(
                files.read(shared, base, count)
                        .mapPartitions(packets -> FactRouting.toFacts(packets, shared.value(), count)),
                count);
        ontology = stated.with(
                quads
                        .mapPartitions(packets -> FactRouting.samples(packets, shared.value()))
                        .distinct(1)
                        .collect()
                        .stream()
                        .sorted()
                        .map(sample -> new PacketReader(HexFormat.of().parseHex(sample)).quad())
                        .toList());
    }

    int parts() {
        return parts;
    }

    /** The rows about classes. They depend on the facts only if an axiom about classes names an individual. */
    List<WeighedRow> classRows() {
        KnowledgeBase knowledgeBase = ontology.knowledgeBase();
        List<LabelledAxiom> general = knowledgeBase.schema().stream()
                .filter(axiom -> !(axiom.axiom() instanceof OWLIndividualAxiom || axiom.axiom() instanceof SWRLRule))
                .toList();
        Optional<OWLAxiom> nominal = general.stream()
                .map(LabelledAxiom::axiom)
                .filter(axiom -> axiom.individualsInSignature().findAny().isPresent())
                .findFirst();
        if (nominal.isPresent() && quads.map(packet -> (long) packet.length).fold(0L, Long::sum) > FEW_BYTES) {
            throw Refusals.invalid("The axiom " + DlProfile.print(nominal.get())
                    + " names an individual, so subclasses may follow from any of the facts, which are too many for one"
                    + " machine to tell. Leave those rows out with --no-subclasses.");
        }
        KnowledgeBase asked = nominal.isEmpty() ? knowledgeBase.plain(general) : withFacts();
        Inquiry inquiry = new Inquiry(
                new Reasoner(asked),
                List.of(ontology.prefixes()),
                Options.DEFAULT.withAtLeast(atLeast),
                ontology.budget());
        return Iter.iter(Consequence.all(inquiry, RDFS.Nodes.subClassOf))
                .map(WeighedRow::of)
                .toList();
    }

    private KnowledgeBase withFacts() {
        KnowledgeBase all = ontology.read(quads.collect().iterator());
        OWLNamedIndividual sample = OWL.getOWLNamedIndividual(SharedOntology.SAMPLE.getURI());
        return all.plain(all.axioms().stream()
                .filter(axiom -> !axiom.axiom().containsEntityInSignature(sample))
                .toList());
    }

    /** Packets of the rows about individuals, and of the contradictions. */
    JavaRDD<byte[]> individualRows() {
        Part part = new Part(
                spark.broadcast(ontology),
                parts,
                properties,
                new LocalClauses(ontology.knowledgeBase(), properties, ontology.budget()).fingerprint());
        JavaRDD<byte[]> facts = quads.mapPartitionsWithIndex(part::read, false).persist(StorageLevel.DISK_ONLY());
        JavaRDD<byte[]> own = Outbox.deliver(facts.zipPartitions(derive(facts, part), part::inferences), parts);
        JavaRDD<byte[]> fetched = nothing();
        for (JavaRDD<byte[]> requests = requests(own, fetched, part);
                requests.count() > 0;
                requests = requests(own, fetched, part)) {
            fetched = fetched.zipPartitions(
                    Outbox.deliver(own.zipPartitions(requests, part::replies), parts), Iter::concat);
        }
        double threshold = atLeast;
        return own.zipPartitions(fetched, (kept, brought) -> part.weigh(kept, brought, threshold));
    }

    /** The letters of the round in which each part is sent the same as before. Each round sends all that is needed. */
    private JavaRDD<byte[]> derive(JavaRDD<byte[]> facts, Part part) {
        JavaRDD<byte[]> mail = nothing();
        long before;
        long now = 0;
        do {
            before = now;
            mail = Outbox.deliver(facts.zipPartitions(mail, part::letters), parts);
            now = mail.mapPartitions(
                            packets -> List.of(PartDatabase.checksum(packets)).iterator())
                    .fold(0L, Long::sum);
        } while (now != before);
        return mail;
    }

    private JavaRDD<byte[]> requests(JavaRDD<byte[]> own, JavaRDD<byte[]> fetched, Part part) {
        return Outbox.deliver(own.zipPartitions(fetched, part::requests), parts);
    }

    private JavaRDD<byte[]> nothing() {
        return spark.parallelize(List.of(), parts);
    }

    /** What the tasks of each stage do. */
    private record Part(Broadcast<SharedOntology> ontology, int parts, boolean properties, int fingerprint)
            implements Serializable {
        Iterator<byte[]> read(int part, Iterator<byte[]> quads) {
            return StatedAtom.of(part, quads, ontology.value(), parts);
        }

        Iterator<Tuple2<Integer, byte[]>> letters(Iterator<byte[]> facts, Iterator<byte[]> mail) {
            return database(facts, mail).letters();
        }

        Iterator<Tuple2<Integer, byte[]>> inferences(Iterator<byte[]> facts, Iterator<byte[]> mail) {
            return PartInferences.of(database(facts, mail), parts, budget());
        }

        Iterator<Tuple2<Integer, byte[]>> requests(Iterator<byte[]> own, Iterator<byte[]> fetched) {
            return new LineageStore(budget()).load(own).load(fetched).requests(parts);
        }

        Iterator<Tuple2<Integer, byte[]>> replies(Iterator<byte[]> own, Iterator<byte[]> requests) {
            return new LineageStore(budget()).load(own).replies(requests, parts);
        }

        Iterator<byte[]> weigh(Iterator<byte[]> own, Iterator<byte[]> fetched, double atLeast) {
            LineageStore store = new LineageStore(budget()).load(own).load(fetched);
            return new PartWeigher(store, ontology.value().knowledgeBase().network(), budget())
                    .rows(Options.DEFAULT.withAtLeast(atLeast));
        }

        private PartDatabase database(Iterator<byte[]> facts, Iterator<byte[]> mail) {
            LocalClauses clauses = new LocalClauses(ontology.value().knowledgeBase(), properties, budget());
            if (clauses.fingerprint() != fingerprint) {
                throw new IllegalStateException("An executor has made other clauses of the ontology than the driver");
            }
            return new PartDatabase(clauses, facts, mail, parts, budget());
        }

        private Budget budget() {
            return ontology.value().budget();
        }
    }
}
