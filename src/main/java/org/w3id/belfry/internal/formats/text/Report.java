package org.w3id.belfry.internal.formats.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.limit.Refusals;

/** Words the errors and warnings of one file. It logs the first few warnings, and when closed the number of the rest. */
public final class Report implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Report.class);
    private static final int WARNINGS_SHOWN = 5;
    private static final int LONGEST_CAUSE = 500;
    private static final int MOST_KINDS = 1000;

    private final String fileName;
    private final Logger log;
    private final List<String> shown = new ArrayList<>();
    private final Set<String> kinds = new HashSet<>();
    private long warnings;

    /** Starts the report on a file. */
    public Report(String fileName) {
        this(fileName, LOG);
    }

    private Report(String fileName, Logger log) {
        this.fileName = fileName;
        this.log = log;
    }

    /** A report that drops its warnings, for data that has been warned of already. */
    public static Report silent(String fileName) {
        return new Report(fileName, NOPLogger.NOP_LOGGER);
    }

    /** The name of the file, as the user knows it. */
    public String fileName() {
        return fileName;
    }

    /** A refusal that names the file and the line, which is left out unless it is positive. */
    public BelfryException invalid(long line, @Nullable String cause) {
        return Refusals.invalid(message(line, cause));
    }

    /** A refusal for a fault that a library noticed first. */
    public BelfryException invalid(long line, @Nullable String cause, Throwable origin) {
        return Refusals.invalid(message(line, cause), origin);
    }

    /** Notes something that was read, but perhaps not as its author meant. */
    public void warn(long line, String cause) {
        if (++warnings <= WARNINGS_SHOWN) {
            shown.add(message(line, cause));
            log.warn("{}", shown.get(shown.size() - 1));
        }
    }

    /** Warns, unless a warning of this kind has been given. */
    public void warnOnce(String kind, long line, Supplier<String> cause) {
        if (kinds.size() < MOST_KINDS && kinds.add(kind)) {
            warn(line, cause.get());
        }
    }

    /** The first few warnings, and then one that counts the rest. */
    public List<String> warnings() {
        return Stream.concat(shown.stream(), rest().stream()).toList();
    }

    @Override
    public void close() {
        rest().ifPresent(count -> log.warn("{}", count));
    }

    private Optional<String> rest() {
        return warnings > WARNINGS_SHOWN
                ? Optional.of(message(0, (warnings - WARNINGS_SHOWN) + " more warnings are not shown"))
                : Optional.empty();
    }

    /** Libraries quote the input at any length and list what they expected line by line; a message is one line. */
    private String message(long line, @Nullable String cause) {
        String text = cause == null ? "The file is malformed" : cause;
        if (text.length() > LONGEST_CAUSE) {
            text = text.substring(0, LONGEST_CAUSE) + "...";
        }
        text = text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
        return fileName + (line > 0 ? ", line " + line : "") + ": " + text + (text.endsWith(".") ? "" : ".");
    }
}
