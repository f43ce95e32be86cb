// Reads what kind of knowledge base the dataset holds, puts up the views that suit it, and passes them each state.

import { current } from "./address.js";
import { conflictsView } from "./conflicts-view.js";
import { consequenceView } from "./consequence-view.js";
import { listDatasets } from "./dataset.js";
import { descriptionView } from "./description-view.js";
import { diagnosisView, widest } from "./diagnosis-view.js";
import { button, el, fill, note } from "./dom.js";
import { evidenceView } from "./evidence-view.js";
import { factsView } from "./facts-view.js";
import { hierarchyView } from "./hierarchy-view.js";
import { CELLS } from "./mappings.js";
import { mappingsView } from "./mappings-view.js";
import { Names } from "./names.js";
import { readNetwork } from "./network.js";
import { MOST_STATES, networkView } from "./network-view.js";
import { overviewView } from "./overview-view.js";
import { failure } from "./panel.js";
import { consistencyView, isError, PROBLEMS, problemsPanel } from "./problems-view.js";
import { openQueryView, queryView } from "./query-view.js";
import { Catalogue, searchBox } from "./search.js";
import { anywhere } from "./syntax.js";
import { uploadPanel, uploadWarnings } from "./upload-view.js";

const page = document.querySelector("main");
const masthead = document.querySelector(".masthead");

function navigation(datasets, dataset) {
  const options = datasets.map(({ name }) =>
    el("option", { value: name, selected: name === dataset?.name ? "" : null }, name),
  );
  const onchange = (event) => (location.hash = new URLSearchParams({ dataset: event.target.value }));
  const isChoice = datasets.some((other) => other !== dataset);
  return el(
    "nav",
    {},
    isChoice &&
      el("select", { "aria-label": "Dataset", onchange }, !dataset && el("option", {}, "Choose a dataset"), options),
    el("a", { href: dataset?.editor() ?? "../" }, "Query editor"),
    el("a", { href: "../vocab" }, "Vocabulary"),
  );
}

function offerUpload(dataset) {
  const panel = uploadPanel(dataset, false);
  panel.hidden = true;
  const toggle = (event) => {
    panel.hidden = !panel.hidden;
    event.target.setAttribute("aria-expanded", !panel.hidden);
  };
  masthead
    .querySelector("nav")
    .append(button("Add data", toggle, { "aria-expanded": false, "aria-controls": "upload" }));
  return panel;
}

function readingNotice() {
  return el(
    "p.reading",
    { role: "status" },
    el("strong", {}, "The reasoner is reading the data. "),
    "Probabilities will fill in. Search, stated facts and plain queries work already.",
  );
}

/** Scrolls to the view that the address names, once the views above it have their sizes. */
function reveal(id) {
  if (page.querySelector("[aria-busy]") === null) {
    document.getElementById(id)?.querySelector("header")?.scrollIntoView({ block: "nearest" });
  } else if (current().view === id) {
    requestAnimationFrame(() => reveal(id));
  }
}

/** Puts up the views, for which plain SPARQL is enough. Returns a function that takes their controls away again. */
async function explore(dataset, notices) {
  const [prefixes, network, hasRules, hasMappings] = await Promise.all([
    dataset.prefixes(),
    readNetwork(dataset),
    dataset.ask(`ASK { ${anywhere("?program bel:rules ?rules")} }`),
    dataset.ask(`ASK { ${CELLS} }`),
  ]);
  const knowledge = { dataset, names: new Names(dataset, prefixes, hasMappings), network, hasRules, hasMappings };
  knowledge.catalogue = new Catalogue(knowledge);
  const diagnosis = network.size > 0 ? [diagnosisView(knowledge)] : [];
  const isDiagnosisFirst = network.size > 0 && widest(network).states.length > MOST_STATES;
  const top = [evidenceView(knowledge), consistencyView(knowledge), queryView(knowledge), factsView(knowledge)];
  const mappings = hasMappings ? [mappingsView(knowledge), conflictsView(knowledge)] : [];
  const pair = [network.size > 0 && networkView(knowledge), overviewView(knowledge), hierarchyView(knowledge)].filter(
    Boolean,
  );
  const consequence = consequenceView(knowledge);
  const description = descriptionView(knowledge);
  const elements = (views) => views.map((view) => view.element);
  const failures = el("div");
  masthead.querySelector("h1").after(searchBox(knowledge));
  masthead.querySelector("nav").prepend(button("Run a query", openQueryView));
  fill(
    page,
    dataset.uploadPath !== null && offerUpload(dataset),
    notices,
    elements(top),
    hasRules && note("Where rules leave a choice open, a single figure is the lower bound."),
    el("div.pair", {}, elements(mappings)),
    isDiagnosisFirst && elements(diagnosis),
    el("div.pair", {}, elements(pair)),
    description.element,
    consequence.element,
    !isDiagnosisFirst && elements(diagnosis),
    failures,
  );
  const update = () => {
    const state = current();
    fill(failures);
    for (const view of [...top, ...diagnosis, ...mappings, ...pair, description, consequence]) {
      try {
        view.update(state);
      } catch (error) {
        view.element.hidden = true;
        failures.append(failure(error));
      }
    }
    if (state.view !== null) {
      reveal(state.view);
    }
  };
  addEventListener("hashchange", update);
  update();
  return () => {
    removeEventListener("hashchange", update);
    masthead.querySelectorAll(".search, nav button").forEach((control) => control.remove());
  };
}

/** The list of problems needs the whole knowledge base read, so the views go up first. An error takes them down. */
async function open(dataset, warnings) {
  const stored = dataset.select(PROBLEMS);
  dataset.holdQuestionsUntil(stored);
  const notices = el("div.notices", {}, readingNotice());
  const close = await explore(dataset, notices);
  const report = (problems) => {
    if (problems.some(isError)) {
      close();
      fill(page, problemsPanel(dataset, problems), dataset.uploadPath !== null && uploadPanel(dataset, false));
    } else {
      fill(notices, problems.length > 0 && problemsPanel(dataset, problems));
    }
  };
  stored.then((found) => report([...found, ...warnings])).catch((error) => fill(notices, failure(error)));
}

async function start() {
  const wanted = current().dataset;
  addEventListener("hashchange", () => current().dataset !== wanted && location.reload());
  const datasets = await listDatasets();
  const dataset = wanted === null ? datasets[0] : datasets.find(({ name }) => name === wanted);
  masthead.append(navigation(datasets, dataset));
  if (dataset === undefined) {
    throw new Error(wanted === null ? "This server has no dataset to query." : `This server has no dataset ${wanted}.`);
  }
  const warnings = uploadWarnings();
  if (await dataset.ask(`ASK { ${anywhere("?s ?p ?o")} }`)) {
    await open(dataset, warnings);
  } else {
    fill(page, warnings.length > 0 && problemsPanel(dataset, warnings), uploadPanel(dataset, true));
  }
}

page.setAttribute("aria-busy", "true");
start()
  .catch((error) => fill(page, failure(error)))
  .finally(() => page.removeAttribute("aria-busy"));
