// The superclasses of a class, or the types of an individual, as a graph shaded by probability.

import { current, describe, go, goToName } from "./address.js";
import { RELATIONS } from "./consequence.js";
import { button, el, fill, note } from "./dom.js";
import { Graph } from "./graph.js";
import { edgesAmong, passes } from "./hierarchy.js";
import { Panel } from "./panel.js";
import { figure, percent } from "./probability.js";
import { iri, isIri, outputs } from "./syntax.js";

const MOST_CLASSES = 80;

function classesOf(focus, is, given) {
  return `SELECT ?class ?p {
  (${iri(focus)} ${RELATIONS.get(is).predicate} ?class) belf:probability ${outputs("?p", given)}
}
ORDER BY DESC(?p) ?class`;
}

function subsumptionsAbove(classes, given) {
  return `SELECT * {
  VALUES ?lower { ${classes.filter(isIri).map(iri).join(" ")} }
  (?lower rdfs:subClassOf ?upper) belf:probability ${outputs("?p", given)}
}
ORDER BY ?lower ?upper`;
}

export function hierarchyView({ dataset, names }) {
  const panel = new Panel(dataset, "hierarchy", "Hierarchy");
  const graph = new Graph();
  const slider = el("input", {
    type: "range",
    min: 0,
    max: 1,
    step: 0.01,
    "data-key": "threshold",
    oninput: () => draw(current()),
    onchange: () => go({ min: slider.valueAsNumber || null }),
  });
  const [threshold, tally] = [el("output"), el("span.note")];
  const toolbar = el(
    "div.toolbar",
    {},
    button("← Overview", () => go({ focus: null, is: null, class: null, view: "overview" }), { "data-key": "back" }),
    button("Describe", () => describe(current().focus), { title: "Add to the selection that is described" }),
    el("label.slider", {}, "At least", slider, threshold),
    tally,
    graph.controls,
  );
  /** The answer for the state that is shown, or null while there is none. */
  let found = null;

  async function read(ask, { focus, is: wanted, given }) {
    let [is, rows] = [null, []];
    for (const relation of RELATIONS.has(wanted) ? [wanted] : RELATIONS.keys()) {
      if (rows.length === 0) {
        [is, rows] = [relation, await ask(panel.offer(classesOf(focus, relation, given)))];
      }
    }
    const others = rows.filter((row) => row.class !== focus);
    const classes = others.slice(0, MOST_CLASSES);
    const iris = classes.map((row) => row.class);
    const [above] = await Promise.all([ask(subsumptionsAbove(iris, given)), names.learn([focus, ...iris])]);
    const own = classes.map((row) => ({ lower: focus, upper: row.class, p: row.p }));
    return { focus, is, classes, total: others.length, subsumptions: [...own, ...above] };
  }

  /** A label such as Major_Salivary_Gland may break after each underscore. */
  function caption(name) {
    const parts = names.label(name).split(/(?<=_)/);
    return el(
      "span.label",
      {},
      parts.map((part, i) => [i > 0 && el("wbr"), part]),
      names.mark(name),
    );
  }

  function card({ class: type, p }, state) {
    const { focus, is } = found;
    const label = names.label(type);
    const choose = {
      type: "button",
      title: `${label}\n${type}`,
      "data-key": type,
      "aria-pressed": state.event === null && state.class === type,
      onclick: () => go({ focus, is, class: type, event: null, view: "consequence" }),
    };
    const turn = { title: `Show the superclasses of ${label}`, "aria-label": `Superclasses of ${label}` };
    return el(
      "div.card.class",
      { "--p": p },
      el("button.choose", choose, caption(type), figure(p)),
      button("›", () => goToName(type, "subclass"), turn),
    );
  }

  function draw(state) {
    const least = slider.valueAsNumber;
    threshold.value = percent(least);
    slider.setAttribute("aria-valuetext", percent(least));
    if (found !== null) {
      const { focus, classes, total, subsumptions } = found;
      const shown = classes.filter((row) => passes(row.p, least));
      const own = el("div.card.focus", { title: focus }, caption(focus));
      const cards = new Map([[focus, own], ...shown.map((row) => [row.class, card(row, state)])]);
      tally.textContent = `${shown.length} of ${total}`;
      graph.draw(cards, edgesAmong([...cards.keys()], subsumptions, least), focus);
    }
  }

  function update(state) {
    panel.section.hidden = state.focus === null;
    if (state.focus === null) {
      found = null;
      panel.clear();
      return;
    }
    slider.value = Number(state.min) || 0;
    panel.load(
      [state.focus, state.is, state.given],
      (ask) => {
        if (found?.focus !== state.focus) {
          fill(panel.heading, "Hierarchy");
        }
        found = null;
        return read(ask, state);
      },
      (result) => {
        found = result;
        fill(panel.heading, `${RELATIONS.get(found.is).title} of `, el("span.name", {}, names.label(found.focus)));
        panel.show(
          toolbar,
          found.total === 0 && note("No class but owl:Thing follows for it."),
          found.total > MOST_CLASSES && note(`Only the ${MOST_CLASSES} likeliest are drawn. The query lists all.`),
          graph.element,
          found.total > 0 && note("A dashed arrow is uncertain. Choose a class to see why, or › to turn to it."),
        );
        draw(current());
      },
    );
    draw(state);
  }

  return { element: panel.section, update };
}
