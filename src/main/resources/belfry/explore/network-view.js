// The network as a graph, with a bar for each state. A state is a button that sets it as evidence.

import { toggleEvidence } from "./address.js";
import { count, el, note } from "./dom.js";
import { Graph } from "./graph.js";
import { around } from "./network.js";
import { Panel } from "./panel.js";
import { bar, figure } from "./probability.js";
import { iri, outputs } from "./syntax.js";

const MOST_VARIABLES = 80;
const FIT_IN_VIEW = 12;

/** A card shows at most so many states: the likeliest. */
export const MOST_STATES = 12;

/** The distributions without the evidence, and with it. */
function marginals(variables, given, isAll) {
  const some = isAll ? "" : `VALUES ?variable { ${variables.map((variable) => iri(variable.iri)).join(" ")} } `;
  const part = (output, evidence) => `{ ${some}?variable belf:distribution ${outputs(`?state ${output}`, evidence)} }`;
  return `SELECT * {
  ${part("?before", [])}${given.length > 0 ? `\n  UNION ${part("?p", given)}` : ""}
}`;
}

/** Each state's event, name, and probabilities with and without the evidence. A state that has no row has none. */
function statesOf(variable, rows, given) {
  const found = Map.groupBy(rows, (row) => row.state);
  const states = variable.states.map((name, i) => {
    const { before = 0, p = given.length > 0 ? 0 : before } = Object.assign({}, ...(found.get(name) ?? []));
    return { event: variable.events[i], name, before, p };
  });
  return states.length > MOST_STATES ? states.sort((a, b) => b.p - a.p).slice(0, MOST_STATES) : states;
}

function card(variable, rows, state) {
  const observed = variable.events.some((event) => state.given.includes(event));
  const states = statesOf(variable, rows, state.given).map(({ event, name, before, p }) => {
    const impossible = observed ? before === 0 : p === 0;
    const attributes = {
      type: "button",
      "data-key": event,
      "aria-pressed": state.given.includes(event),
      "aria-disabled": impossible,
      onclick: () => impossible || toggleEvidence(event, variable.events),
    };
    return el("button.state", attributes, el("span.clipped", { title: name }, name), bar(p, before), figure(p));
  });
  const hidden = variable.states.length - states.length;
  const element = el(
    "div.card.variable",
    { role: "group", "aria-label": variable.name },
    el("div.title.clipped", { title: variable.iri }, variable.name),
    states,
    hidden > 0 && note(`and ${count(hidden, "other state")}`),
  );
  element.classList.toggle("observed", observed);
  element.classList.toggle("chosen", variable.iri === state.variable);
  return element;
}

/** The variable with the most neighbours, round which a part of the network says the most. */
function mostConnected(variables) {
  const degree = (variable) =>
    variables.filter((other) => other.parents.includes(variable.iri)).length + variable.parents.length;
  return variables.toSorted((a, b) => degree(b) - degree(a))[0].iri;
}

export function networkView({ dataset, network }) {
  const panel = new Panel(dataset, "network", "Network");
  const graph = new Graph();
  const part = network.size > MOST_VARIABLES;
  const caption = note(
    "Choose a state to set it as evidence.",
    network.size > FIT_IN_VIEW && " Drag to see more.",
    part &&
      ` These are ${MOST_VARIABLES} of ${count(network.size, "variable")}: search for one to see those around it.`,
  );
  const toolbar = el("div.toolbar", {}, caption, graph.controls);

  function update(state) {
    const variables = around(network, state.variable, MOST_VARIABLES);
    const shown = new Set(variables.map((variable) => variable.iri));
    const edges = variables.flatMap(({ iri: lower, parents }) =>
      parents.filter((parent) => shown.has(parent)).map((parent) => ({ upper: parent, lower, down: true })),
    );
    panel.load(
      [state.given, state.variable],
      (ask) => ask(panel.offer(marginals(variables, state.given, !part))),
      (result) => {
        const rows = Map.groupBy(result, (row) => row.variable);
        const cards = new Map(variables.map((each) => [each.iri, card(each, rows.get(each.iri) ?? [], state)]));
        panel.show(toolbar, graph.element);
        graph.draw(cards, edges, shown.has(state.variable) ? state.variable : mostConnected(variables));
      },
    );
  }

  return { element: panel.section, update };
}
