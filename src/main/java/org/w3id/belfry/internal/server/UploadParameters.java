package org.w3id.belfry.internal.server;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.riot.web.HttpNames;
import org.jspecify.annotations.Nullable;

/** A change whose parameters {@code base} and {@code timeout} Fuseki does not see, since it would refuse them. */
final class UploadParameters extends HttpServletRequestWrapper {
    static final String BASE = "base";

    private static final Set<String> HIDDEN = Set.of(BASE, HttpNames.paramTimeout);

    UploadParameters(HttpServletRequest request) {
        super(request);
    }

    @Override
    public @Nullable String getQueryString() {
        String all = super.getQueryString();
        if (all == null) {
            return null;
        }
        String rest = Stream.of(all.split("&"))
                .filter(pair -> !HIDDEN.contains(pair.split("=", 2)[0]))
                .collect(Collectors.joining("&"));
        return rest.isEmpty() ? null : rest;
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        Map<String, String[]> rest = new LinkedHashMap<>(super.getParameterMap());
        rest.keySet().removeAll(HIDDEN);
        return rest;
    }
}
