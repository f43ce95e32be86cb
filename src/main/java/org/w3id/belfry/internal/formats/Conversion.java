package org.w3id.belfry.internal.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.limit.Budget;

/** Writes a file again in another format, or refuses if that would lose something. */
public final class Conversion {
    private Conversion() {}

    /** Converts to the format that the output's extension names. On a refusal the output is left as it was. */
    public static void convert(Path in, Path out, Budget budget) {
        convert(in, out, new Documents(null, Map.of(), budget), budget);
    }

    /** Converts a file that the given documents read, as they do a table with a namespace of its own. */
    public static void convert(Path in, Path out, Documents documents, Budget budget) {
        try (Report report = new Report(in.toString())) {
            DataFile target = new DataFile(out, List.of(in));
            documents.open(in, report, document -> {
                if (target.holdsOnlyNetwork() && document.parser() instanceof Format.NetworkParser parser) {
                    target.write(parser.reader().apply(document.source()), report);
                } else {
                    target.write(document::sendTo, report, budget);
                }
            });
        }
    }
}
