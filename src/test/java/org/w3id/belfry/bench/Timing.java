package org.w3id.belfry.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Measurements of time, and their report as rows of a table. */
final class Timing {
    private Timing() {}

    static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    /** The processor time of this thread, which other programs disturb less. */
    static double cpuMillis(Runnable work) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long start = threads.getCurrentThreadCpuTime();
        work.run();
        return (threads.getCurrentThreadCpuTime() - start) / 1e6;
    }

    static double quantile(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted[(int) (share * (sorted.length - 1))];
    }

    static double median(int runs, Runnable work) {
        return quantile(DoubleStream.generate(() -> millis(work)).limit(runs), 0.5);
    }

    static void report(String work, double value, String baseline, double base) {
        System.out.printf(
                Locale.ROOT, "| %s | %,.2f | %s | %,.2f | %.3f |%n", work, value, baseline, base, value / base);
    }

    /** The command for the main method of a class in a new Java process. */
    static List<String> java(Class<?> main, String heap, List<?> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        arguments.forEach(argument -> command.add(argument.toString()));
        return command;
    }

    /** Runs a command to its end, and returns the last line of its output. */
    static String run(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("JAVA_OPTS", "-Xmx2g");
        try {
            Process process = builder.start();
            String last = process.inputReader().lines().reduce("", (earlier, later) -> later);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("Failed: " + command);
            }
            return last;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
