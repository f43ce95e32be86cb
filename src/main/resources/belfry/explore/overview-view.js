// A few consequences to start from, the uncertain ones first. The evidence moves their bars but not their places.

import { go } from "./address.js";
import { membership, RELATIONS } from "./consequence.js";
import { Refusal } from "./dataset.js";
import { el, note } from "./dom.js";
import { Panel } from "./panel.js";
import { bar, figure } from "./probability.js";
import { iri, isIri, outputs } from "./syntax.js";

const SHOWN = 10;
const FOR_EACH_NAME = 2;

/** The inner limit ends the work early on a large ontology. */
function sample(predicate) {
  return `SELECT * {
  { SELECT * { (?name ${predicate} ?class) belf:probability (?p belf:given "consistent") } LIMIT 400 }
  FILTER (?name != ?class)
}`;
}

function probabilities(rows, given) {
  const values = rows.map((row, i) => `(${i} ${iri(row.name)} ${RELATIONS.get(row.is).predicate} ${iri(row.class)})`);
  return `SELECT * {
  VALUES (?place ?name ?is ?class) {
    ${values.join("\n    ")}
  }
  (?name ?is ?class) belf:probability ${outputs("?p", given)}
}
ORDER BY ?place`;
}

/** Prefers what is most in doubt, and takes only a few for each name. */
function choose(rows) {
  const doubt = (row) => Math.min(row.p, 1 - row.p);
  const ranked = rows.filter((row) => isIri(row.name) && isIri(row.class)).sort((a, b) => doubt(b) - doubt(a));
  const chosen = [];
  for (const row of ranked) {
    const isFresh = (key) => chosen.filter((other) => other[key] === row[key]).length < FOR_EACH_NAME;
    if (chosen.length < SHOWN && isFresh("name") && isFresh("class")) {
      chosen.push(row);
    }
  }
  return chosen;
}

export function overviewView({ dataset, names }) {
  const panel = new Panel(dataset, "overview", "Some consequences");
  let picked = null;

  /** Where some worlds are inconsistent, it leaves them out, so that the page never opens on a refusal. */
  async function read(ask, given) {
    try {
      return { rows: await readGiven(ask, given), given };
    } catch (error) {
      if (!(error instanceof Refusal && error.isInconsistent)) {
        throw error;
      }
      const consistent = [...given, "consistent"];
      return { rows: await readGiven(ask, consistent), given: consistent };
    }
  }

  async function readGiven(ask, given) {
    if (picked === null) {
      const lists = [...RELATIONS].map(async ([is, { predicate }]) =>
        (await ask(sample(predicate))).map((row) => ({ ...row, is })),
      );
      picked = choose((await Promise.all(lists)).flat());
      panel.section.classList.toggle("wide", picked.length === 0);
    }
    const [rows] = await Promise.all([
      ask(panel.offer(probabilities(picked, given))),
      names.learn(picked.flatMap((row) => [row.name, row.class])),
    ]);
    return rows;
  }

  function item({ name, is, class: type, p: before }, p, given) {
    const onclick = () => go({ focus: name, is, class: type, event: null, given, view: "consequence" });
    const { text } = membership(name, is, type);
    const attributes = { type: "button", "data-key": text, onclick };
    return el(
      "li",
      {},
      el("button.row", attributes, names.render(text), bar(p, given.length > 0 ? before : p), figure(p)),
    );
  }

  function update({ focus, given }) {
    panel.section.hidden = focus !== null;
    if (focus !== null) {
      panel.clear();
      return;
    }
    panel.load(
      given,
      (ask) => read(ask, given),
      ({ rows, given: used }) =>
        panel.show(
          note(
            rows.length > 0
              ? "Choose one, or search for any class or individual."
              : "There are no subclasses or types yet.",
            used.length > given.length && " These figures leave out the inconsistent worlds.",
          ),
          el(
            "ul.rows",
            {},
            rows.map((row) => item(picked[row.place], row.p, used)),
          ),
        ),
    );
  }

  return { element: panel.section, update };
}
