package org.w3id.belfry.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.jena.riot.Lang;
import org.w3id.belfry.internal.formats.mapping.AlignmentXmlWriter;
import org.w3id.belfry.internal.formats.mapping.SssomWriter;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.rdf.alignment.Cell;
import org.w3id.belfry.internal.rdf.vocabulary.Align;

/** A file for mappings, in the format that its extension names. */
public final class AlignmentOutput {
    private final Path name;
    private final String extension;
    private final OutputFile file;

    /** Refuses at once a file that could never be written, or that is one of the inputs. */
    public AlignmentOutput(Path name, List<Path> inputs) {
        this.name = name;
        extension = Format.extension(name.toString());
        if (!List.of("tsv", "rdf", "xml", "ttl").contains(extension)) {
            throw Refusals.invalid(name + ": The extension names no format for mappings. Use .tsv for SSSOM,"
                    + " .rdf for the Alignment API or .ttl for Turtle.");
        }
        file = new OutputFile(name, inputs);
    }

    /**
     * Replaces the file.
     *
     * @param plain what a format gets that has no variables
     * @param merged what Turtle gets
     */
    public void write(List<Cell> plain, MappingSet merged, Map<String, String> prefixes) {
        OutputFile.Content content =
                switch (extension) {
                    case "ttl" -> bytes -> turtle(merged, prefixes).write(bytes, Lang.TURTLE);
                    case "tsv" ->
                        bytes -> bytes.write(SssomWriter.text(plain, prefixes).getBytes(UTF_8));
                    default ->
                        bytes -> bytes.write(AlignmentXmlWriter.text(plain).getBytes(UTF_8));
                };
        file.replace(content, written -> {});
    }

    private RdfOutput turtle(MappingSet merged, Map<String, String> prefixes) {
        RdfOutput rdf = new RdfOutput(Report.silent(name.toString()));
        prefixes.forEach(rdf::prefix);
        rdf.prefix("align", Align.NS);
        merged.sendTo(rdf);
        return rdf;
    }
}
