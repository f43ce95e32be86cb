// Finds classes, individuals and variables by label or name. The names are fetched once, and searched in the page.

import { go, goToName } from "./address.js";
import { RELATIONS } from "./consequence.js";
import { el, fill } from "./dom.js";
import { anywhere } from "./syntax.js";

const SHOWN = 10;
const KINDS = new Map([
  ["subclass", "class"],
  ["instance", "individual"],
  ["variable", "variable"],
]);

/** Lower case without accents. */
function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** What plain SPARQL gives at once. */
async function declaredClasses(dataset) {
  const rows = await dataset.select(`SELECT DISTINCT ?name { ${anywhere("?name a owl:Class")} FILTER isIRI(?name) }`);
  return rows.map(({ name }) => ({ name, is: "subclass" }));
}

/** The reasoner knows the names that are undeclared, or only in rules, and leaves out those of reifiers and cells. */
async function allEntities(dataset) {
  const lists = [...RELATIONS].map(async ([is, { predicate }]) => {
    const rows = await dataset.select(
      `SELECT ?name { (?name ${predicate} owl:Thing) belf:holds (belf:positively belf:inconsistency "world") }`,
    );
    return rows.map(({ name }) => ({ name, is }));
  });
  return (await Promise.all(lists)).flat();
}

function entriesOf(entities, { names, network }) {
  const variables = [...network.values()].map(({ iri, name }) => ({ name: iri, is: "variable", label: name }));
  return [...entities, ...variables].map(({ name, is, label = names.label(name) }) => ({
    name,
    is,
    label,
    texts: [label, ...(names.labels.get(name) ?? []), names.short(name)].map(plain),
  }));
}

/** Those with every word in one of their texts: whole matches first, then those that begin so, then the shortest. */
export function best(entries, wanted) {
  const phrase = plain(wanted);
  const words = phrase.split(/\s+/);
  const scored = [];
  for (const entry of entries) {
    const text =
      entry.name === wanted ? phrase : entry.texts.find((each) => words.every((word) => each.includes(word)));
    if (text !== undefined) {
      scored.push({ entry, score: text.length + (text.startsWith(phrase) ? 0 : 1000) });
    }
  }
  scored.sort((a, b) => a.score - b.score || (a.entry.label < b.entry.label ? -1 : 1));
  return scored.slice(0, SHOWN).map(({ entry }) => entry);
}

/** All that can be searched for. It is read when it is first needed, and tells its listeners as it grows. */
export class Catalogue {
  constructor(knowledge) {
    this.knowledge = knowledge;
    this.entries = [];
    this.listeners = [];
    this.isBegun = false;
    /** Why the entries are not yet all there. */
    this.lack = "";
  }

  /** The declared classes can be searched while the reasoner lists the rest, which takes longer. */
  async read() {
    if (this.isBegun) {
      return;
    }
    const { dataset, names } = this.knowledge;
    [this.isBegun, this.lack] = [true, "Reading the names…"];
    try {
      const [classes] = await Promise.all([declaredClasses(dataset), names.readLabels()]);
      this.entries = entriesOf(classes, this.knowledge);
      this.listeners.forEach((listener) => listener());
      this.entries = entriesOf(await allEntities(dataset), this.knowledge);
      this.lack = "";
    } catch (error) {
      [this.isBegun, this.lack] = [false, error.message];
    }
    this.listeners.forEach((listener) => listener());
  }
}

export function searchBox(knowledge) {
  const { catalogue } = knowledge;
  const list = el("ul", { id: "matches", role: "listbox", "aria-label": "Matches" });
  const message = el("p.note", { role: "status" });
  // Pressing on a match must not take the focus from the field, which would close the list.
  const popup = el("div.popup", { hidden: "", onmousedown: (event) => event.preventDefault() }, list, message);
  const field = el("input", {
    type: "search",
    role: "combobox",
    placeholder: "Search for a class, individual or variable",
    "aria-label": "Search for a class, individual or variable",
    "aria-controls": "matches",
    "aria-expanded": "false",
    "aria-keyshortcuts": "/",
    autocomplete: "off",
    onfocus: search,
    oninput: search,
    onblur: () => open(false),
    onkeydown: key,
  });
  let [matches, active] = [[], 0];
  catalogue.listeners.push(refresh);

  function open(isOpen) {
    popup.hidden = !isOpen;
    field.setAttribute("aria-expanded", isOpen);
  }

  /** Matches again, and keeps the match that the reader has moved to. */
  function refresh() {
    const [wanted, kept] = [field.value.trim(), active > 0 ? matches[active].name : null];
    matches = wanted === "" ? [] : best(catalogue.entries, wanted);
    message.textContent = catalogue.lack || (matches.length > 0 ? "" : "Nothing has this in its name or label.");
    const place = matches.findIndex(({ name }) => name === kept);
    activate(Math.max(0, place));
  }

  function search() {
    open(field.value.trim() !== "");
    catalogue.read();
    active = 0;
    refresh();
  }

  function activate(index) {
    active = index;
    field.setAttribute("aria-activedescendant", matches.length > 0 ? `match-${active}` : "");
    const option = (entry, i) => {
      const short = knowledge.names.short(entry.name);
      const attributes = {
        id: `match-${i}`,
        role: "option",
        "aria-selected": i === active,
        onclick: () => choose(entry),
      };
      return el(
        "li",
        attributes,
        el("span", {}, entry.label),
        el("span.note", {}, short !== entry.label && `${short} · `, KINDS.get(entry.is)),
      );
    };
    fill(list, matches.map(option));
  }

  function choose({ name, is }) {
    field.value = "";
    search();
    if (is === "variable") {
      go({ variable: name, view: "network" });
    } else {
      goToName(name, is);
    }
  }

  function key(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && matches.length > 0) {
      event.preventDefault();
      activate((active + step + matches.length) % matches.length);
    } else if (event.key === "Enter" && matches.length > 0) {
      choose(matches[active]);
    }
  }

  addEventListener("keydown", (event) => {
    if (event.key === "/" && !event.target.matches("input:not([type=range]), select, textarea")) {
      event.preventDefault();
      field.focus();
    }
  });
  return el("div.search", { role: "search" }, field, popup);
}
