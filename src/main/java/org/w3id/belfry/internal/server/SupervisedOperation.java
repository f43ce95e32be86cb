package org.w3id.belfry.internal.server;

import org.apache.jena.fuseki.servlets.ActionService;
import org.apache.jena.fuseki.servlets.HttpAction;

/**
 * An operation under the server's rules. Whether a request is a change is decided here, after Fuseki has chosen the
 * operation, since a path, a parameter or a media type alone does not tell.
 */
final class SupervisedOperation extends ActionService {
    private final ActionService operation;
    private final boolean writes;
    private final Access access;
    private final Workload workload;

    SupervisedOperation(ActionService operation, boolean writes, Access access, Workload workload) {
        this.operation = operation;
        this.writes = writes;
        this.access = access;
        this.workload = workload;
    }

    @Override
    public void process(HttpAction action) {
        Replies.handle(action.getResponse(), () -> {
            if (!writes
                    || Access.onlyReads(action.getRequest())
                    || access.admitsChange(action.getRequest(), action.getResponse())) {
                Replies.restating(() -> workload.run(action, () -> Replies.restating(() -> operation.process(action))));
            }
        });
    }

    @Override
    public void validate(HttpAction action) {
        operation.validate(action);
    }

    @Override
    public void execute(HttpAction action) {
        operation.execute(action);
    }
}
