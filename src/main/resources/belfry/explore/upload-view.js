// Ways to put data into the dataset: the examples, and the reader's own files.

import { address } from "./address.js";
import { request } from "./dataset.js";
import { el, fill, note } from "./dom.js";
import { failure } from "./panel.js";

const EXAMPLES = [
  {
    title: "Roads in winter",
    text: "Will the school bus be late? A small ontology, and a network about the weather.",
    files: ["roads.ttl"],
  },
  {
    title: "What ails the fern",
    text: "Diagnosis: mark signs as present or absent, and see the likeliest ailment and what to look at next.",
    files: ["houseplant.ttl"],
  },
  {
    title: "Mappings in conflict",
    text: "Two matchers compare a library with a shop, and cannot both be right.",
    files: ["mappings/library.ttl", "mappings/shop.ttl", "mappings/lexical.rdf", "mappings/semantic.sssom.tsv"],
    given: ["coherent"],
  },
  {
    title: "Students and exams",
    text: "Rules with disjunction and defaults, beside an OWL 2 DL ontology.",
    files: ["university.ttl"],
  },
  {
    title: "Who needs a vaccine",
    text: "Prob-EL: concepts that say what is possible and what is certain.",
    files: ["bites.ttl"],
  },
];

async function exampleFile(name) {
  return new File([await (await request(`/explore/examples/${name}`)).blob()], name.split("/").at(-1));
}

/** The warnings of the upload that has just reloaded the page, which are not in the data and so are told only once. */
export function uploadWarnings() {
  const warnings = history.state?.warnings ?? [];
  history.replaceState(null, "");
  return warnings.map((message) => ({ severity: "warning", message }));
}

/** The examples are offered only to an empty dataset, where they can mix with nothing. */
export function uploadPanel(dataset, isEmpty) {
  const status = el("div", { role: "status" });

  async function send(files, changes) {
    if (!status.hasAttribute("aria-busy")) {
      status.setAttribute("aria-busy", "true");
      fill(status, note("Loading…"));
      try {
        const warnings = await dataset.upload(await Promise.all(files));
        history.replaceState({ warnings }, "", address(changes));
        location.reload();
      } catch (error) {
        status.removeAttribute("aria-busy");
        fill(status, failure(error), note("Nothing was stored."));
      }
    }
  }

  const example = ({ title, text, files, given = [] }) =>
    el(
      "button.example",
      { type: "button", onclick: () => send(files.map(exampleFile), { given }) },
      el("strong", {}, title),
      text,
    );
  const chooser = el("input", {
    type: "file",
    multiple: "",
    onchange: () => {
      const files = [...chooser.files];
      chooser.value = "";
      if (files.length > 0) {
        send(files, {});
      }
    },
  });
  const drop = el(
    "label.drop",
    {},
    el("strong", {}, "Choose your own files, or drop them here"),
    "Ontologies in any RDF or OWL syntax or OBO, Bayesian networks and mappings, gzipped or not.",
    chooser,
  );
  const offer =
    dataset.uploadPath === null
      ? note("It is read-only. Name your files after ./belfry serve to load them.")
      : [isEmpty && [note("Load an example into it:"), el("div.examples", {}, EXAMPLES.map(example))], drop, status];
  const title = isEmpty ? `The dataset ${dataset.name} is empty` : "Add data";
  return el("section.panel", { id: "upload" }, el("header", {}, el("h2", {}, title)), el("div.body", {}, offer));
}
