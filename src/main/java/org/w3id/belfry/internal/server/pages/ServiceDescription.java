package org.w3id.belfry.internal.server.pages;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.apache.jena.atlas.web.AcceptList;
import org.apache.jena.atlas.web.MediaType;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.fuseki.server.EndpointSet;
import org.apache.jena.fuseki.server.Operation;
import org.apache.jena.fuseki.system.ConNeg;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.riot.WebContent;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** Answers a GET of a query endpoint that has no parameters, as SPARQL 1.1 Service Description asks, and any HEAD. */
final class ServiceDescription implements Filter {
    private static final String SD = "http://www.w3.org/ns/sparql-service-description#";
    private static final String FORMATS = "http://www.w3.org/ns/formats/";
    private static final List<String> RESULT_FORMATS = List.of(
            "SPARQL_Results_JSON",
            "SPARQL_Results_XML",
            "SPARQL_Results_CSV",
            "SPARQL_Results_TSV",
            "Turtle",
            "N-Triples",
            "RDF_XML",
            "JSON-LD");
    private static final AcceptList OFFERED = AcceptList.create(
            WebContent.contentTypeTurtle,
            WebContent.contentTypeRDFXML,
            WebContent.contentTypeJSONLD,
            WebContent.contentTypeNTriples);

    @Override
    public void doFilter(ServletRequest plainRequest, ServletResponse plainResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) plainRequest;
        HttpServletResponse response = (HttpServletResponse) plainResponse;
        if (request.getMethod().equals("HEAD") && isQueryEndpoint(request)) {
            // Jetty still knows the method, and leaves the body out.
            request = new HttpServletRequestWrapper(request) {
                @Override
                public String getMethod() {
                    return "GET";
                }
            };
        }
        if (!request.getMethod().equals("GET") || request.getQueryString() != null || !isQueryEndpoint(request)) {
            chain.doFilter(request, response);
            return;
        }
        String type = ConNeg.chooseContentType(request, OFFERED, MediaType.create(WebContent.contentTypeTurtle))
                .getContentTypeStr();
        Model description = describe(request.getRequestURL().toString(), serves(request, Endpoints.ENTAILED));
        response.setHeader("Vary", "Accept");
        Resources.send(
                response,
                type,
                RDFWriter.source(description)
                        .lang(RDFLanguages.contentTypeToLang(type))
                        .asString());
    }

    private static boolean isQueryEndpoint(HttpServletRequest request) {
        return serves(request, Operation.Query) || serves(request, Endpoints.ENTAILED);
    }

    /** Where the graph store shares the address, a bare GET is its request for the data. */
    private static boolean serves(HttpServletRequest request, Operation operation) {
        String path = Resources.path(request);
        DataAccessPointRegistry registry = DataAccessPointRegistry.get(request.getServletContext());
        int cut = registry.isRegistered(path) ? path.length() : path.lastIndexOf('/');
        DataAccessPoint point = cut > 0 ? registry.get(path.substring(0, cut)) : null;
        EndpointSet endpoints = point == null
                ? null
                : point.getDataService().getEndpointSet(path.substring(Math.min(cut + 1, path.length())));
        return endpoints != null
                && endpoints.get(operation) != null
                && endpoints.get(Operation.GSP_R) == null
                && endpoints.get(Operation.GSP_RW) == null;
    }

    private static Model describe(String endpoint, boolean entailed) {
        Vocabulary vocabulary = Vocabulary.read();
        Model model = ModelFactory.createDefaultModel()
                .setNsPrefix("sd", SD)
                .setNsPrefix("formats", FORMATS)
                .setNsPrefix("rdf", RDF.uri)
                .setNsPrefix("rdfs", RDFS.uri)
                .setNsPrefix("belf", vocabulary.model().getNsPrefixURI("belf"));
        Function<String, Property> sd = name -> model.createProperty(SD, name);
        Resource service = model.createResource(sd.apply("Service"))
                .addProperty(sd.apply("endpoint"), model.createResource(endpoint))
                .addProperty(sd.apply("supportedLanguage"), sd.apply("SPARQL11Query"));
        RESULT_FORMATS.forEach(
                format -> service.addProperty(sd.apply("resultFormat"), model.createResource(FORMATS + format)));
        Resource patterns = model.createResource(Endpoints.ENTAILED.getId().getURI());
        model.add(vocabulary.model().listStatements(patterns, RDFS.comment, (RDFNode) null));
        if (entailed) {
            service.addProperty(sd.apply("defaultEntailmentRegime"), patterns);
            return model.add(patterns, RDF.type, sd.apply("EntailmentRegime"));
        }
        service.addProperty(sd.apply("feature"), patterns);
        model.add(patterns, RDF.type, sd.apply("Feature"));
        for (Resource question : vocabulary.ofType("belf:Question")) {
            service.addProperty(sd.apply("propertyFeature"), question);
            model.add(question, RDF.type, sd.apply("Feature")).add(question.listProperties(RDFS.comment));
            if (FunctionRegistry.get().isRegistered(question.getURI())) {
                service.addProperty(sd.apply("extensionFunction"), question);
                model.add(question, RDF.type, sd.apply("Function"));
            }
        }
        return model;
    }
}
