package org.w3id.belfry.internal.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formats.DataFile;
import org.w3id.belfry.internal.learn.Learner;
import org.w3id.belfry.internal.learn.LearningOptions;
import org.w3id.belfry.internal.learn.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "learn", description = "Learn tables, coins and parameters from observations.")
final class LearnCommand extends Subcommand {
    private static final int CHANGES_SHOWN = 10;
    private static final MathContext DIGITS_SHOWN = new MathContext(4);

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "The files that together make the knowledge base.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--observations",
            paramLabel = "FILE",
            required = true,
            description = "CSV or TSV, with a row for each observed world. A heading is a variable, an event, or one"
                    + " of the words event and count.")
    Path observations = Path.of("");

    @Option(
            names = "--output",
            paramLabel = "FILE",
            required = true,
            description = "Gets the knowledge base with the new numbers, in any format that convert writes.")
    Path output = Path.of("");

    @Option(
            names = "--prior",
            paramLabel = "N",
            description = "How many observations' weight the stated numbers have. The default is 1.")
    double prior = LearningOptions.DEFAULT.prior();

    @Option(
            names = "--only",
            paramLabel = "NAME",
            description = "Learn only this variable, coin or parameter. May be repeated.")
    List<String> only = new ArrayList<>();

    @Option(
            names = "--fixed",
            paramLabel = "NAME",
            description = "Leave this variable, coin or parameter as it is. May be repeated.")
    List<String> fixed = new ArrayList<>();

    @Option(
            names = "--given",
            paramLabel = "EVENT",
            description = "Evidence that the queries will have too, such as 'consistent'.")
    String given = LearningOptions.DEFAULT.given();

    @Option(names = "--test", paramLabel = "FILE", description = "More observations, which are only scored.")
    @Nullable
    Path test;

    @Override
    public Integer call() {
        LearningOptions options = usage(() -> new LearningOptions(prior, only, fixed, given, test));
        List<Path> inputs = new ArrayList<>(files);
        inputs.add(observations);
        Optional.ofNullable(test).ifPresent(inputs::add);
        DataFile target = new DataFile(output, inputs);
        Outcome outcome;
        try (StatusLine status = new StatusLine(err())) {
            status.show("Reading the knowledge base");
            outcome = Learner.learn(load(files), observations, options, status::show, budget());
            status.show("Writing " + output.getFileName());
            target.write(outcome.data()::sendTo, budget());
        }
        report(outcome);
        return ExitCode.OK;
    }

    private void report(Outcome outcome) {
        outcome.warnings().forEach(warning -> err().println("warning: " + warning));
        report(outcome.training());
        outcome.test().ifPresent(this::report);
        List<Outcome.Change> changes = outcome.changes();
        err().printf(
                        Locale.ROOT,
                        "Numbers that moved: %,d%s%n",
                        changes.size(),
                        changes.size() > CHANGES_SHOWN ? ", most of all these" : "");
        changes.stream()
                .limit(CHANGES_SHOWN)
                .forEach(change -> err().printf(
                                "  %6s -> %-6s  %s%n", shown(change.before()), shown(change.after()), change.name()));
    }

    private void report(Outcome.Fit fit) {
        err().printf(
                        Locale.ROOT,
                        "Log-likelihood of %s (%s observed): %.4f before, %.4f after%n",
                        fit.file(),
                        NumberFormat.getInstance(Locale.ROOT).format(fit.observations()),
                        fit.before(),
                        fit.after());
    }

    private static String shown(double probability) {
        return new BigDecimal(probability, DIGITS_SHOWN).stripTrailingZeros().toString();
    }
}
