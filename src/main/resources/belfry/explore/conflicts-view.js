// The likeliest conflicts among mappings, which are the explanations of "not coherent".

import { button, note } from "./dom.js";
import { explanationsOf, readExplanations, renderExplanations, thinnedNote } from "./explanations.js";
import { Panel } from "./panel.js";

const AT_FIRST = 8;

export function conflictsView({ dataset, names }) {
  const panel = new Panel(dataset, "conflicts", "Conflicts");
  let top = AT_FIRST;

  function more() {
    top *= 2;
    update();
  }

  function draw(found) {
    const { sets, cut } = found;
    panel.section.classList.toggle("wide", sets.length === 0);
    panel.show(
      note(
        sets.length > 0
          ? "Axioms that together leave a class empty, and how probably all of them hold before any evidence."
          : "The mappings do not conflict.",
      ),
      thinnedNote(found),
      renderExplanations(found, names, "Conflict", panel.element),
      cut && button("More conflicts", more, { "data-key": "more" }),
    );
  }

  function update() {
    panel.load(
      top,
      (ask) => readExplanations(ask, panel.offer(explanationsOf('"not coherent"', [], top)), names),
      draw,
    );
  }

  return { element: panel.section, update };
}
