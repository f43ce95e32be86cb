package org.w3id.belfry.internal.server;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.jspecify.annotations.Nullable;

/** Keeps the pages of other sites from using a visitor's browser to reach the server. */
final class CrossSiteGuard {
    private static final String ANY = "*";

    /** No other site can have such a name point to this server, so a page under one is the server's own. */
    private static final Pattern OWN_NAME = Pattern.compile("(.+\\.)?localhost\\.?|\\d+(\\.\\d+){3}|\\[.*]");

    private final Set<String> origins;
    private final Set<String> names;
    private final String host;
    private final boolean checksName;

    CrossSiteGuard(Settings settings) {
        origins = settings.access().origins();
        names = settings.access().names();
        host = settings.host();
        checksName = settings.isLoopback() || !names.isEmpty();
    }

    /** Refuses a foreign name or origin, and else sets the headers that tell a browser what it may do. */
    void check(HttpServletRequest request, HttpServletResponse response) {
        if (checksName) {
            requireOwn(request.getServerName().toLowerCase(Locale.ROOT));
        }
        response.setHeader("X-Frame-Options", "SAMEORIGIN");
        response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
        if (!origins.isEmpty()) {
            response.addHeader("Vary", "Origin");
        }
        String origin = foreignOrigin(request);
        if (origin == null) {
            return;
        }
        if (!origins.contains(origin) && !origins.contains(ANY)) {
            ServletOps.errorForbidden(
                    "Pages of " + origin + " may not use this server. To allow it, start with --cors " + origin + ".");
        }
        response.setHeader("Access-Control-Allow-Origin", origins.contains(origin) ? origin : ANY);
        if (isPreflight(request)) {
            response.setHeader("Access-Control-Allow-Methods", "GET, POST, PUT, DELETE");
            response.setHeader("Access-Control-Allow-Headers", "Accept, Authorization, Content-Encoding, Content-Type");
            response.setHeader("Access-Control-Max-Age", "600");
        }
    }

    /** Whether a browser only asks what it may send. */
    static boolean isPreflight(HttpServletRequest request) {
        return request.getMethod().equals("OPTIONS") && request.getHeader("Access-Control-Request-Method") != null;
    }

    /** Refuses a change by a page whose origin is not named. A browser sends a form without asking first. */
    void requireTrusted(HttpServletRequest request) {
        String origin = foreignOrigin(request);
        if (origin != null && !origins.contains(origin)) {
            ServletOps.errorForbidden("Pages of " + origin
                    + " may only read. To let them make changes, start with --cors " + origin + ".");
        }
    }

    private void requireOwn(String name) {
        if (!OWN_NAME.matcher(name).matches() && !names.contains(name) && !name.equalsIgnoreCase(host)) {
            ServletOps.errorForbidden("This server does not answer to the name " + name
                    + ". To allow it, start with --server-name " + name + ".");
        }
    }

    /** No page can set Sec-Fetch-Site, and it stays true behind a proxy that changes the Host header. */
    private static @Nullable String foreignOrigin(HttpServletRequest request) {
        String origin = request.getHeader("Origin");
        String site = request.getHeader("Sec-Fetch-Site");
        if (origin == null) {
            return null;
        }
        boolean own = site == null ? origin.endsWith("://" + request.getHeader("Host")) : site.equals("same-origin");
        return own ? null : origin;
    }
}
