// Diagnosis: the reader marks signs as present or absent, and sees the likeliest states and what to ask next.

import { go, toggleEvidence } from "./address.js";
import { membership } from "./consequence.js";
import { button, count, el, fill, note } from "./dom.js";
import { Loader, Panel } from "./panel.js";
import { bar, figure } from "./probability.js";
import { best } from "./search.js";
import { iri, isIri, outputs, string } from "./syntax.js";

const FIRST_STATES = 10;
const QUESTIONS = 5;
const MOST_INDIVIDUALS = 200;
/** The states of other variables are signs too, but each costs the server a pass through the network. */
const MOST_STATES_AS_SIGNS = 150;

const INDIVIDUALS = `SELECT ?name {
  (?name rdf:type owl:Thing) belf:holds (belf:positively belf:inconsistency "world")
} LIMIT ${MOST_INDIVIDUALS}`;

function ranking(variable, given, top) {
  return `SELECT ?state ?p {
  ${iri(variable.iri)} belf:distribution ${outputs(`?state ?p belf:top ${top}`, given)}
}
ORDER BY DESC(?p) ?state`;
}

function questions(variable, individual, events, given) {
  const information = `belf:information ${outputs(`?bits belf:about ${iri(variable.iri)}`, given)}`;
  const parts = [
    individual !== null && `{ (${iri(individual)} rdf:type ?class) ${information} }`,
    `{ VALUES ?event { ${events.map(string).join(" ")} } ?event ${information} }`,
  ];
  return `SELECT ?class ?event ?bits {
  ${parts.filter(Boolean).join("\n  UNION ")}
  FILTER (?bits > 1e-9)
}
ORDER BY DESC(?bits) ?class ?event
LIMIT ${QUESTIONS}`;
}

/** The variable with the most states, which in a model made for diagnosis is the one that names the faults. */
export function widest(network) {
  return [...network.values()].reduce((a, b) => (b.states.length > a.states.length ? b : a));
}

/** A sign is an event, its opposite, and the evidence that either takes the place of. */
function stateSign(variable, event) {
  const other = variable.events.length === 2 ? variable.events.find((each) => each !== event) : `not ${event}`;
  return { label: event, present: event, absent: other, rivals: variable.events };
}

function classSign(names, individual, name) {
  const { event } = membership(individual, "instance", name);
  return { label: names.label(name), title: name, present: event, absent: `not ${event}`, rivals: [] };
}

function stateSigns(variable) {
  return variable.events.slice(0, variable.events.length === 2 ? 1 : undefined).map((e) => stateSign(variable, e));
}

function signRow(sign, given, detail) {
  const mark = (text, event, rivals) =>
    button(text, () => toggleEvidence(event, rivals), {
      "aria-pressed": given.includes(event),
      "aria-label": `${sign.label}: ${text.toLowerCase()}`,
      "data-key": event,
    });
  return el(
    "li.row",
    {},
    el("span.sign", { title: sign.title ?? null }, sign.label),
    detail,
    mark("Present", sign.present, [sign.absent, ...sign.rivals]),
    mark("Absent", sign.absent, [sign.present]),
  );
}

function chooser(label, key, choices, value) {
  const options = choices.map(([each, text]) =>
    el("option", { value: each, selected: each === value ? "" : null }, text),
  );
  const onchange = (event) => go({ [key]: event.target.value });
  return choices.length > 1 && el("label", {}, `${label} `, el("select", { onchange, "data-key": key }, options));
}

