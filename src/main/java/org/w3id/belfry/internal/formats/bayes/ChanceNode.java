package org.w3id.belfry.internal.formats.bayes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.net.URLEncoder;
import java.util.List;

/**
 * A variable of a network file, with its numbers as they were written.
 *
 * @param parents their names
 * @param table the rows one after another; the last parent changes fastest
 * @param causes empty, unless they stand for the table
 */
record ChanceNode(
        String name,
        String iri,
        List<String> states,
        List<String> parents,
        List<BigDecimal> table,
        List<Cause> causes) {
    /** One cause of a noisy OR. Its context is a formula that names variables by IRI, and {@code true} for the leak. */
    record Cause(String context, BigDecimal probability) {}

    static final String NAMESPACE = "https://w3id.org/belfry/variable#";
    /** The property in which BIF and XMLBIF keep an IRI that does not follow from the name. */
    static final String IRI_PROPERTY = "belfry_iri";

    /** It depends on the name alone, so that a network is the same whichever file it comes from. */
    static String standardIri(String name) {
        return NAMESPACE + URLEncoder.encode(name, UTF_8).replace("+", "%20");
    }

    boolean hasStandardIri() {
        return iri.equals(standardIri(name));
    }

    int rowCount() {
        return table.size() / states.size();
    }

    List<BigDecimal> row(int index) {
        return table.subList(index * states.size(), (index + 1) * states.size());
    }
}
