// The example queries. Most name things in one example file, and have no answer on other data.

import { request } from "./dataset.js";
import { button, el, note } from "./dom.js";

/** The example file that a query is written for, if the dataset's prefixes show that it holds other data; else null. */
function missingFile(query, names) {
  const [, file, namespace] = query.match(/^# Run: .*--data (examples\/\S+)[\s\S]*^PREFIX : +<(.*)>/m) ?? [];
  return file === undefined || [...names.prefixes.values()].includes(namespace) ? null : file;
}

/** Says so if the query is an example for other data. */
export function otherDataNote(query, names) {
  const file = missingFile(query, names);
  return file !== null && note(`This example is written for ${file}. For other data, change its prefix and its names.`);
}

/** A button for each example, those that suit the dataset first. "choose" gets the text of the query. */
export async function exampleButtons(names, choose) {
  const { queries } = await (await request("/explore/queries.json")).json();
  const groups = Map.groupBy(queries, ({ value }) =>
    missingFile(value, names) === null ? "For this data" : "For other data",
  );
  const example = ({ text, value }) =>
    button(text, () => choose(value), { title: value.match(/^# (.*)/)?.[1] ?? null });
  return [...groups].map(([title, own]) =>
    el("div.queries", { role: "group", "aria-label": title }, el("span.note", {}, title), own.map(example)),
  );
}
