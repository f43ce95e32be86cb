package org.w3id.belfry.internal.server;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.atlas.web.MediaType;
import org.apache.jena.fuseki.DEF;
import org.apache.jena.fuseki.Fuseki;
import org.apache.jena.fuseki.servlets.ActionLib;
import org.apache.jena.fuseki.servlets.GSP_R;
import org.apache.jena.fuseki.servlets.GraphTarget;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.fuseki.system.ConNeg;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.web.HttpNames;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExecResult;
import org.apache.jena.web.HttpSC;
import org.w3id.belfry.internal.formats.RdfXml;
import org.w3id.belfry.internal.formats.Reifications;

/** The reading half of the Graph Store Protocol. A syntax without triple terms gets reifications in their place. */
final class Downloads extends GSP_R {
    /** The media types and Fuseki's short names of RDF/XML, JSON-LD and RDF/JSON. */
    private static final Pattern WITHOUT_TRIPLE_TERMS = Pattern.compile("(?i)json|^xml$|rdf\\+xml|application/xml");

    /** The result of a query, as the syntax that the request asks for can hold it. */
    static QueryExecResult fitting(QueryExecResult result, HttpAction action) {
        if (!result.isDataset() && !result.isGraph()) {
            return result;
        }
        String syntax = Stream.of(
                        HttpNames.paramForceAccept,
                        HttpNames.paramOutput1,
                        HttpNames.paramOutput2,
                        HttpNames.paramOutput3)
                .map(action::getRequestParameter)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> String.valueOf(
                        ConNeg.chooseContentType(action.getRequest(), DEF.constructOffer, DEF.acceptTurtle)));
        DatasetGraph data = result.isGraph() ? DatasetGraphFactory.wrap(result.graph()) : result.dataset();
        return WITHOUT_TRIPLE_TERMS.matcher(syntax).find()
                ? new QueryExecResult(Reifications.fitting(data, Lang.RDFXML))
                : result;
    }

    @Override
    protected void doGet(HttpAction action) {
        boolean whole = isQuads(action);
        MediaType type = whole ? ActionLib.contentNegotationQuads(action) : ActionLib.contentNegotationRDF(action);
        Lang lang = RDFLanguages.contentTypeToLang(type.getContentTypeStr());
        if (lang == null || Reifications.hasTripleTerms(lang) || (whole && !RDFLanguages.isQuads(lang))) {
            super.doGet(action);
            return;
        }
        ActionLib.setCommonHeaders(action);
        action.beginRead();
        try {
            DatasetGraph data = Reifications.fitting(whole ? decideDataset(action) : graph(action), lang);
            send(action, lang, written(data, lang));
        } finally {
            action.endRead();
        }
    }

    private DatasetGraph graph(HttpAction action) {
        DatasetGraph dataset = decideDataset(action);
        GraphTarget target = GraphTarget.determineTargetGSP(dataset, action);
        if (!target.exists()) {
            ServletOps.errorNotFound("No such graph: " + target.label());
        }
        return DatasetGraphFactory.wrap(target.graph());
    }

    /** These writers may fail halfway, and by then the status would have been sent. */
    private static ByteArrayOutputStream written(DatasetGraph data, Lang lang) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            if (lang.equals(Lang.RDFXML)) {
                RdfXml.write(data.getDefaultGraph(), RDFFormat.RDFXML_PLAIN, bytes);
            } else if (RDFLanguages.isQuads(lang)) {
                RDFDataMgr.write(bytes, data, lang);
            } else {
                RDFDataMgr.write(bytes, data.getDefaultGraph(), lang);
            }
        } catch (JenaException e) {
            ServletOps.error(
                    HttpSC.NOT_ACCEPTABLE_406,
                    lang.getLabel() + " cannot hold " + e.getMessage() + ". Ask for text/turtle or application/trig.");
        }
        return bytes;
    }

    private static void send(HttpAction action, Lang lang, ByteArrayOutputStream bytes) {
        ServletOps.success(action);
        action.setResponseContentType(lang.getContentType().toHeaderString());
        action.setResponseContentLength(bytes.size());
        try {
            bytes.writeTo(action.getResponseOutputStream());
        } catch (IOException e) {
            Fuseki.actionLog.debug("The client has left", e);
        }
    }
}
