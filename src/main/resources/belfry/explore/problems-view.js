// What is wrong: the errors and warnings in the data, and the worlds in which the axioms contradict each other.

import { go, toggleEvidence } from "./address.js";
import { button, count, el, note } from "./dom.js";
import { Loader, Panel } from "./panel.js";
import { figure } from "./probability.js";
import { outputs } from "./syntax.js";

const MOST_LISTED = 200;

export const PROBLEMS = `SELECT ?severity ?message ?node {
  ?node belf:problem (?severity ?message)
}
ORDER BY ?severity ?message`;

export function isError(problem) {
  return problem.severity === "error";
}

export function problemsPanel(dataset, problems) {
  const errors = problems.filter(isError).length;
  const counts = [
    errors > 0 && count(errors, "error"),
    problems.length > errors && count(problems.length - errors, "warning"),
  ];
  const panel = new Panel(dataset, "problems", `The data has ${counts.filter(Boolean).join(" and ")}`);
  panel.offer(PROBLEMS);
  panel.section.classList.add(errors > 0 ? "error" : "warning");
  const item = ({ severity, message }) =>
    el("li", {}, el("span.flag", { "data-severity": severity }, severity), message);
  const meaning =
    errors > 0
      ? "No question is answered while there is an error. If a file is missing, such as the network's, add it below."
      : "Questions are answered, but something in the data may not count as you meant it to.";
  panel.show(
    el(
      "details",
      { open: errors > 0 ? "" : null },
      el("summary", {}, meaning),
      el("ul.problems", { tabindex: 0 }, problems.slice(0, MOST_LISTED).map(item)),
      problems.length > MOST_LISTED && note(`And ${problems.length - MOST_LISTED} more, which the query lists.`),
    ),
  );
  return panel.section;
}

export function consistencyView({ dataset }) {
  const loader = new Loader(dataset, el("div.consistency"));

  function notice(p) {
    return el(
      "section.panel.warning",
      { id: "inconsistency", "aria-label": "Inconsistent worlds" },
      el(
        "p",
        {},
        "With probability ",
        figure(p),
        " the axioms contradict each other. A consequence has a probability only if those worlds are left out.",
      ),
      p < 1 && button("Leave those worlds out", () => toggleEvidence("consistent")),
      button("Show why", () => go({ event: "not consistent", view: "consequence" })),
    );
  }

  function update({ given }) {
    // The other views report whatever this question might be refused for.
    const query = `SELECT ?p { "not consistent" belf:probability ${outputs('?p belf:inconsistency "world"', given)} }`;
    loader.load(
      given,
      (ask) => ask(query).catch(() => []),
      ([row]) => loader.show(row?.p > 0 && notice(row.p)),
    );
  }

  return { element: loader.element, update };
}
