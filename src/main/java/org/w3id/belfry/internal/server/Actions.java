package org.w3id.belfry.internal.server;

import java.time.Duration;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.riot.web.HttpNames;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.sparql.Policy;
import org.w3id.belfry.internal.sparql.Requests;

/** What the operations have in common. */
final class Actions {
    private Actions() {}

    /**
     * The server's time limit, or the request's {@code timeout} if that is shorter. Fuseki also allows two numbers, for
     * the first row and for all; as rows are held back until the last, the second one counts.
     */
    static Duration timeLimit(HttpAction action, Duration longest) {
        String parameter = action.getRequestParameter(HttpNames.paramTimeout);
        if (parameter == null) {
            return longest;
        }
        String seconds = parameter.substring(parameter.indexOf(',') + 1).strip();
        if (!seconds.matches("-?\\d{1,9}(\\.\\d+)?")) {
            throw Refusals.invalid("The timeout parameter must be a number of seconds, not \"" + parameter + "\".");
        }
        Duration asked = Duration.ofMillis((long) Math.ceil(Double.parseDouble(seconds) * 1000));
        boolean shorter = longest.equals(Requests.UNLIMITED) || asked.compareTo(longest) < 0;
        return asked.compareTo(Duration.ZERO) > 0 && shorter ? asked : longest;
    }

    /** Makes a change in a transaction of its own: all of it, or nothing. */
    static void write(HttpAction action, Runnable change) {
        Writers.inTurn(action.getDataset(), Policy.budget(action.getContext()), () -> transact(action, change));
    }

    private static void transact(HttpAction action, Runnable change) {
        action.beginWrite();
        boolean committed = false;
        try {
            change.run();
            action.commit();
            committed = true;
        } finally {
            if (!committed) {
                action.abortSilent();
            }
        }
    }
}
