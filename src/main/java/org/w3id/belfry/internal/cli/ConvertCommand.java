package org.w3id.belfry.internal.cli;

import java.nio.file.Path;
import org.w3id.belfry.internal.formats.Conversion;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Write an ontology or a network in another format.")
final class ConvertCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "IN", description = "A file in any format that Belfry reads.")
    Path input = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description =
                    "The file to write: .ttl, .trig, .nt, .nq, .rdf or .jsonld, or for a network .bif or .xmlbif.")
    Path output = Path.of("");

    @Override
    public Integer call() {
        Conversion.convert(input, output, documents(), budget());
        return ExitCode.OK;
    }
}
