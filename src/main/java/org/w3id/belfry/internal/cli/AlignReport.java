package org.w3id.belfry.internal.cli;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.riot.system.PrefixMap;
import org.semanticweb.owlapi.model.IRI;
import org.w3id.belfry.internal.align.Alignment;
import org.w3id.belfry.internal.align.Interval;
import org.w3id.belfry.internal.align.Matcher;
import org.w3id.belfry.internal.formats.mapping.SssomWriter;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.rdf.alignment.Cell;

/** Words the result of {@code align}: a table of the mappings, and a summary for people. */
final class AlignReport {
    private static final int SHOWN = 10;
    private static final MathContext DIGITS = new MathContext(12);
    private static final List<String> COLUMNS = List.of(
            "subject",
            "relation",
            "object",
            "confidence",
            "posterior",
            "low",
            "high",
            "repair",
            "group",
            "conflicts",
            "matchers",
            "subject_label",
            "object_label");

    private final Alignment alignment;
    private final List<Matcher> matchers;
    private final KnowledgeBase ontologies;
    private final PrefixMap prefixes;

    AlignReport(Alignment alignment, List<Matcher> matchers, KnowledgeBase ontologies, PrefixMap prefixes) {
        this.alignment = alignment;
        this.matchers = matchers;
        this.ontologies = ontologies;
        this.prefixes = prefixes;
    }

    void table(PrintStream out) {
        Map<Integer, List<String>> conflictsOf = new HashMap<>();
        for (int i = 0; i < alignment.conflicts().size(); i++) {
            String name = "c" + (i + 1);
            alignment
                    .conflicts()
                    .get(i)
                    .members()
                    .forEach((int member) -> conflictsOf
                            .computeIfAbsent(member, unused -> new ArrayList<>())
                            .add(name));
        }
        out.print(SssomWriter.row(COLUMNS));
        for (int i = 0; i < alignment.verdicts().size(); i++) {
            out.print(SssomWriter.row(row(alignment.verdicts().get(i), conflictsOf.getOrDefault(i, List.of()))));
        }
    }

    private List<String> row(Alignment.Verdict verdict, List<String> conflicts) {
        Cell cell = verdict.mapping().cell();
        Interval posterior = verdict.posterior();
        return List.of(
                cell.subject(),
                cell.sense().orElseThrow().name().toLowerCase(Locale.ROOT),
                cell.object(),
                cell.confidence().toPlainString(),
                verdict.exact() ? number(posterior.low(), DIGITS) : "",
                verdict.exact() ? "" : number(posterior.low(), new MathContext(6, RoundingMode.FLOOR)),
                verdict.exact() ? "" : number(posterior.high(), new MathContext(6, RoundingMode.CEILING)),
                verdict.kept() ? "keep" : "drop",
                verdict.group() == 0 ? "" : String.valueOf(verdict.group()),
                String.join(" ", conflicts),
                verdict.mapping().byMatcher().keySet().stream()
                        .map(each -> matchers.get(each).name())
                        .collect(Collectors.joining("|")),
                label(cell.subject(), cell.columns().getOrDefault("subject_label", "")),
                label(cell.object(), cell.columns().getOrDefault("object_label", "")));
    }

    private static String number(double value, MathContext digits) {
        return BigDecimal.valueOf(value).round(digits).stripTrailingZeros().toString();
    }

    private String label(String iri, String otherwise) {
        Map<IRI, List<String>> labels = ontologies.signature().labels();
        return labels.isEmpty()
                ? otherwise
                : labels.getOrDefault(IRI.create(iri), List.of(otherwise)).get(0);
    }

    void summary(PrintStream err) {
        some(
                ontologies.problems().stream().map(problem -> "warning: " + problem.message()),
                "warnings, which belfry check lists",
                err);
        matchers.stream()
                .filter(matcher -> matcher.mappings().isEmpty())
                .forEach(matcher -> err.println("warning: " + matcher.name() + " holds no mappings."));
        some(
                alignment.unsatisfiable().stream()
                        .map(type -> "The class " + name(type.getIRI().toString())
                                + " is unsatisfiable without any mapping, and is not counted."),
                "such classes",
                err);
        conflicts(true, err);
        conflicts(false, err);
        caveats(err);
        long groups = alignment.conflicts().stream()
                .mapToInt(Alignment.Conflict::group)
                .distinct()
                .count();
        long kept =
                alignment.verdicts().stream().filter(Alignment.Verdict::kept).count();
        err.println(count(alignment.verdicts().size(), "mapping") + ", " + (alignment.complete() ? "" : "at least ")
                + count(alignment.conflicts().size(), "conflict") + " in " + count(groups, "group")
                + ". The repair keeps "
                + count(kept, "mapping") + " and drops "
                + String.format(Locale.ROOT, "%,d.", alignment.verdicts().size() - kept));
    }

    private void conflicts(boolean certain, PrintStream err) {
        List<Alignment.Conflict> all = alignment.conflicts();
        int[] chosen = IntStream.range(0, all.size())
                .filter(i -> all.get(i).certain() == certain)
                .toArray();
        Arrays.stream(chosen).limit(SHOWN).forEach(i -> {
            err.println("Conflict c" + (i + 1) + (certain ? ", of certain mappings:" : ":"));
            all.get(i)
                    .members()
                    .forEach((int member) ->
                            err.println("  " + line(alignment.verdicts().get(member))));
        });
        more(chosen.length, "conflicts" + (certain ? " of certain mappings" : "") + ", which the table lists", err);
    }

    private String line(Alignment.Verdict verdict) {
        Cell cell = verdict.mapping().cell();
        return (verdict.kept() ? "keep " : "drop ") + name(cell.subject()) + " "
                + cell.sense().orElseThrow().symbol() + " " + name(cell.object()) + " ("
                + cell.confidence().toPlainString() + ")";
    }

    private String name(String iri) {
        return Objects.requireNonNullElse(prefixes.abbreviate(iri), "<" + iri + ">");
    }

    private void caveats(PrintStream err) {
        if (alignment.conflicts().stream().anyMatch(Alignment.Conflict::certain)) {
            err.println("Certain mappings conflict. The posteriors and the repair give up as few of them as they can.");
        }
        long bounded = alignment.verdicts().stream()
                .filter(verdict -> !verdict.exact())
                .count();
        if (bounded > 0) {
            err.println((alignment.complete()
                            ? "Some groups are too hard to finish"
                            : "The conflicts are too many to find them all")
                    + ", so the table has bounds in place of the posteriors of " + count(bounded, "mapping") + ".");
        }
        long sampled = alignment.verdicts().stream()
                .filter(verdict -> verdict.posterior().basis() == Interval.Basis.SAMPLED)
                .count();
        if (sampled > 0) {
            err.println("The bounds of " + count(sampled, "mapping") + " are from a sample of worlds. Each pair holds"
                    + " with a confidence of " + Interval.CONFIDENCE + ".");
        }
        if (!alignment.likeliest()) {
            err.println("The repair is coherent, but it is not proved to be the likeliest.");
        }
    }

    private static void some(Stream<String> lines, String rest, PrintStream err) {
        List<String> all = lines.toList();
        all.stream().limit(SHOWN).forEach(err::println);
        more(all.size(), rest, err);
    }

    private static void more(int total, String rest, PrintStream err) {
        if (total > SHOWN) {
            err.println(String.format(Locale.ROOT, "There are %,d more %s.", total - SHOWN, rest));
        }
    }

    private static String count(long number, String noun) {
        return CheckCommand.count(number, noun);
    }
}
