package org.w3id.belfry.internal.server;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import org.apache.jena.fuseki.servlets.ServletOps;

/**
 * Who may change the data or administer the server.
 *
 * @param hasPasswords whether Fuseki has a password file, from the command line or from its configuration
 */
record Access(boolean readOnly, boolean hasPasswords, CrossSiteGuard sites) {
    static final String READ_ONLY = "This server was started with --read-only, and takes no changes.";

    private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");

    static boolean onlyReads(HttpServletRequest request) {
        return READING.contains(request.getMethod());
    }

    /** Refuses a change that nobody may make. False if Fuseki has asked the client for a password instead. */
    boolean admitsChange(HttpServletRequest request, HttpServletResponse response) {
        if (readOnly) {
            ServletOps.errorForbidden(READ_ONLY);
        }
        sites.requireTrusted(request);
        return admitsUser(request, response);
    }

    /** False if Fuseki has asked the client for a password. */
    boolean admitsUser(HttpServletRequest request, HttpServletResponse response) {
        try {
            return !hasPasswords || request.getRemoteUser() != null || request.authenticate(response);
        } catch (IOException | ServletException e) {
            ServletOps.error(HttpServletResponse.SC_UNAUTHORIZED, "This needs a user name and password (--passwd).");
            return false;
        }
    }
}
