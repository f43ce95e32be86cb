// The evidence: a chip for each event, their joint probability, and a field for any other event.

import { current, go, toggleEvidence } from "./address.js";
import { button, el, fill } from "./dom.js";
import { Loader } from "./panel.js";
import { figure } from "./probability.js";
import { all, string } from "./syntax.js";

export function evidenceView({ dataset, names }) {
  const chips = el("ul.chips");
  const weight = new Loader(dataset, el("div.weight", { role: "status" }));
  const refusal = el("p.refusal", { role: "alert" });
  const field = el("input", {
    type: "text",
    placeholder: "Add an event, as a formula",
    "aria-label": "Add an event to the evidence, as a formula",
    autocapitalize: "off",
    spellcheck: "false",
    oninput: () => fill(refusal),
  });

  /** An event that cannot be read, or cannot happen, is refused here and never joins the evidence. */
  async function add(submission) {
    submission.preventDefault();
    const event = field.value.trim();
    if (event === "") {
      return;
    }
    const given = [...current().given, event];
    try {
      if (
        !(await dataset.ask(`ASK { ${string(all(given))} belf:holds (belf:positively belf:inconsistency "world") }`))
      ) {
        throw new Error("This cannot happen, given the rest of the evidence.");
      }
      field.value = "";
      go({ given });
    } catch (error) {
      fill(refusal, error.message);
    }
  }

  function drawChips() {
    const chip = (event) => {
      const remove = () => {
        field.focus({ preventScroll: true });
        toggleEvidence(event);
      };
      const attributes = { type: "button", title: "Take out of the evidence", "data-key": event, onclick: remove };
      return el(
        "li",
        {},
        el("button.chip", attributes, names.render(event), el("span", { "aria-label": "remove" }, "×")),
      );
    };
    fill(chips, current().given.map(chip));
  }

  function update({ given }) {
    fill(refusal);
    drawChips();
    if (given.length === 0) {
      weight.cancel();
      weight.show("none");
      return;
    }
    const work = async (ask) => {
      const known = given.includes("consistent") || given.includes("coherent") ? ' belf:inconsistency "world"' : "";
      const [rows] = await Promise.all([
        ask(`SELECT ?p { ${string(all(given))} belf:probability (?p${known}) }`),
        names.learnWithin(given).then(drawChips),
      ]);
      return rows[0].p;
    };
    weight.load(given, work, (p) =>
      weight.show("has probability ", figure(p), given.length > 1 && button("Clear", () => go({ given: [] }))),
    );
  }

  const form = el("form", { onsubmit: add }, field);
  const element = el(
    "section.evidence",
    { id: "evidence", "aria-label": "Evidence" },
    el("h2", {}, "Evidence"),
    chips,
    weight.element,
    form,
    refusal,
  );
  return { element, update };
}
