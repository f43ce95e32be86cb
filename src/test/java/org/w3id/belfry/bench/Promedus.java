package org.w3id.belfry.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.api.Belfry;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * Compares all marginals with the published ones of UAI networks. The argument is a folder of {@code .uai} files with
 * their {@code .evid} and {@code .MAR} files.
 */
public final class Promedus {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private Promedus() {}

    public static void main(String[] arguments) throws IOException {
        try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
            for (Path file : files.filter(name -> name.toString().endsWith(".uai"))
                    .sorted()
                    .toList()) {
                check(file);
            }
        }
    }

    private static void check(Path file) throws IOException {
        List<String> observed = words(Path.of(file + ".evid"));
        List<String> published = words(Path.of(file + ".MAR"));
        String evidence = IntStream.range(0, Integer.parseInt(observed.get(0)))
                .mapToObj(i -> "x" + observed.get(1 + 2 * i) + " = " + observed.get(2 + 2 * i))
                .collect(Collectors.joining(" and "));
        Belfry network = Belfry.load(file);
        long start = System.nanoTime();
        try {
            Map<String, Double> found = new HashMap<>();
            network.askAllVariables().given(evidence).within(PATIENCE).distribution().stream()
                    .filter(marginal -> marginal.state().equals("1"))
                    .forEach(marginal -> found.put(Bel.defaultName(marginal.variable()), marginal.probability()));
            double millis = (System.nanoTime() - start) / 1e6;
            int variables = Integer.parseInt(published.get(1));
            // Every variable has two states, so it takes three words: 2, and the two probabilities.
            double worst = IntStream.range(0, variables)
                    .mapToDouble(i ->
                            Math.abs(found.getOrDefault("x" + i, 0.0) - Double.parseDouble(published.get(4 + 3 * i))))
                    .max()
                    .orElseThrow();
            System.out.printf(
                    "%s: %d marginals in %.0f ms, greatest difference %.1e%n",
                    file.getFileName(), variables, millis, worst);
        } catch (BelfryException refusal) {
            System.out.println(file.getFileName() + ": " + refusal.getMessage());
        }
    }

    private static List<String> words(Path file) throws IOException {
        return List.of(Files.readString(file).strip().split("\\s+"));
    }
}
