// An individual's facts, stated and entailed, and the conflicts that it is part of.

import { Refusal } from "./dataset.js";
import { count, el, fill, note } from "./dom.js";
import { explanationsOf, readExplanations, renderExplanations, thinnedNote } from "./explanations.js";
import { failure, Loader, Panel, SECONDS_FOR_A_QUESTION } from "./panel.js";
import { figure } from "./probability.js";
import { anywhere, iri, outputs, STANDARD_PREFIXES } from "./syntax.js";
import { iriOf, probabilityCell, table, termCell } from "./table.js";

const FACTS_AT_A_TIME = 12;
const MOST_STORED = 1000;
/** Most answers come sooner, and then the stored triples are not asked for. */
const MILLISECONDS_BEFORE_STORED = 200;
const CONFLICTS_SEARCHED = 1000;
const CONFLICTS_SHOWN = 10;
const EXPLANATIONS = 10;
const TYPE = iri(`${STANDARD_PREFIXES.get("rdf")}type`);
const SCHEMA = ["subClassOf", "subPropertyOf"].map((name) => iri(STANDARD_PREFIXES.get("rdfs") + name));
const SAME = iri(`${STANDARD_PREFIXES.get("owl")}sameAs`);
const STATED = "belf:stated ?stated";

/** The facts that have the name in one of these places, with the answers to each question in rows of their own. */
function factsOf(name, places, questions) {
  const part = (place, question) => `{ VALUES ?${place} { ${iri(name)} } (?subject ?property ?object) ${question} }`;
  const parts = places.flatMap((place) => questions.map((question) => part(place, question)));
  return `SELECT * {\n  ${parts.join("\n  UNION ")}\n}`;
}

/** The same among the stored triples, which needs no reasoner. */
function storedFactsOf(name) {
  const part = (place) => `{ VALUES ?${place} { ${iri(name)} } ${anywhere("?subject ?property ?object")} }`;
  return `SELECT DISTINCT ?subject ?property ?object { ${part("subject")} UNION ${part("object")} }
    LIMIT ${MOST_STORED}`;
}

/** Whether a stored triple shows that the name is a class or a property. */
function isAboutSchema({ property, object }, name) {
  return SCHEMA.includes(property) || (property === TYPE && object === iri(name));
}

/** One row for each fact: the stated ones first, and of those first the ones that lose most. */
function merged(rows) {
  const facts = Map.groupBy(rows, (row) => `${row.subject} ${row.property} ${row.object}`);
  const loss = ({ stated, p = 0 }) => (stated === undefined ? -1 : Math.max(0, (stated - p).toFixed(9)));
  return [...facts.values()]
    .map((own) => Object.assign({}, ...own))
    .filter((fact) => fact.property !== SAME || fact.subject !== fact.object)
    .sort((a, b) => loss(b) - loss(a) || (b.property === TYPE) - (a.property === TYPE) || (b.p ?? 0) - (a.p ?? 0));
}

