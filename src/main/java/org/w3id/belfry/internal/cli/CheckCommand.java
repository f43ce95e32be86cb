package org.w3id.belfry.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.jena.sparql.core.DatasetGraph;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "List the errors and warnings in a knowledge base.")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "The files that together make the knowledge base.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--engines", description = "Also say which axioms need which engine.")
    boolean engines;

    @Override
    public Integer call() {
        DatasetGraph dataset = load(files);
        KnowledgeBase read = KnowledgeBaseReader.read(dataset, budget());
        List<Problem> problems = new Reasoner(read).problems(budget());
        for (Problem problem : problems) {
            out().println((problem.isError() ? "error: " : "warning: ") + problem.message());
        }
        long errors = problems.stream().filter(Problem::isError).count();
        if (engines && errors == 0) {
            new EngineReport(read, dataset.prefixes().getMapping(), out(), budget()).print();
        }
        out().println(count(read.axiomCount(), "axiom") + ", " + count(errors, "error") + ", "
                + count(problems.size() - errors, "warning") + ".");
        return errors == 0 ? ExitCode.OK : Main.REFUSED;
    }

    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
