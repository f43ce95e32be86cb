package org.w3id.belfry.internal.formats;

import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.system.CDTAwareParserProfile;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.system.RiotLib;
import org.apache.jena.sparql.util.Context;

/** Makes the terms of an RDF document, so that one odd IRI or language tag is a warning and not the file's end. */
final class LenientTerms extends CDTAwareParserProfile {
    /** Marks an IRI to be taken as it stands. The parser of RDF/XML checks none that starts as a blank node does. */
    static final String VERBATIM = "_:verbatim:";

    private static final Pattern LANGUAGE = Pattern.compile("[a-zA-Z]{1,8}+(?:-[a-zA-Z0-9]{1,8}+)*+(?:--ltr|--rtl)?+");
    private static final Pattern TURTLE_LANGUAGE = Pattern.compile("[a-zA-Z]++(?:--?+[a-zA-Z0-9]++)*+");

    LenientTerms(ErrorHandler faults, IRIxResolver resolver, Context context, boolean checking) {
        super(RiotLib.factoryRDF(), faults, resolver, PrefixMapFactory.create(), context, checking, false);
    }

    /** The tag that was meant, such as en-GB for en_GB, or else the one for an undetermined language. */
    static String mended(String tag) {
        String hyphenated = tag.strip().replaceAll("[_\\s]++", "-");
        return LANGUAGE.matcher(hyphenated).matches() ? hyphenated : "und";
    }

    static String warning(String tag) {
        return "\"" + tag + "\" is no language tag, and is read as " + mended(tag) + ".";
    }

    @Override
    public Node createURI(String iri, long line, long column) {
        if (isPlain(iri)) {
            return getFactorRDF().createURI(iri);
        }
        return iri.startsWith(VERBATIM)
                ? NodeFactory.createURI(iri.substring(VERBATIM.length()))
                : super.createURI(iri, line, column);
    }

    /**
     * Whether it is a web address of letters, digits and harmless punctuation, which resolves to itself and has no
     * fault. Nearly all IRIs are, and Jena's full check of them is a third of the time of parsing.
     */
    static boolean isPlain(String iri) {
        int host =
                iri.startsWith("http://") ? "http://".length() : iri.startsWith("https://") ? "https://".length() : 0;
        int path = iri.indexOf('/', host);
        if (host == 0 || path <= host || !Character.isLetter(iri.charAt(path - 1)) || iri.contains("/.")) {
            return false;
        }
        int fragment = iri.indexOf('#', path);
        for (int i = host; i < iri.length(); i++) {
            if (i != fragment && !isHarmless(iri.charAt(i), i >= path)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isHarmless(char next, boolean inPath) {
        return (next >= 'a' && next <= 'z')
                || (next >= '0' && next <= '9')
                || next == '.'
                || next == '-'
                || (inPath && ((next >= 'A' && next <= 'Z') || next == '/' || next == '_'));
    }

    @Override
    public Node createLangLiteral(String text, String tag, long line, long column) {
        if (tag.isEmpty() || TURTLE_LANGUAGE.matcher(tag).matches()) {
            return super.createLangLiteral(text, tag, line, column);
        }
        getErrorHandler().warning(warning(tag), line, column);
        return super.createLangLiteral(text, mended(tag), line, column);
    }
}