export function diagnosisView({ dataset, names, network, catalogue }) {
  const panel = new Panel(dataset, "diagnosis", "Diagnosis");
  const ranked = new Loader(dataset, el("div.body.ranking"), names);
  const next = new Loader(dataset, el("div.body.questions"));
  const [toolbar, matches, heading] = [el("div.choosers"), el("div.body.signs"), el("h3")];
  const label = "Find a sign by its label";
  const field = el("input", {
    type: "search",
    placeholder: label,
    "aria-label": label,
    onfocus: () => catalogue.read(),
    oninput: drawMatches,
  });
  let [state, individuals, top] = [null, null, FIRST_STATES];
  const target = () => network.get(state.about) ?? widest(network);
  const individual = () => state.case ?? individuals?.[0] ?? null;
  const others = () => [...network.values()].filter((variable) => variable !== target());

  function drawMatches() {
    const wanted = field.value.trim();
    const usable = ({ is, name }) => (is === "variable" ? name !== target().iri : is === "subclass" && individual());
    const signs = (wanted === "" ? [] : best(catalogue.entries.filter(usable), wanted)).flatMap(({ is, name }) =>
      is === "variable" ? stateSigns(network.get(name)).slice(0, FIRST_STATES) : classSign(names, individual(), name),
    );
    const rows = signs.map((sign) => signRow(sign, state.given, null));
    const lack = wanted !== "" && (catalogue.lack || (rows.length === 0 && "No sign has this in its name or label."));
    fill(matches, el("ul.rows", {}, rows), lack && note(lack));
  }

  function drawToolbar() {
    const variables = [...network.values()].map((variable) => [variable.iri, variable.name]);
    const cases = [...new Set([individual(), ...(individuals ?? [])])].filter(Boolean);
    const named = cases.map((name) => [name, names.label(name)]);
    fill(
      toolbar,
      chooser("Rank the states of", "about", variables, target().iri),
      chooser("Signs of", "case", named, individual()),
    );
  }

  function loadRanking() {
    const [variable, { given }] = [target(), state];
    const row = ({ state: name, p }) => el("li.row", {}, el("span.sign", {}, String(name)), bar(p), figure(p));
    const more = () => {
      top *= 5;
      loadRanking();
    };
    fill(heading, `Likeliest of ${count(variable.states.length, "state")} of ${variable.name}`);
    ranked.load(
      [variable.iri, given, top],
      (ask) => ask(panel.offer(ranking(variable, given, top + 1))),
      (rows) =>
        ranked.show(
          el("ul.rows", {}, rows.slice(0, top).map(row)),
          rows.length > top && button("Show more", more, { "data-key": "more" }),
        ),
    );
  }

  function loadQuestions() {
    const [variable, { given }] = [target(), state];
    const signs = others().flatMap(stateSigns);
    const states = new Map(signs.slice(0, MOST_STATES_AS_SIGNS).map((sign) => [sign.present, sign]));
    const work = async (ask) => {
      if (individuals === null) {
        const found = (await ask(INDIVIDUALS))
          .map((row) => row.name)
          .filter((name) => isIri(name) && !name.startsWith("_:"));
        await names.learn(found);
        individuals = found.sort();
        drawToolbar();
        drawMatches();
      }
      const rows = await ask(questions(variable, individual(), [...states.keys()], given));
      await names.learn(rows.flatMap((row) => row.class ?? []));
      return rows;
    };
    const row = ({ class: name, event, bits }) =>
      signRow(
        name === undefined ? states.get(event) : classSign(names, individual(), name),
        given,
        el("span.note.bits", { title: String(bits) }, `${bits.toPrecision(2)} bits`),
      );
    next.load([variable.iri, state.case, given], work, (rows) =>
      next.show(
        rows.length > 0 ? el("ul.rows", {}, rows.map(row)) : note("No further sign would tell anything."),
        signs.length > states.size && note(`Of the variables' states, only the first ${states.size} were compared.`),
      ),
    );
  }

  function update(changed) {
    state = changed;
    drawToolbar();
    drawMatches();
    loadRanking();
    loadQuestions();
  }

  catalogue.listeners.push(() => state !== null && drawMatches());
  panel.show(
    toolbar,
    el(
      "div.columns",
      {},
      el("div.body", {}, el("h3", {}, "Signs"), field, matches),
      el("div.body", {}, heading, ranked.element),
      el("div.body", {}, el("h3", {}, "What to ask next"), next.element),
    ),
  );
  return { element: panel.section, update };
}
