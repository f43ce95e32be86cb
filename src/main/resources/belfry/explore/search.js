// Finds classes, individuals and variables by label or name. The names are fetched once, and searched in the page.

import { go, goToName } from "./address.js";
import { RELATIONS } from "./consequence.js";
import { el, fill } from "./dom.js";
import { anywhere, STANDARD_PREFIXES } from "./syntax.js";

const SHOWN = 10;
/** Patterns for the names in the stored triples, with the kind that each shows. */
const CLASSES = {
  is: "subclass",
  pattern: "{ ?name a owl:Class } UNION { ?name rdfs:subClassOf [] } UNION { [] rdfs:subClassOf ?name }",
};
const TYPED = {
  is: "instance",
  pattern: `?name a ?class
    FILTER (!STRSTARTS(STR(?class), "http://www.w3.org/") && !STRSTARTS(STR(?class), STR(bel:)))`,
};
const ANY = { is: null, pattern: "{ ?name ?property [] } UNION { [] ?property ?name }" };
const KINDS = new Map([
  ["subclass", "class"],
  ["instance", "individual"],
  ["variable", "variable"],
]);

/** Lower case without accents. */
function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

function isBuiltIn(name) {
  return [...STANDARD_PREFIXES.values()].some((namespace) => name.startsWith(namespace));
}

/** The names that a pattern binds in the stored triples, which plain SPARQL gives at once. */
async function storedNames(dataset, pattern) {
  const rows = await dataset.select(`SELECT DISTINCT ?name { ${anywhere(pattern)} FILTER isIRI(?name) }`);
  return rows.map(({ name }) => name).filter((name) => !isBuiltIn(name));
}

/** The reasoner knows the kind of each name, and those that are only in rules. It leaves out reifiers and cells. */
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
    this.mayScan = false;
    /** The names from the stored triples, which stand in until the reasoner has listed its own, and then null. */
    this.stored = new Map();
    /** Why the entries are not yet all there. */
    this.lack = "";
  }

  async read() {
    if (this.isBegun) {
      return;
    }
    const { dataset, names } = this.knowledge;
    [this.isBegun, this.lack] = [true, "More names may follow…"];
    try {
      await names.readLabels();
      await this.addStored(CLASSES);
      await this.addStored(TYPED);
      this.mayScan = true;
      this.tell();
      this.entries = entriesOf(await allEntities(dataset), this.knowledge);
      [this.stored, this.lack] = [null, ""];
    } catch (error) {
      [this.isBegun, this.lack] = [false, error.message];
    }
    this.tell();
  }

  /** Looks for names that have no type. That takes a scan of all triples, so it is for a search that finds nothing. */
  scan() {
    if (this.mayScan && this.knowledge.dataset.reading !== null) {
      this.mayScan = false;
      // The reasoner's list makes up for a failure.
      this.addStored(ANY).catch(() => {});
    }
  }

  async addStored({ is, pattern }) {
    const found = await storedNames(this.knowledge.dataset, pattern);
    if (this.stored !== null) {
      const fresh = found.filter((name) => !this.stored.has(name) && !this.knowledge.network.has(name));
      fresh.forEach((name) => this.stored.set(name, { name, is }));
      this.entries = entriesOf([...this.stored.values()], this.knowledge);
      this.tell();
    }
  }

  tell() {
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
    if (wanted !== "" && matches.length === 0) {
      catalogue.scan();
    }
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
        el("span.note", {}, [short !== entry.label && short, KINDS.get(entry.is)].filter(Boolean).join(" · ")),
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
