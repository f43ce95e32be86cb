package org.w3id.belfry.internal.server;

import org.apache.jena.fuseki.servlets.GSP_RW;
import org.apache.jena.fuseki.servlets.GraphTarget;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;

/** The Graph Store Protocol, with Belfry's formats. The prefixes belong to the dataset, and outlive any one graph. */
final class GraphStoreOperation extends GSP_RW {
    private final Downloads downloads = new Downloads();

    @Override
    protected void doGet(HttpAction action) {
        downloads.doGet(action);
    }

    @Override
    protected void doPutPostQuads(HttpAction action, boolean replace) {
        Upload.toDataset(action, replace);
    }

    @Override
    protected void doPutPostGSP(HttpAction action, boolean replace) {
        Upload.toGraph(action, replace);
    }

    @Override
    protected void execDeleteGSP(HttpAction action) {
        Actions.write(action, () -> {
            GraphTarget target = GraphTarget.determineTargetGSP(action.getActiveDSG(), action);
            if (target.isUnion()) {
                ServletOps.errorBadRequest("The union graph cannot be deleted.");
            } else if (target.isDefault()) {
                target.graph().clear();
            } else if (target.exists()) {
                target.dataset().removeGraph(target.graphName());
            } else {
                ServletOps.errorNotFound("There is no graph " + target.label() + ".");
            }
        });
        ServletOps.successNoContent(action);
    }
}
