// Each mapping's confidence and posterior, those that lose the most first.

import { go } from "./address.js";
import { Refusal } from "./dataset.js";
import { button, count, el, fill, note } from "./dom.js";
import { mappingsGiven, mappingsIn } from "./mappings.js";
import { Loader, Panel } from "./panel.js";
import { bar, figure } from "./probability.js";

const ON_A_PAGE = 12;

function whyNoPosterior(refusal) {
  return refusal.isImpossible
    ? "There is no posterior: every world that meets the evidence leaves a class empty. Where mappings of " +
        "confidence 1 conflict, ./belfry align still repairs them."
    : `There is no posterior. ${refusal.message}`;
}

export function mappingsView({ dataset, names }) {
  const panel = new Panel(dataset, "mappings", "Mappings");
  const table = new Loader(dataset, el("div.body"));
  const filter = el("input", {
    type: "search",
    placeholder: "Filter by name",
    "aria-label": "Filter the mappings by name",
    "data-key": "filter",
    oninput: () => turnTo(0),
  });
  const pager = el("span.pager");
  const toolbar = el("div.toolbar", {}, filter, pager);
  const caption = note();
  let [mappings, page, allLabels] = [[], 0, null];

  /** The confidences are still worth showing where the posteriors are refused. */
  async function read(ask, given) {
    try {
      const found = mappingsIn(await ask(panel.offer(mappingsGiven([...new Set([...given, "coherent"])]))));
      const loss = ({ confidence, posterior }) => Number((confidence - posterior).toFixed(9));
      const meaning = "The posterior is given the evidence, and that no class is left empty.";
      return { found: found.sort((a, b) => loss(b) - loss(a)), meaning };
    } catch (error) {
      if (!(error instanceof Refusal)) {
        throw error;
      }
      const found = mappingsIn(await ask(mappingsGiven([]))).map((mapping) => ({ ...mapping, posterior: null }));
      return { found, meaning: whyNoPosterior(error) };
    }
  }

  function row({ text, confidence, posterior }) {
    const onclick = () => go({ event: `{${text}}`, view: "consequence" });
    const attributes = { type: "button", title: "How probably does this follow, and why?", "data-key": text, onclick };
    return el(
      "tr",
      {},
      el("td", {}, el("button.plain", attributes, names.render(text))),
      el("td", {}, figure(confidence)),
      el("td", {}, posterior === null ? "–" : el("span.posterior", {}, bar(posterior, confidence), figure(posterior))),
    );
  }

  async function readPage(text) {
    if (text !== "") {
      allLabels = allLabels ?? names.readLabels();
      await allLabels;
    }
    const matches = (name) => `${names.label(name)} ${name}`.toLowerCase().includes(text);
    const matching = mappings.filter(({ pair }) => pair.some(matches));
    const shown = matching.slice(page * ON_A_PAGE, (page + 1) * ON_A_PAGE);
    await names.learn(shown.flatMap(({ pair }) => pair));
    return { shown, total: matching.length };
  }

  function drawPage({ shown, total }) {
    const last = Math.ceil(total / ON_A_PAGE) - 1;
    const turn = (label, to) =>
      last > 0 &&
      button(label, () => to >= 0 && to <= last && turnTo(to), {
        "data-key": label,
        "aria-disabled": to < 0 || to > last,
      });
    const tally = el("span.note", {}, count(total, "mapping"), last > 0 && `, page ${page + 1} of ${last + 1}`);
    fill(pager, tally, turn("Previous", page - 1), turn("Next", page + 1));
    const head = ["Axiom", "Confidence", "Posterior"].map((title) => el("th", { scope: "col" }, title));
    table.show(el("table.mappings", {}, el("thead", {}, el("tr", {}, head)), el("tbody", {}, shown.map(row))));
  }

  function turnTo(wanted) {
    page = wanted;
    const text = filter.value.trim().toLowerCase();
    table.load([page, text], () => readPage(text), drawPage);
  }

  function update({ given }) {
    panel.load(
      given,
      (ask) => read(ask, given),
      ({ found, meaning }) => {
        mappings = found;
        fill(caption, meaning);
        table.clear();
        panel.show(caption, toolbar, table.element);
        turnTo(page);
      },
    );
  }

  return { element: panel.section, update };
}
