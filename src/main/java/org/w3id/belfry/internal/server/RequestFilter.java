package org.w3id.belfry.internal.server;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.apache.jena.fuseki.Fuseki;
import org.apache.jena.fuseki.servlets.ActionErrorException;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.riot.WebContent;
import org.apache.jena.riot.web.HttpNames;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/** What every request must pass before Fuseki sees it. The rules for the datasets' operations are in {@link SupervisedOperation}. */
final class RequestFilter implements Filter {
    /** What a health check and the query tab need. */
    private static final Set<String> PUBLIC = Set.of("/$/ping", "/$/server", Health.PATH);

    private final Access access;
    private final Budget limits;

    RequestFilter(Access access, Budget limits) {
        this.access = access;
        this.limits = limits;
    }

    @Override
    public void doFilter(ServletRequest anyRequest, ServletResponse anyResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) anyRequest;
        HttpServletResponse response = (HttpServletResponse) anyResponse;
        if (passes(request, response)) {
            chain.doFilter(
                    new FormatNames(Access.onlyReads(request) ? request : new UploadParameters(request)), response);
        }
        if (response.getStatus() >= HttpServletResponse.SC_BAD_REQUEST) {
            drain(request);
        }
    }

    private boolean passes(HttpServletRequest request, HttpServletResponse response) {
        try {
            access.sites().check(request, response);
            if (CrossSiteGuard.isPreflight(request)) {
                response.setStatus(HttpServletResponse.SC_NO_CONTENT);
                return false;
            }
            // The servlet's path is the decoded one that Jetty routes by.
            String path = request.getServletPath();
            if (path.startsWith("/$/")) {
                return PUBLIC.contains(path) || admitsAdministration(path, request, response);
            }
            if (Access.onlyReads(request)) {
                readParameters(request, "address");
            } else {
                checkBody(request);
            }
            return true;
        } catch (ActionErrorException e) {
            Replies.refuse(response, e);
            return false;
        }
    }

    private boolean admitsAdministration(String path, HttpServletRequest request, HttpServletResponse response) {
        if (path.startsWith("/$/validate/")) {
            ServletOps.errorNotFound("Fuseki's validators are turned off: they would fetch what a document names.");
        }
        return Access.onlyReads(request)
                ? access.admitsUser(request, response)
                : access.admitsChange(request, response);
    }

    private void checkBody(HttpServletRequest request) {
        boolean form = hasType(request, WebContent.contentTypeHTMLForm);
        boolean query = hasType(request, WebContent.contentTypeSPARQLQuery);
        Limit limit = form || query ? Limit.QUERY_SIZE : Limit.UPLOAD_SIZE;
        Replies.restating(() -> limits.check(limit, request.getContentLengthLong(), "The request"));
        readParameters(request, form ? "form" : "address");
        // Only for the message's sake: such a server has no endpoint that writes.
        if (access.readOnly() && !query && request.getParameter(HttpNames.paramQuery) == null) {
            ServletOps.errorForbidden(Access.READ_ONLY);
        }
    }

    /** Jetty reads parameters when first asked for one, and Fuseki would report their fault as status 500. */
    private void readParameters(HttpServletRequest request, String place) {
        try {
            request.getParameterMap();
        } catch (RuntimeException e) {
            String cause = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
            if (cause.contains("too large")) {
                Replies.restating(() -> limits.check(Limit.QUERY_SIZE, Long.MAX_VALUE, "The request"));
            }
            ServletOps.errorBadRequest("The " + place + " cannot be read: " + cause);
        }
    }

    private static boolean hasType(HttpServletRequest request, String mediaType) {
        String type = request.getContentType();
        return type != null && type.regionMatches(true, 0, mediaType, 0, mediaType.length());
    }

    /** Jetty drops a connection whose request is unread, and a client that is still sending would miss the refusal. */
    private static void drain(ServletRequest request) {
        try {
            IOUtils.skip(request.getInputStream(), Limit.UPLOAD_SIZE.standard());
        } catch (IOException | IllegalStateException e) {
            Fuseki.actionLog.debug("The rest of a refused request cannot be read", e);
        }
    }
}
