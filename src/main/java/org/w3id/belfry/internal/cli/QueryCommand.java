package org.w3id.belfry.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExecResult;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.sparql.Requests;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "query",
        description = "Answer one SPARQL query about some files.",
        customSynopsis = {
            "belfry query --data FILE... (--query FILE | 'SPARQL') [--format text|csv|tsv|json]",
            "                    [--entailed [--given EVENT] [--at-least P]]"
        },
        footer = {"", "The prefixes rdf, rdfs, owl, xsd, bel, belf and those of the data need no declaration."})
final class QueryCommand extends Subcommand {
    @Option(
            names = "--data",
            paramLabel = "FILE",
            arity = "1..*",
            required = true,
            description = "Ontologies, networks or other data, gzipped or not.")
    List<String> data = new ArrayList<>();

    @Option(names = "--query", paramLabel = "FILE", description = "A file that holds the query.")
    @Nullable
    Path queryFile;

    @Parameters(paramLabel = "SPARQL", arity = "0..1", description = "The query itself.")
    @Nullable
    String sparql;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (the default), csv, tsv or json. CONSTRUCT and DESCRIBE give Turtle.")
    ResultFormat format = ResultFormat.TEXT;

    @Option(
            names = "--entailed",
            description = "Answer a query that has no belf: term on what is entailed, with a last column ?probability.")
    boolean entailed;

    @Option(names = "--given", paramLabel = "EVENT", description = "With --entailed: evidence, such as 'consistent'.")
    @Nullable
    String given;

    @Option(names = "--at-least", paramLabel = "P", description = "With --entailed: the least probability of a row.")
    @Nullable
    String atLeast;

    @Mixin
    ServiceOption services = new ServiceOption();

    @Override
    public Integer call() {
        Context context = services.policy(this).into(ARQ.getContext().copy());
        if (!entailed && (given != null || atLeast != null)) {
            throw misuse(
                    "--given and --at-least go with --entailed. A belf: question takes belf:given and belf:atLeast.");
        }
        Options options = Requests.options(given, atLeast);
        String text = takeQuery();
        DatasetGraph dataset = load(data.stream().map(Path::of).toList());
        Map<String, String> prefixes = Requests.withWellKnown(dataset.prefixes().getMapping());
        Path base = queryFile == null ? Path.of("") : queryFile;
        Query query = Requests.parseQuery(text, base.toAbsolutePath().toUri().toString(), prefixes);
        Set<Reasoner> used = new LinkedHashSet<>();
        context.set(Requests.REASONER_OBSERVER, (Consumer<Reasoner>) used::add);
        try {
            QueryExecResult result = entailed
                    ? Requests.entailed(query, options, dataset, context, Requests.UNLIMITED)
                    : Requests.query(query, dataset, context, Requests.UNLIMITED);
            format.write(result, query, out());
        } finally {
            used.forEach(this::warnOfConflict);
        }
        return ExitCode.OK;
    }

    /** A query that stands right after the data files has been taken for one of them. */
    private String takeQuery() {
        if (queryFile != null && sparql != null) {
            throw misuse("Give either --query FILE or the query itself, not both.");
        }
        if (queryFile != null) {
            return read(queryFile);
        }
        if (sparql != null) {
            return sparql;
        }
        String last = data.get(data.size() - 1);
        if (last.endsWith(".rq")) {
            throw misuse("Give the file of the query as --query " + last + ".");
        }
        if (data.size() < 2
                || !last.matches("(?s).*[\\s{<].*")
                || Path.of(last).toFile().exists()) {
            throw misuse("Give a query, in quotes or as --query FILE.");
        }
        return data.remove(data.size() - 1);
    }

    private static String read(Path file) {
        try {
            return Files.readString(file).replaceFirst("^\uFEFF", "");
        } catch (IOException e) {
            throw Refusals.invalid(
                    file + (Files.exists(file) ? ": The file cannot be read as UTF-8." : ": There is no such file."),
                    e);
        }
    }
}
