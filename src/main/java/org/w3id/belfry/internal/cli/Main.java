package org.w3id.belfry.internal.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.sys.JenaSystem;
import org.w3id.belfry.BelfryException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code belfry} command: its streams, its exit status and its way of reporting faults. */
@Command(
        name = "belfry",
        description = "Says how probable a consequence of an OWL ontology is, in SPARQL.",
        subcommands = {
            ServeCommand.class,
            QueryCommand.class,
            CheckCommand.class,
            ConvertCommand.class,
            MaterializeCommand.class,
            AlignCommand.class,
            LearnCommand.class,
            CompletionCommand.class
        },
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Main.Release.class,
        footer = {
            "",
            "To begin: ./belfry serve --mem examples/roads.ttl",
            "Each command has its own --help. Exit status: 0 success, 1 bad data or query, 2 bad usage."
        })
public final class Main {
    /** The exit status for bad data or a bad query. */
    static final int REFUSED = 1;

    private static final int BUFFER_BYTES = 1 << 16;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.",
            order = 100)
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(
            names = "--stack-trace",
            scope = ScopeType.INHERIT,
            description = "Show where in Belfry an error arose.",
            order = 99)
    boolean stackTrace;

    private final PrintStream out;
    private final PrintStream err;

    private Main(OutputStream out, OutputStream err) {
        this.out = new PrintStream(new BufferedOutputStream(out, BUFFER_BYTES), false, StandardCharsets.UTF_8);
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    }

    /** Runs a command and exits. */
    public static void main(String[] arguments) {
        System.exit(run(new FileOutputStream(FileDescriptor.out), System.err, arguments));
    }

    /** Runs a command on the given streams, which get UTF-8, and returns its exit status. */
    public static int run(OutputStream out, OutputStream err, String... arguments) {
        return new Main(out, err).execute(arguments);
    }

    /** Where results go. */
    PrintStream out() {
        return out;
    }

    /** Where all else goes. */
    PrintStream err() {
        return err;
    }

    private int execute(String... arguments) {
        int status = new CommandLine(this)
                .setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(err, true, StandardCharsets.UTF_8))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler((fault, unused) -> misused(fault))
                .setExecutionExceptionHandler((fault, command, parsed) -> failed(fault))
                .setExecutionStrategy(this::dispatch)
                .execute(helpAsOption(arguments));
        if (out.checkError() && status == ExitCode.OK) {
            err.println("The output could not be written in full.");
            return REFUSED;
        }
        return status;
    }

    /** Many tools take "help serve" for "serve --help". */
    private static String[] helpAsOption(String... arguments) {
        return arguments.length > 0 && arguments[0].equals("help")
                ? Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help"))
                        .toArray(String[]::new)
                : arguments;
    }

    private int dispatch(ParseResult parsed) {
        Integer helped = CommandLine.executeHelpRequest(parsed);
        if (helped != null) {
            return helped;
        }
        if (!parsed.hasSubcommand()) {
            parsed.commandSpec().commandLine().usage(err);
            return ExitCode.USAGE;
        }
        try {
            JenaSystem.init();
            return new RunLast().execute(parsed);
        } catch (OutOfMemoryError e) {
            err.println("Belfry ran out of memory. Give it more, as with JAVA_OPTS=-Xmx8g.");
            return REFUSED;
        } catch (StackOverflowError e) {
            return failed(e);
        }
    }

    private int misused(ParameterException fault) {
        Set<String> commands = fault.getCommandLine().getSubcommands().keySet();
        if (fault instanceof UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()
                && !commands.isEmpty()) {
            err.println("There is no command \"" + unmatched.getUnmatched().get(0) + "\". The commands are "
                    + String.join(", ", commands) + ".");
        } else {
            err.println(fault.getMessage());
            UnmatchedArgumentException.printSuggestions(fault, err);
        }
        err.println("See '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    private int failed(Throwable fault) {
        err.println(
                fault instanceof BelfryException
                        ? fault.getMessage()
                        : "Belfry itself has failed (--stack-trace shows where): " + fault);
        if (stackTrace) {
            fault.printStackTrace(err);
        }
        return REFUSED;
    }

    static final class Release implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String number = Main.class.getPackage().getImplementationVersion();
            return new String[] {"Belfry " + (number == null ? "(unpackaged)" : number)};
        }
    }
}
