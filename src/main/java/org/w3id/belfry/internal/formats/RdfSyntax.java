package org.w3id.belfry.internal.formats;

import java.io.InputStream;
import java.io.Reader;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.util.Context;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.formats.text.Source;

/** One of Jena's parsers, set up to fetch nothing and to speak through the file's report. */
record RdfSyntax(Lang lang) implements Format.StreamParser {

    @Override
    public void parse(Source head, Reader text, StreamRDF out) {
        Context context = RIOT.getContext().copy().set(LangJSONLD11.JSONLD_OPTIONS, JsonLdReader.options());
        RDFParserRegistry.getFactory(lang)
                .create(lang, terms(head, context))
                .read(text, lang.equals(Lang.NQUADS) ? null : head.base(), null, out, context);
    }

    void parseBinary(InputStream bytes, Report report, StreamRDF out) {
        RDFParser.source(bytes).forceLang(lang).errorHandler(new Faults(report)).parse(out);
    }

    /** As Jena's own setup: the IRIs of N-Quads and RDF/JSON are taken as they stand. */
    private ParserProfile terms(Source source, Context context) {
        boolean quads = lang.equals(Lang.NQUADS);
        IRIxResolver resolver = IRIxResolver.create()
                .base(quads ? null : source.base())
                .resolve(!lang.equals(Lang.RDFJSON))
                .allowRelative(quads)
                .build();
        return new LenientTerms(new Faults(source.report()), resolver, context, !quads);
    }

    private record Faults(Report report) implements ErrorHandler {
        @Override
        public void warning(String message, long line, long column) {
            report.warn(line, message);
        }

        @Override
        public void error(String message, long line, long column) {
            throw report.invalid(line, message);
        }

        @Override
        public void fatal(String message, long line, long column) {
            throw report.invalid(line, message);
        }
    }
}
