package org.w3id.belfry.internal.server.pages;

import java.util.List;

/**
 * A change to one of the minified scripts of Fuseki 5.6.0's user interface, which has no settings.
 *
 * @param script the script's path on the server
 * @param stock text that stands in the script exactly once
 */
record Patch(String script, String stock, String replacement) {
    private static final String FRAME = "/static/index-B4LhgED8.js";
    private static final String TABS = "/static/current-dataset-navigation-guards-G8AUdPMA.js";
    private static final String UPLOAD = "/static/Upload-bqU9xqwB.js";
    private static final String EDITOR = "/static/Query-Dz-zoSFH.js";

    /** What became of one file of the upload tab. */
    private static final String OUTCOME = """
            ({error, success, response: reply}) => {
              if (error) {
                return typeof reply == 'string' && reply ? 'Nothing was loaded. ' + reply : `The upload has failed (${error}).`;
              }
              const named = reply.quadCount ? `, ${reply.quadCount} of them in named graphs` : '';
              return success ? [`Triples uploaded: ${reply.count}${named}`, ...(reply.warnings ?? [])].join('\\n') : '';
            }""";

    static final List<String> SCRIPTS = List.of(FRAME, TABS, UPLOAD, EDITOR);

    static List<Patch> all() {
        return List.of(
                // Links to the explorer, in the top bar and among a dataset's tabs.
                before(
                        FRAME,
                        "ae(\"li\",dT,[",
                        "ae('li',{class:'nav-item'},[ae('a',{class:'nav-link',href:'explore/'},'explore')]),"),
                before(
                        TABS,
                        "s(\"li\",g,[",
                        "s('li',{class:'nav-item'},[s('a',{class:'nav-link',href:'explore/#dataset=/'"
                                + "+encodeURIComponent(e.datasetName)},'explore',8,['href'])]),"),
                // The upload tab rejects the blank graph name that it offers for the default graph,
                new Patch(UPLOAD, ".value,t=Go(e),", ".value,t=e===\"\"||Go(e),"),
                // and shows "denied" in place of the server's reason for a refusal.
                new Patch(
                        UPLOAD,
                        ".catch(n=>qn(this,n))",
                        ".catch(n=>{const why=t.get(e).response;qn(this,typeof why==\"string\"?why:n)})"),
                // It counts only the triples of the default graph, and shows 0 for a refusal too.
                new Patch(
                        UPLOAD,
                        "t[14]||(t[14]=C(\"span\",{class:\"small\"},\"Triples uploaded:\u00a0\",-1)),"
                                + "m.item.response.tripleCount?(xe(),Ve(\"span\",Ea,ve(m.item.response.tripleCount),1))"
                                + ":(xe(),Ve(\"span\",ga,\"0\"))",
                        "C('div',{class:'small upload-outcome',role:'status',style:'white-space:pre-line;"
                                + "overflow-wrap:anywhere'},ve((" + OUTCOME + ")(m.item)),1)"),
                new Patch(
                        UPLOAD,
                        "You may upload any RDF format, such as Turtle, RDF/XML or TRiG.",
                        "You may upload RDF, OWL, OBO, Bayesian networks, mappings, and tables of facts in CSV or TSV."),
                // The editor starts with Belfry's examples and prefixes,
                before(EDITOR, "const SELECT_TRIPLES_QUERY=", "const BELFRY=" + EditorSettings.json() + ";"),
                before(EDITOR, "{value:SELECT_TRIPLES_QUERY,", "...BELFRY.queries,"),
                before(EDITOR, "{uri:\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\",", "...BELFRY.prefixes,"),
                new Patch(EDITOR, "badge text-bg-info p-2 me-2", "badge text-bg-info p-2 me-2 mb-1"),
                before(EDITOR, "showQueryButton:!0,resizeable:!0,", "value:BELFRY.queries[0].value,"),
                // and completes from Belfry's vocabulary, where it would ask prefix.cc and send what is typed to LOV.
                new Patch(EDITOR, "fetch(Be.config.prefixCcApi)", answer("BELFRY.namespaces")),
                new Patch(EDITOR, "persistenceId:\"prefixes\"", "persistenceId:null"),
                new Patch(
                        EDITOR,
                        "fetch(lt)",
                        answer("{results:BELFRY.terms.filter(t=>t.startsWith(te.autocompletionString))"
                                + ".map(t=>({uri:[t]}))}")));
    }

    private static Patch before(String script, String stock, String addition) {
        return new Patch(script, stock, addition + stock);
    }

    /** Stands in for a call of fetch. */
    private static String answer(String json) {
        return "Promise.resolve({ok:true,json:()=>(" + json + ")})";
    }

    /** The script with all its patches. Its source map, most of its size, would no longer fit and is left out. */
    static String apply(String script) {
        String text = Resources.read("/webapp" + script).split("\n//# sourceMappingURL=", 2)[0];
        for (Patch patch : all()) {
            text = patch.script.equals(script) ? patch.applyTo(text) : text;
        }
        return text;
    }

    /** Refuses to miss, so that another release of the user interface cannot drop a patch in silence. */
    String applyTo(String text) {
        int place = text.indexOf(stock);
        if (place < 0 || place != text.lastIndexOf(stock)) {
            throw new IllegalStateException(script + " does not hold this exactly once: " + stock);
        }
        return text.replace(stock, replacement);
    }
}
