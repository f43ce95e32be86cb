// A table of RDF terms and probabilities, which is shown a part at a time, and whose figures can be explained.

import { goToName } from "./address.js";
import { value } from "./dataset.js";
import { button, el, fill, note } from "./dom.js";
import { readExplanations, renderExplanations, thinnedNote } from "./explanations.js";
import { Loader } from "./panel.js";
import { bar, figure } from "./probability.js";

/** The IRI of a term as Turtle writes it, or null. */
export function iriOf(term) {
  return /^<(?!<)/.test(term ?? "") ? value(term) : null;
}

/** A name that turns the page to itself, or else the term as text. "is" says what a name is, where that is known. */
export function termCell(term, names, is = null) {
  const name = iriOf(term);
  if (name !== null) {
    const attributes = { type: "button", title: name, onclick: () => goToName(name, is) };
    return el("button.plain", attributes, names.element(name));
  }
  if (!term?.startsWith('"')) {
    return /^[-+.\d]+e/i.test(term) ? String(Number(term)) : term;
  }
  const suffix = term.slice(term.lastIndexOf('"') + 1);
  const kind = suffix.startsWith("^^") ? names.short(value(suffix.slice(2))) : suffix;
  return [value(term.slice(0, term.length - suffix.length)), kind !== "" && el("span.origin", {}, ` ${kind}`)];
}

/** A bar and its figure. With "explain", which writes the query for the explanations, it has a button for them too. */
export function probabilityCell(p, knowledge, explain = null) {
  const why = explain !== null && button("Why", explainer(knowledge, explain), { "aria-expanded": false });
  return el("div.probability", {}, bar(p), figure(p), why);
}

/** A listener that opens a row of explanations below its button's, and closes it again. */
function explainer({ dataset, names }, explain) {
  const loader = new Loader(dataset, el("div.body"), names);
  const line = el("tr.why", {}, el("td", {}, loader.element));
  const draw = (found) =>
    loader.show(
      found.sets.length === 0 && note("No set of axioms explains it."),
      thinnedNote(found),
      renderExplanations(found, names, "Explanation", loader.element),
      found.cut && note(`These are only the ${found.sets.length} likeliest.`),
    );
  return ({ target }) => {
    target.setAttribute("aria-expanded", !line.isConnected);
    if (line.isConnected) {
      loader.clear();
      line.remove();
    } else {
      const row = target.closest("tr");
      line.firstChild.colSpan = row.cells.length;
      row.after(line);
      loader.load(true, (ask) => readExplanations(ask, explain(), names), draw);
    }
  };
}

/** The table of rows, each an object of terms, of which "cells" makes the cells. Only those shown get labels. */
export async function table({ headings, rows, cells, step }, names) {
  const body = el("tbody");
  const footer = el("div.pager");
  let shown = 0;

  async function more() {
    const next = rows.slice(shown, shown + step);
    shown += next.length;
    fill(footer);
    // Without their labels, the names still say enough.
    await names.learn(next.flatMap((row) => Object.values(row).flatMap((term) => iriOf(term) ?? []))).catch(() => {});
    const line = (row) => cells(row).map((cell) => el("td", {}, cell));
    body.append(...next.map((row) => el("tr", {}, line(row))));
    const tally = `${shown.toLocaleString("en")} of ${rows.length.toLocaleString("en")}`;
    fill(footer, shown < rows.length && [button("Show more", more), note(tally)]);
  }

  await more();
  const head = headings.map((heading) => el("th", { scope: "col" }, heading));
  return [el("div.scrolling", {}, el("table.terms", {}, el("thead", {}, el("tr", {}, head)), body)), footer];
}
