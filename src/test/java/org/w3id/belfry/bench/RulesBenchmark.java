package org.w3id.belfry.bench;

import static java.util.stream.Collectors.joining;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.question.Estimate;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.question.Subject;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.testing.Data;

/** How stratified rules grow with the data, and what the choices cost that a question does not touch. Makes its own data. */
public final class RulesBenchmark {
    private static final String NS = "http://example.org/";
    private static final int RUNS = 5;
    private static final int FACTS_A_PERSON = 4;
    private static final int TEAM = 5;
    private static final int WATCHED = 10;
    private static final double ON = 0.3;

    private static final String FIRM = """
            :worksIn a owl:ObjectProperty , owl:FunctionalProperty ; rdfs:domain :Employee ; rdfs:range :Unit .
            :reportsTo a owl:ObjectProperty . :holds a owl:ObjectProperty ; rdfs:range :Licence .
            :Trainee rdfs:subClassOf :Employee . :Engineer rdfs:subClassOf :Employee . :Unit owl:disjointWith :Employee .
            :Employee rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :worksIn ; owl:someValuesFrom owl:Thing ] .
            [] bel:rules '''PREFIX : <http://example.org/>
              :under(?x, ?y) :- :reportsTo(?x, ?y) .
              :under(?x, ?z) :- :reportsTo(?x, ?y), :under(?y, ?z) .
              :Licensed(?x) :- :holds(?x, ?l), :Licence(?l) .
              :Covered(?x) :- :under(?x, ?y), :Licensed(?y), not :Trainee(?y) .
              :AtRisk(?x) :- :Employee(?x), not :Covered(?x) .
              :- :under(?x, ?x) .
            ''' .
            """;

    /** Nodes that are on get one of two colours, and neighbours differ. */
    private static final String COLOURING = "CHOICE :on(?x) " + ON + """
             .
            :red(?x) | :blue(?x) :- :node(?x), :on(?x) .
            :- :next(?x, ?y), :red(?x), :red(?y) .
            :- :next(?x, ?y), :blue(?x), :blue(?y) .
            :alarm :- :watched(?x), :red(?x) .
            """;

    /** Changes no answer set, but puts the two colours on a cycle, so that only the SAT search can finish. */
    private static final String HEAD_CYCLE =
            ":both(?x) :- :red(?x), :blue(?x) . :red(?x) :- :both(?x) . :blue(?x) :- :both(?x) . ";

    private RulesBenchmark() {}

    public static void main(String[] arguments) {
        Data small = firm(10_000);
        Data large = firm(100_000);
        Subject one = new Subject.Event(":AtRisk(:e4)");
        Subject all = new Subject.Triples(
                List.of(Triple.create(Var.alloc("x"), RDF.Nodes.type, NodeFactory.createURI(NS + "AtRisk"))));
        System.out.printf("%-48s %10s %10s %6s%n", "Stratified rules, ms of CPU", "10,000", "100,000", "ratio");
        compare("read the graphs", () -> read(small), () -> read(large));
        KnowledgeBase few = read(small);
        KnowledgeBase many = read(large);
        compare("check consistency, answer one atom", () -> ask(few, one), () -> ask(many, one));
        compare("the same, and list a class", () -> ask(few, all), () -> ask(many, all));
        System.out.printf(
                "%n%-48s %10s %10s %6s%n",
                "Disjunctive rules, 10 choices watched, ms of CPU", "of 10", "of 40", "ratio");
        colour("separate groups of 10", WATCHED, "");
        colour("one chain of constraints", Integer.MAX_VALUE, "");
        colour("separate groups, head cycles", WATCHED, HEAD_CYCLE);
        colour("one chain, head cycles", Integer.MAX_VALUE, HEAD_CYCLE);
    }

    /** Teams are chains of command. One fact in ten has a coin. */
    private static Data firm(int facts) {
        Random random = new Random(1);
        StringBuilder turtle = new StringBuilder(FIRM);
        for (int person = 0; person < facts / FACTS_A_PERSON; person++) {
            String self = ":e" + person;
            for (String fact : List.of(
                    " :worksIn :u" + person / TEAM,
                    " :reportsTo " + (person % TEAM == 0 ? ":board" + person : ":e" + (person - 1)),
                    random.nextInt(3) == 0 ? " :holds :l" + person : " a :Local",
                    random.nextInt(3) == 0 ? " a :Trainee" : " a :Engineer")) {
                turtle.append(self)
                        .append(fact)
                        .append(random.nextInt(10) == 0 ? " {| bel:probability 0.8 |} .\n" : " .\n");
            }
        }
        return new Data().add(turtle.toString());
    }

    private static void colour(String name, int group, String more) {
        KnowledgeBase few = colouring(WATCHED, group, more);
        KnowledgeBase many = colouring(4 * WATCHED, group, more);
        compare(name, () -> checkAlarm(few), () -> checkAlarm(many));
    }

    private static KnowledgeBase colouring(int nodes, int group, String more) {
        String facts = IntStream.range(0, nodes)
                .mapToObj(i -> ":node(" + i + ") . " + (i % group > 0 ? ":next(" + (i - 1) + ", " + i + ") . " : "")
                        + (i < WATCHED ? ":watched(" + i + ") . " : ""))
                .collect(joining());
        return read(new Data().add("[] bel:rules '''PREFIX : <" + NS + ">\n" + COLOURING + more + facts + "''' ."));
    }

    /** The alarm must ring if two watched neighbours are on, and may ring if any watched node is. */
    private static void checkAlarm(KnowledgeBase knowledgeBase) {
        double lastOff = 1;
        double lastOn = 0;
        for (int node = 0; node < WATCHED; node++) {
            double off = (lastOff + lastOn) * (1 - ON);
            lastOn = lastOff * ON;
            lastOff = off;
        }
        Estimate found = ask(knowledgeBase, new Subject.Event(":alarm")).get(0);
        if (Math.abs(found.low() - (1 - lastOff - lastOn)) + Math.abs(found.high() - (1 - Math.pow(1 - ON, WATCHED)))
                > 1e-12) {
            throw new AssertionError("Wrong bounds: " + found);
        }
    }

    private static KnowledgeBase read(Data data) {
        return KnowledgeBaseReader.read(data.dataset(), Budget.STANDARD);
    }

    private static List<Estimate> ask(KnowledgeBase knowledgeBase, Subject subject) {
        return Iter.toList(
                new Inquiry(new Reasoner(knowledgeBase), List.of(Map.of("", NS)), Options.DEFAULT, Budget.STANDARD)
                        .tightAnswers(subject));
    }

    /** The medians of runs in turn, after two that warm the code up. */
    private static void compare(String name, Runnable baseline, Runnable larger) {
        double[] before = new double[RUNS];
        double[] after = new double[RUNS];
        for (int run = -2; run < RUNS; run++) {
            before[Math.max(run, 0)] = millis(baseline);
            after[Math.max(run, 0)] = millis(larger);
        }
        Arrays.sort(before);
        Arrays.sort(after);
        System.out.printf(
                Locale.ROOT,
                "%-48s %10.1f %10.1f %6.1f%n",
                name,
                before[RUNS / 2],
                after[RUNS / 2],
                after[RUNS / 2] / before[RUNS / 2]);
    }

    private static double millis(Runnable work) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        work.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
    }
}
