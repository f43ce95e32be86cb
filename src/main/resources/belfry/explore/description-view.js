// What the selected classes and individuals have in common.

import { current, go } from "./address.js";
import { el, fill, note } from "./dom.js";
import { Panel } from "./panel.js";
import { figure, percent } from "./probability.js";
import { iri, outputs } from "./syntax.js";

const GREATEST_DEPTH = 4;

function descriptionsOf(things, depth, least, given) {
  return `SELECT ?class ?p {
  (${things.map(iri).join(" ")})
      belf:description ${outputs(`?class ?p belf:depth ${depth} belf:atLeast ${least}`, given)}
}
ORDER BY DESC(?p) ?class`;
}

/** A slider for one key of the state. It rounds and clamps whatever the address holds. */
function stateSlider(key, max, step, text) {
  const output = el("output");
  const show = () => {
    output.value = text(input.valueAsNumber);
    input.setAttribute("aria-valuetext", output.value);
  };
  const onchange = () => go({ [key]: input.value });
  const input = el("input", { type: "range", min: 0, max, step, "data-key": key, oninput: show, onchange });
  function set(value) {
    input.value = value;
    show();
    return input.valueAsNumber;
  }
  return { elements: [input, output], set };
}

export function descriptionView({ dataset, names }) {
  const panel = new Panel(dataset, "description", "Description");
  const chips = el("ul.chips");
  const depth = stateSlider("depth", GREATEST_DEPTH, 1, String);
  const least = stateSlider("least", 1, 0.01, percent);
  // The controls stay outside the body, so that they are still there when a description is refused as too large.
  panel.header.after(
    el(
      "div.toolbar",
      {},
      chips,
      el("label.slider", {}, "Depth", depth.elements),
      el("label.slider", {}, "At least", least.elements),
    ),
  );

  function drawChips() {
    const { things } = current();
    const chip = (name) => {
      const onclick = () => go({ things: things.filter((other) => other !== name) });
      const attributes = { type: "button", title: "Take out of the selection", "data-key": name, onclick };
      const cross = el("span", { "aria-label": "remove" }, "×");
      return el("li", {}, el("button.chip", attributes, names.label(name), cross));
    };
    fill(chips, things.map(chip));
  }

  function draw(rows, size) {
    panel.show(
      el(
        "ul.rivals",
        {},
        rows.map((row) => el("li", {}, names.render(row.class), figure(row.p))),
      ),
      rows.length > 1 && note("These are rivals: each is probable enough, and none is more specific than another."),
      size === 1 && note("Search for another name and choose Describe, to see what they have in common."),
    );
  }

  function update(state) {
    const { things, given } = state;
    panel.section.hidden = things.length === 0;
    if (things.length === 0) {
      panel.clear();
      return;
    }
    const inputs = [things, depth.set(state.depth ?? 1), least.set(state.least ?? 1), given];
    drawChips();
    panel.load(
      inputs,
      async (ask) => {
        const [rows] = await Promise.all([
          ask(panel.offer(descriptionsOf(...inputs))),
          names.learn(things).then(drawChips),
        ]);
        await names.learnWithin(rows.map((row) => row.class));
        return rows;
      },
      (rows) => draw(rows, things.length),
    );
  }

  return { element: panel.section, update };
}
