package org.w3id.belfry.bench;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.question.Subject;
import org.w3id.belfry.testing.RandomNetworks;

/**
 * Classifies generated TBoxes of two sizes, a tenth of whose definitions are probabilistic. The baseline is the EL
 * engine on the same TBox with plain classes and roles in place of the probabilistic ones. It needs no data.
 */
public final class ProbElBenchmark {
    private static final String NS = "http://example.org/";
    private static final int[] SIZES = {2_000, 20_000};
    private static final int ROUNDS = 3;
    private static final int BRANCHES = 8;
    private static final int ROLES = 10;

    private enum Family {
        /** P>0.5 and P=1 on concepts, in a classical TBox. */
        THRESHOLD,
        /** P>0 and P=1 on concepts, with general inclusions. */
        CONCEPTS,
        /** P>0 and P=1 on concepts and roles, with general inclusions. */
        ROLES,
        /** Plain EL, but for one probabilistic definition. */
        ONE
    }

    private record Run(double millis, long rows) {}

    private final Family family;
    private final boolean plain;
    private final Random random = new Random(1);
    private final List<OWLClass> classes = new ArrayList<>();
    private final List<LabelledAxiom> axioms = new ArrayList<>();
    private final Map<OWLClass, ProbabilisticNames.Concept> concepts = new LinkedHashMap<>();
    private final Map<OWLObjectProperty, ProbabilisticNames.Role> roles = new LinkedHashMap<>();

    private ProbElBenchmark(Family family, boolean plain) {
        this.family = family;
        this.plain = plain;
    }

    public static void main(String[] arguments) {
        JenaSystem.init();
        // To warm up the compiler.
        for (Family family : Family.values()) {
            classify(new ProbElBenchmark(family, false).generate(SIZES[1]), Subsumption.POSITIVE);
        }
        System.out.println("family     subsumption   definitions    rows      ms  µs/row  x EL  growth");
        for (Family family : Family.values()) {
            for (Subsumption subsumption : Subsumption.values()) {
                report(family, subsumption);
            }
        }
    }

    private static void report(Family family, Subsumption subsumption) {
        Run[] own = new Run[SIZES.length];
        Run[] baseline = new Run[SIZES.length];
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < SIZES.length; i++) {
                own[i] = faster(own[i], classify(new ProbElBenchmark(family, false).generate(SIZES[i]), subsumption));
                baseline[i] = faster(
                        baseline[i], classify(new ProbElBenchmark(family, true).generate(SIZES[i]), subsumption));
            }
        }
        for (int i = 0; i < SIZES.length; i++) {
            System.out.printf(
                    Locale.ROOT,
                    "%-10s %-13s %11d %7d %7.0f %7.2f %5.2f %7.1f (EL: %.1f)%n",
                    family,
                    subsumption,
                    SIZES[i],
                    own[i].rows,
                    own[i].millis,
                    1000 * own[i].millis / own[i].rows,
                    own[i].millis / baseline[i].millis,
                    own[i].millis / own[0].millis,
                    baseline[i].millis / baseline[0].millis);
        }
    }

    private static Run faster(@Nullable Run known, Run run) {
        return known != null && known.millis < run.millis ? known : run;
    }

    /** Indexes the axioms and lists all pairs with their probabilities, in this thread's CPU time. */
    private static Run classify(KnowledgeBase knowledgeBase, Subsumption subsumption) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        Inquiry inquiry = new Inquiry(
                new Reasoner(knowledgeBase), List.of(), Options.DEFAULT.withSubsumption(subsumption), Budget.STANDARD);
        Triple pairs = Triple.create(Var.alloc("sub"), RDFS.Nodes.subClassOf, Var.alloc("sup"));
        long rows = Iter.iter(inquiry.entailed(new Subject.Triples(List.of(pairs))))
                .filter(row -> row.probability() == 1)
                .count();
        return new Run((ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6, rows);
    }

    /** A tree of classes. Half have a restriction on any earlier class, and half of those are fully defined. */
    private KnowledgeBase generate(int size) {
        classes.add(OWL.getOWLClass(NS + "Root"));
        for (int i = 1; i <= size; i++) {
            OWLClass name = OWL.getOWLClass(NS + "C" + i);
            OWLClass parent = classes.get((i - 1) / BRANCHES);
            boolean probabilistic = family == Family.ONE ? i == size : i % 10 == 0;
            if (probabilistic || random.nextInt(9) < 4) {
                OWLClassExpression body = OWL.getOWLObjectIntersectionOf(parent, restriction(probabilistic));
                add(
                        random.nextBoolean()
                                ? OWL.getOWLEquivalentClassesAxiom(name, body)
                                : OWL.getOWLSubClassOfAxiom(name, body));
                if (family != Family.THRESHOLD && random.nextInt(10) == 0) {
                    add(OWL.getOWLSubClassOfAxiom(body, anyClass()));
                }
            } else {
                add(OWL.getOWLSubClassOfAxiom(name, parent));
            }
            classes.add(name);
        }
        Set<OWLClass> all = new LinkedHashSet<>(classes);
        all.addAll(concepts.keySet());
        Signature signature = new Signature(all, Set.of(), Set.of(), Set.of(), Map.of());
        return new KnowledgeBase(RandomNetworks.coins(0, 0), axioms, signature, List.of())
                .with(new ProbabilisticNames(concepts, roles));
    }

    private void add(OWLAxiom axiom) {
        axioms.add(new LabelledAxiom(axiom, Formula.Constant.TRUE));
    }

    private OWLClass anyClass() {
        return classes.get(random.nextInt(classes.size()));
    }

    private OWLClassExpression restriction(boolean probabilistic) {
        OWLObjectProperty role = OWL.getOWLObjectProperty(NS + "r" + random.nextInt(ROLES));
        OWLClass filler = anyClass();
        Threshold uncertain =
                family == Family.THRESHOLD ? new Threshold(new BigDecimal("0.5"), true) : Threshold.POSSIBLE;
        Threshold threshold = random.nextInt(3) == 0 ? Threshold.CERTAIN : uncertain;
        int form = random.nextInt(family == Family.ROLES ? 3 : 2);
        if (!probabilistic || plain) {
            return OWL.getOWLObjectSomeValuesFrom(role, filler);
        } else if (form == 2) {
            OWLObjectProperty name =
                    OWL.getOWLObjectProperty(role.getIRI() + (threshold.strict() ? "Possibly" : "Certainly"));
            roles.put(name, new ProbabilisticNames.Role(threshold, role));
            return OWL.getOWLObjectSomeValuesFrom(name, filler);
        }
        OWLClass name = OWL.getOWLClass(NS + "P" + concepts.size());
        concepts.put(
                name,
                new ProbabilisticNames.Concept(
                        threshold, form == 0 ? filler : OWL.getOWLObjectSomeValuesFrom(role, filler)));
        return form == 0 ? OWL.getOWLObjectSomeValuesFrom(role, name) : name;
    }
}
