package org.w3id.belfry.internal.server;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.apache.commons.fileupload2.core.FileItemInput;
import org.apache.commons.fileupload2.core.FileItemInputIterator;
import org.apache.commons.fileupload2.jakarta.servlet6.JakartaServletFileUpload;
import org.apache.commons.fileupload2.jakarta.servlet6.JakartaServletRequestContext;
import org.apache.jena.atlas.json.JsonArray;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.fuseki.servlets.ActionLib;
import org.apache.jena.fuseki.servlets.GraphTarget;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.fuseki.system.UploadDetails;
import org.apache.jena.graph.Graph;
import org.apache.jena.irix.IRIs;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.web.HttpSC;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.sparql.Policy;
import org.w3id.belfry.internal.store.Batch;

/** The documents of one PUT or POST, as its body or as the files of a form, in any format that Belfry reads. */
final class Upload {
    private final HttpAction action;
    private final Budget budget;
    private final Batch batch;
    private final JsonArray warnings = new JsonArray();
    private final Documents documents;

    private Upload(HttpAction action) {
        this.action = action;
        budget = Policy.budget(action.getContext());
        batch = new Batch(budget);
        DatasetGraph dataset = action.getDataset();
        Writers.awaitCompaction(dataset, budget);
        documents = new Documents(
                action.getRequestParameter(UploadParameters.BASE),
                action.getTransactional().calculateRead(() -> dataset.prefixes().getMappingCopy()),
                budget);
    }

    /** Stores the documents in the dataset, each statement in the graph that the document gives it. */
    static void toDataset(HttpAction action, boolean replace) {
        Replies.restating(() -> read(action).storeInDataset(replace));
    }

    /** Stores the documents in the graph that the request names. */
    static void toGraph(HttpAction action, boolean replace) {
        Replies.restating(() -> read(action).storeInGraph(replace));
    }

    private static Upload read(HttpAction action) {
        Upload upload = new Upload(action);
        try {
            InputStream body = new Body(action, Limit.UPLOAD_SIZE);
            String mediaType = action.getRequestContentType();
            if (mediaType != null && mediaType.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
                upload.readForm(body);
            } else {
                upload.readDocument("The request's body", mediaType, body);
            }
        } catch (IOException e) {
            throw Body.unreadable(e);
        }
        upload.documents.finish().forEach(upload.warnings::add);
        return upload;
    }

    private void readForm(InputStream body) throws IOException {
        FileItemInputIterator parts = new JakartaServletFileUpload<>()
                .getItemIterator(new JakartaServletRequestContext(action.getRequest()) {
                    @Override
                    public InputStream getInputStream() {
                        return body;
                    }
                });
        if (!parts.hasNext()) {
            throw Refusals.invalid("The upload holds no file.");
        }
        while (parts.hasNext()) {
            FileItemInput part = parts.next();
            if (part.isFormField()) {
                throw Refusals.invalid("The form field \"" + part.getFieldName() + "\" is not a file."
                        + (UploadParameters.BASE.equals(part.getFieldName()) ? " Put ?base= in the address." : ""));
            }
            readDocument(part.getName(), part.getContentType(), part.getInputStream());
        }
    }

    private void readDocument(String name, @Nullable String mediaType, InputStream bytes) throws IOException {
        documents.add(name, mediaType, bytes, ActionLib.wholeRequestURL(action.getRequest()), batch);
    }

    private void storeInDataset(boolean replace) {
        Actions.write(action, () -> {
            DatasetGraph dataset = action.getActiveDSG();
            if (replace) {
                dataset.clear();
            }
            batch.forEach(dataset::add);
            batch.addPrefixesTo(dataset);
        });
        reply(HttpSC.OK_200);
    }

    private void storeInGraph(boolean replace) {
        if (!batch.quads().stream().allMatch(Quad::isDefaultGraph)) {
            throw Refusals.invalid("The upload has named graphs of its own, so it cannot go into one graph. "
                    + "Send it without a graph name.");
        }
        boolean[] existed = new boolean[1];
        Actions.write(action, () -> {
            GraphTarget target = target();
            existed[0] = target.exists();
            Graph graph = target.graph();
            if (replace) {
                graph.clear();
            }
            batch.forEach(quad -> graph.add(quad.asTriple()));
            batch.addPrefixesTo(target.dataset());
        });
        reply(existed[0] ? HttpSC.OK_200 : HttpSC.CREATED_201);
    }

    private GraphTarget target() {
        GraphTarget target = GraphTarget.determineTargetGSP(action.getActiveDSG(), action);
        if (target.isUnion() || Quad.isUnionGraph(target.graphName())) {
            throw Refusals.invalid("Nothing can be uploaded to the union graph.");
        }
        if (!target.isDefault() && !IRIs.check(target.graphName().getURI())) {
            throw Refusals.invalid("The graph name \"" + target.graphName().getURI() + "\" is not an IRI.");
        }
        return target;
    }

    private void reply(int status) {
        List<Quad> quads = batch.quads();
        long triples = quads.stream().filter(Quad::isDefaultGraph).count();
        JsonObject details = UploadDetails.detailsJson(quads.size(), triples, quads.size() - triples)
                .getAsObject();
        details.put("warnings", warnings);
        ServletOps.success(action, status);
        ServletOps.sendJson(action, details);
    }
}
