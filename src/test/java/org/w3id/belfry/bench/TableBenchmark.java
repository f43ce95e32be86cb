package org.w3id.belfry.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.jena.riot.system.StreamRDFLib;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.limit.Budget;

/** Reads the same facts from Turtle and from tables, and prints the ratios of their CPU times. Takes their number. */
public final class TableBenchmark {
    private static final int ROUNDS = 2;

    private TableBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int facts = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1_000_000;
        Path folder = Files.createTempDirectory("belfry-tables");
        try {
            String prefixes = "PREFIX : <http://example.org/> PREFIX bel: <https://w3id.org/belfry#>";
            double turtle =
                    seconds(folder.resolve("f.ttl"), prefixes, ":e%d :r%d :e%d {| bel:probability %s |} .", facts);
            double tabs = seconds(folder.resolve("f.tsv"), "s\tp\to\tscore", "e%d\tr%d\te%d\t%s", facts);
            double quoted = seconds(folder.resolve("f.csv"), "s,p,o,score", "\"e%d\",\"r%d\",\"e%d\",%s", facts);
            System.out.printf(
                    Locale.ROOT,
                    "Turtle %.2f s, TSV %.2f times that, quoted CSV %.2f times%n",
                    turtle,
                    tabs / turtle,
                    quoted / turtle);
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }

    private static double seconds(Path file, String head, String row, int facts) throws IOException {
        Random random = new Random(1);
        Stream<String> rows = IntStream.range(0, facts)
                .mapToObj(i -> row.formatted(
                        i / 5, random.nextInt(20), random.nextInt(facts / 5), random.nextInt(1, 1_000_000) / 1e6));
        Iterable<String> lines = Stream.concat(Stream.of(head), rows)::iterator;
        Files.write(file, lines);
        long best = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            Documents.read(file, StreamRDFLib.sinkNull(), Budget.STANDARD);
            best = Math.min(best, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
        }
        return best / 1e9;
    }
}