export function factsView(knowledge) {
  const { dataset, names } = knowledge;
  const panel = new Panel(dataset, "facts", "Facts");
  const conflicts = new Loader(dataset, el("div.body.conflicts"));
  const list = new Loader(dataset, el("div.body"));
  const filter = el("input", {
    type: "search",
    placeholder: "Filter by name",
    "aria-label": "Filter the facts by name",
    "data-key": "filter",
    oninput: drawList,
  });
  const caption = note();
  const toolbar = el("div.toolbar", {}, caption, filter);
  panel.section.append(conflicts.element);
  /** The individual that is asked about, and its answer once there is one. */
  let [shown, found] = [null, null];

  /** Null for a class or a property, whose instances are not listed. The stated facts are shown even on a refusal. */
  async function read(ask, signal, { focus, is, given: chosen }) {
    const rowsOf = async (query) => (await dataset.table(query, { signal, seconds: SECONDS_FOR_A_QUESTION })).rows;
    const [{ p: inconsistent }] = await ask('SELECT ?p { "not consistent" belf:probability ?p }');
    const given = inconsistent > 0 ? [...new Set([...chosen, "consistent"])] : chosen;
    const [probability, both] = [`belf:probability ${outputs("?p", given)}`, ["subject", "object"]];
    const result = (rows, refusal) => ({ focus, isStored: false, given, inconsistent, refusal, facts: merged(rows) });
    await names.learn([focus]);
    try {
      const own = is === null ? await rowsOf(factsOf(focus, ["subject"], [probability])) : [];
      if (own.some((row) => SCHEMA.includes(row.property))) {
        return null;
      }
      // One result, since a blank node has its label only within one.
      return result(await rowsOf(panel.offer(factsOf(focus, both, [`${STATED} ; ${probability}`, probability]))), null);
    } catch (error) {
      if (!(error instanceof Refusal)) {
        throw error;
      }
      return result(await rowsOf(factsOf(focus, both, [STATED])), error);
    }
  }

  /** Shows the stored triples without figures, for as long as the reasoner has not answered. */
  async function showStored({ focus, is }, signal) {
    await new Promise((resolve) => setTimeout(resolve, MILLISECONDS_BEFORE_STORED));
    const isWanted = () => !signal.aborted && found === null && panel.isBusy;
    if (isWanted()) {
      const [{ rows }] = await Promise.all([dataset.table(storedFactsOf(focus), { signal }), names.learn([focus])]);
      if (isWanted() && (is !== null || !rows.some((row) => isAboutSchema(row, focus)))) {
        found = { focus, isStored: true, facts: merged(rows) };
        fill(
          caption,
          el("span.pending", {}, "These triples are stored. Their probabilities, and what they entail, will follow."),
        );
        drawFrame(null);
      }
    }
  }

  function figures({ subject, property, object, stated, p }) {
    const { given, refusal } = found;
    const isExplained = p > 0 && ![subject, object].some((term) => term.startsWith("_:"));
    const explain = () => explanationsOf(`(${subject} ${property} ${object})`, given, EXPLANATIONS);
    return [
      stated === undefined ? el("span.note", {}, "entailed") : figure(Number(stated)),
      refusal === null && probabilityCell(Number(p), knowledge, isExplained ? explain : null),
    ];
  }

  function cells(fact) {
    const { subject, property, object } = fact;
    return [
      termCell(subject, names, "instance"),
      property === TYPE ? el("span.keyword", {}, "Type") : names.element(iriOf(property)),
      termCell(object, names, property === TYPE ? "subclass" : "instance"),
      ...(found.isStored ? ["…", "…"] : figures(fact)),
    ];
  }

  function drawList() {
    const wanted = filter.value.trim().toLowerCase();
    const text = (term) => (iriOf(term) === null ? term : `${names.label(iriOf(term))} ${names.short(iriOf(term))}`);
    const fits = (fact) =>
      [fact.subject, fact.property, fact.object].map(text).join(" ").toLowerCase().includes(wanted);
    const headings = ["Subject", "Property", "Object", "As stated", "Probability"];
    const rows = wanted === "" ? found.facts : found.facts.filter(fits);
    list.load(
      [found.focus, found.isStored, found.given, wanted],
      () => table({ headings, rows, cells, step: FACTS_AT_A_TIME }, names),
      (elements) => list.show(rows.length > 0 && elements),
    );
  }

  function loadConflicts(focus) {
    const query = explanationsOf('"not consistent"', [], CONFLICTS_SEARCHED);
    const concerns = (axioms) => axioms.some(({ axiom }) => names.within(axiom).includes(focus));
    conflicts.load(
      focus,
      (ask) => readExplanations(ask, query, names, concerns),
      (all) => {
        const sets = all.sets.slice(0, CONFLICTS_SHOWN).map((set, i) => ({ ...set, rank: i + 1 }));
        const scope = all.cut ? " among the likeliest of the whole knowledge base. There may be others" : "";
        conflicts.show(
          el("h3", {}, "Conflicts"),
          note(
            `It is named in ${sets.length === 0 ? "no conflict" : count(all.sets.length, "conflict")}${scope}.`,
            sets.length > 0 && " Each has axioms that cannot all hold, and their probability before any evidence.",
            sets.length < all.sets.length && ` These are the ${sets.length} likeliest.`,
          ),
          thinnedNote(all),
          renderExplanations({ ...all, sets }, names, "Conflict", conflicts.element),
        );
      },
    );
  }

  function drawFrame(refusal) {
    fill(panel.heading, "Facts about ", el("span.name", { title: found.focus }, names.label(found.focus)));
    panel.show(refusal !== null && failure(refusal, names), toolbar, list.element);
    drawList();
  }

  function draw(result) {
    found = result;
    panel.section.hidden = found === null;
    if (found !== null) {
      const { focus, facts, inconsistent, refusal } = found;
      const stated = facts.filter((fact) => fact.stated !== undefined).length;
      fill(
        caption,
        count(stated, "stated fact"),
        refusal === null ? `, and ${(facts.length - stated).toLocaleString("en")} more entailed.` : ".",
        inconsistent > 0 &&
          refusal === null &&
          " The probabilities leave out the worlds in which the axioms contradict each other.",
      );
      drawFrame(refusal);
      if (inconsistent > 0) {
        loadConflicts(focus);
      }
    }
  }

  function update(state) {
    const subject = state.focus !== null && state.is !== "subclass" ? state.focus : null;
    if (subject !== shown) {
      [shown, found, filter.value] = [subject, null, ""];
      [panel, list, conflicts].forEach((part) => part.clear());
      fill(panel.heading, "Facts");
      panel.section.hidden = false;
    }
    if (subject === null) {
      panel.section.hidden = true;
    } else {
      const work = (ask, signal) => {
        // The question itself reports whatever is wrong.
        showStored(state, signal).catch(() => {});
        return read(ask, signal, state);
      };
      panel.load([subject, state.given], work, draw);
    }
  }

  return { element: panel.section, update };
}
