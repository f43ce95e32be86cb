// Runs any SPARQL query, on the plain endpoint or on the entailed one.

import { current, go } from "./address.js";
import { Refusal, tabulate } from "./dataset.js";
import { button, count, el, fill } from "./dom.js";
import { failure, Loader, Panel } from "./panel.js";
import { entailedColumns, plainColumns } from "./query-columns.js";
import { exampleButtons, otherDataNote } from "./query-examples.js";
import { QueryText } from "./query-text.js";
import { all, iri, STANDARD_PREFIXES } from "./syntax.js";
import { probabilityCell, table, termCell } from "./table.js";

const ROWS_AT_A_TIME = 50;
const FIRST_QUERY = "SELECT * {\n  ?thing a ?class\n}\nLIMIT 100";
const PLACES = ["subject", "predicate", "object"];
const RDF = STANDARD_PREFIXES.get("rdf");
const ENTAILED_WITH = iri(`${STANDARD_PREFIXES.get("bel")}entailedWith`);

function triplesIn(nTriples) {
  return [...nTriples.matchAll(/^(\S+) (\S+) ([^\n]*) \.$/gm)].map(([, subject, predicate, object]) => ({
    subject,
    predicate,
    object,
  }));
}

/** The entailed endpoint writes each triple as an rdf:Statement with its probability. */
function statementsIn(triples) {
  return [...Map.groupBy(triples, (triple) => triple.subject).values()].map((own) => {
    const object = (predicate) => own.find((triple) => triple.predicate === predicate)?.object;
    const terms = PLACES.map((place) => [place, object(iri(RDF + place))]);
    return { ...Object.fromEntries(terms), probability: object(ENTAILED_WITH) };
  });
}

/** The answer as {columns, rows, probabilities, noun}, or as {verdict}. */
async function answer(query, send, isEntailed, given) {
  if (query.form === "ASK") {
    return { verdict: (await (await send("application/sparql-results+json")).json()).boolean };
  }
  if (query.form === "CONSTRUCT" || query.form === "DESCRIBE") {
    const triples = triplesIn(await (await send("application/n-triples")).text());
    const [columns, rows] = isEntailed ? [[...PLACES, "probability"], statementsIn(triples)] : [PLACES, triples];
    return { columns, rows, probabilities: new Map([["probability", null]]), noun: "triple" };
  }
  const result = tabulate(await (await send("text/tab-separated-values")).text());
  return { ...result, probabilities: isEntailed ? entailedColumns(query, given) : plainColumns(query), noun: "row" };
}

async function render({ verdict, columns, rows, probabilities, noun }, knowledge) {
  if (verdict !== undefined) {
    return el("p.verdict", { role: "status" }, String(verdict));
  }
  const cell = (row, column) => {
    const p = Number(row[column]?.replace(/^"(.*)"\^\^.*/, "$1"));
    const explain = probabilities.get(column);
    return probabilities.has(column) && p >= 0 && p <= 1
      ? probabilityCell(p, knowledge, explain && (() => explain(row)))
      : termCell(row[column], knowledge.names);
  };
  const cells = (row) => columns.map((column) => cell(row, column));
  return [
    el("p.note", { role: "status" }, count(rows.length, noun)),
    rows.length > 0 && (await table({ headings: columns, rows, cells, step: ROWS_AT_A_TIME }, knowledge.names)),
  ];
}

export function queryView(knowledge) {
  const { dataset, names } = knowledge;
  const panel = new Panel(dataset, "query", "SPARQL");
  const result = new Loader(dataset, el("div.body.result"), names);
  const examples = el("div.body", { role: "group", "aria-label": "Examples" });
  const field = el("textarea", {
    rows: 9,
    "aria-label": "Query",
    autocapitalize: "off",
    spellcheck: "false",
    onkeydown: (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && submit(),
  });
  const endpoint = el(
    "select",
    { "aria-label": "Endpoint" },
    el("option", { value: "plain" }, "Plain: stored triples and belf: functions"),
    dataset.entailedPath !== null &&
      el("option", { value: "entailed" }, "Entailed: each row's probability, given the evidence"),
  );
  const close = () => go({ query: null, endpoint: null });
  const toolbar = el(
    "div.toolbar",
    {},
    button("Run", submit, { title: "Ctrl and Enter" }),
    button("Stop", stop),
    endpoint,
    button("Close", close),
  );
  panel.show(examples, field, toolbar, result.element);
  /** The query and endpoint of the address as last seen, and whether the reader has run them. A link runs nothing. */
  let [seen, isRun] = [null, false];

  function submit() {
    const chosen = { query: field.value || " ", endpoint: endpoint.value };
    [seen, isRun] = [chosen, true];
    result.clear();
    go(chosen);
    update(current());
  }

  function stop() {
    isRun = false;
    result.clear();
  }

  function choose(example) {
    [field.value, endpoint.value] = [example, "plain"];
    submit();
  }

  function run(text, isEntailed, given) {
    const query = new QueryText(text, names.prefixes);
    const parameters = { query: query.whole, ...(given.length > 0 && { given: all(given) }) };
    const work = async (_, signal) => {
      const path = isEntailed ? dataset.entailedPath : dataset.queryPath;
      const send = (accept) => dataset.post(path, parameters, accept, signal);
      try {
        return await render(await answer(query, send, isEntailed, given), knowledge);
      } catch (error) {
        // The page's evidence, which failure() offers to change, does not reach a plain query.
        if (error instanceof Refusal && !isEntailed) {
          return failure(new Error(error.message));
        }
        throw error;
      }
    };
    result.load([text, isEntailed, given], work, (elements) => result.show(otherDataNote(text, names), elements));
  }

  function update(state) {
    panel.section.hidden = state.query === null;
    if (state.query !== seen?.query || state.endpoint !== seen?.endpoint) {
      [seen, isRun] = [state, false];
      field.value = state.query ?? "";
      endpoint.value = state.endpoint === "entailed" && dataset.entailedPath !== null ? "entailed" : "plain";
      result.clear();
    }
    if (state.query !== null && !examples.hasChildNodes()) {
      exampleButtons(names, choose)
        .catch(failure)
        .then((elements) => fill(examples, elements));
    }
    if (state.query !== null && isRun) {
      const isEntailed = state.endpoint === "entailed";
      run(state.query, isEntailed, isEntailed ? state.given : []);
    }
  }

  return { element: panel.section, update };
}

/** Opens the view, with a query that suits any data unless it has one. */
export function openQueryView() {
  const { query, endpoint } = current();
  go({ query: query ?? FIRST_QUERY, endpoint: endpoint ?? "entailed", view: "query" });
}
