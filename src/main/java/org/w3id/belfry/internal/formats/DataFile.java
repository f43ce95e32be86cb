package org.w3id.belfry.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.system.StreamRDF;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formats.bayes.BayesNet;
import org.w3id.belfry.internal.formats.bayes.GraphNet;
import org.w3id.belfry.internal.formats.bayes.NetWriter;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.limit.Budget;

/** A file that is to get some data, whole or not at all, in the format that its extension names. */
public final class DataFile {
    private final Path name;
    private final OutputFile target;
    private final @Nullable Format format;

    /** Null if the format holds only a network. */
    private final @Nullable Lang lang;

    /** Refuses at once what could never be written, such as one of the inputs. */
    public DataFile(Path name, List<Path> inputs) {
        this.name = name;
        target = new OutputFile(name, inputs);
        format = Format.hinted(name.toString(), null).orElse(null);
        boolean network = format == Format.BIF
                || format == Format.XMLBIF
                || Format.extension(name.toString()).equals("xml");
        lang = network ? null : RdfOutput.syntax(name);
    }

    boolean holdsOnlyNetwork() {
        return lang == null;
    }

    /** Writes what is sent, or refuses if the format would lose some of it. */
    public void write(Consumer<StreamRDF> data, Budget budget) {
        try (Report report = new Report(name.toString())) {
            write(data, report, budget);
        }
    }

    void write(Consumer<StreamRDF> data, Report report, Budget budget) {
        RdfOutput rdf = new RdfOutput(report);
        data.accept(rdf);
        Lang syntax = lang;
        if (syntax == null) {
            write(GraphNet.read(rdf.onlyTriples(), report, budget), report);
        } else {
            target.replace(bytes -> rdf.write(bytes, syntax), written -> rdf.verify(written, syntax, budget));
        }
    }

    void write(BayesNet net, Report report) {
        String text = format == Format.BIF ? NetWriter.bif(net) : NetWriter.xmlBif(net, report);
        target.replace(bytes -> bytes.write(text.getBytes(UTF_8)), written -> {});
    }
}
