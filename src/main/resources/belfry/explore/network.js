// The structure of the Bayesian network, which is plain RDF.

import { anywhere, hasState, localName, word } from "./syntax.js";

const VARIABLES = `SELECT DISTINCT ?variable (STR(?text) AS ?name) {
  ${anywhere("?variable a bel:Variable")}
  OPTIONAL { { ?variable bel:name ?text } UNION { GRAPH ?other { ?variable bel:name ?text } } }
}`;
const rests = (count) => `(${Array(count).fill("rdf:rest").join("/")})`;
/** As rdf:rest*, in long strides and then short ones. Jena recurses for each repetition, and lists may be very long. */
const ALONG_LIST = `${rests(64)}*/${[32, 16, 8, 4, 2, 1].map((count) => `${rests(count)}?`).join("/")}`;
const LISTS = `SELECT ?variable ?property ?head ?cell (IF(isLiteral(?first), STR(?first), ?first) AS ?item) ?rest {
  VALUES ?property { bel:states bel:parents }
  ${anywhere(`?variable ?property ?head . ?head ${ALONG_LIST} ?cell . ?cell rdf:first ?first ; rdf:rest ?rest`)}
}`;
const CAUSES = `SELECT ?variable ?context { ${anywhere("?variable bel:cause/bel:context/bel:formula? ?context")} }`;

/** The items of the first list among the rows. Any others are equal copies, or the data has an error. */
function items(rows) {
  const cells = new Map(rows.map((row) => [row.cell, row]));
  const found = [];
  for (let row = cells.get(rows[0]?.head); row && found.length < cells.size; row = cells.get(row.rest)) {
    found.push(row.item);
  }
  return found;
}

/** The IRI that Belfry gives a variable that is a blank node. */
function blankIri(name) {
  return `urn:belfry:variable:${new URLSearchParams({ name }).toString().slice("name=".length)}`;
}

/** The IRIs of the variables in a formula, given the variables by their names. What follows "=" is a state. */
function mentioned(formula, namesakes) {
  const parts = [...String(formula).matchAll(/([=≠]\s*)?(?:<([^>]*)>|'((?:[^']|'')*)'|([\p{L}\p{N}_]+))/gu)];
  return parts
    .filter((part) => part[1] === undefined)
    .map(([, , named, quoted, bare]) => named ?? namesakes.get(bare ?? quoted.replaceAll("''", "'"))?.[0].iri);
}

/** The variables by their IRIs: {iri, name, states, events, parents}, with the event of each state. */
export async function readNetwork(dataset) {
  // One result, since a blank node has its label only within one.
  const rows = await dataset.select(`SELECT * { { ${VARIABLES} } UNION { ${LISTS} } UNION { ${CAUSES} } }`);
  const about = Map.groupBy(rows, (row) => row.variable);
  const network = new Map();
  const iris = new Map();
  for (const [node, own] of about) {
    const name = own.find((row) => row.name !== undefined)?.name ?? localName(node);
    const list = (property) => items(own.filter((row) => row.property?.endsWith(property)));
    const iri = node.startsWith("_:") ? blankIri(name) : node;
    const states = list("#states").length > 0 ? list("#states") : ["true", "false"];
    iris.set(node, iri);
    const contexts = own.flatMap((row) => row.context ?? []);
    network.set(iri, { iri, name, states, parents: list("#parents"), contexts });
  }
  const namesakes = Map.groupBy(network.values(), (variable) => variable.name);
  for (const variable of network.values()) {
    const spelt = namesakes.get(variable.name).length > 1 ? `<${variable.iri}>` : word(variable.name);
    variable.events = variable.states.map((state) => hasState(spelt, state, variable.states));
    const causes = variable.contexts.flatMap((context) => iris.get(context) ?? mentioned(context, namesakes));
    const parents = [...variable.parents.map((parent) => iris.get(parent)), ...causes];
    variable.parents = [...new Set(parents)].filter((parent) => network.has(parent));
  }
  return new Map([...network].sort((a, b) => a[1].name.localeCompare(b[1].name, "en", { numeric: true })));
}

/** The given number of variables that lie nearest to one, in the network's order. */
export function around(network, centre, most) {
  const children = Map.groupBy(
    [...network.values()].flatMap((variable) => variable.parents.map((parent) => [parent, variable.iri])),
    (pair) => pair[0],
  );
  const found = new Set();
  for (const start of [centre, ...network.keys()].filter((iri) => network.has(iri))) {
    const queue = [start];
    while (queue.length > 0 && found.size < most) {
      const next = queue.shift();
      if (!found.has(next)) {
        found.add(next);
        queue.push(...network.get(next).parents, ...(children.get(next) ?? []).map((pair) => pair[1]));
      }
    }
  }
  return [...network.values()].filter((variable) => found.has(variable.iri));
}
