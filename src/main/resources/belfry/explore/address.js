// The state of the page, all of which lives in its address.

const SINGLE = [
  "dataset",
  "focus",
  "is",
  "class",
  "event",
  "min",
  "variable",
  "about",
  "case",
  "depth",
  "least",
  "query",
  "endpoint",
  "view",
];
const LISTS = ["given", "things"];

/** The present state. Its evidence, "given", is a list of events, and "things" are the names to describe. */
export function current() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const state = Object.fromEntries(SINGLE.map((key) => [key, parameters.get(key) || null]));
  const lists = LISTS.map((key) => [key, [...new Set(parameters.getAll(key).filter(Boolean))]]);
  return { ...state, ...Object.fromEntries(lists) };
}

/** The address of the present state after some changes. */
export function address(changes) {
  const state = { ...current(), view: null, ...changes };
  const pairs = [...SINGLE, ...LISTS].flatMap((key) => [state[key]].flat().map((value) => [key, value]));
  return `#${new URLSearchParams(pairs.filter((pair) => pair[1]))}`;
}

/** Changes the state. A "view" among the changes is scrolled into sight. */
export function go(changes) {
  location.hash = address(changes);
}

/** Adds an event to the evidence in place of its rivals, or takes it away if it is there. */
export function toggleEvidence(event, rivals = []) {
  const { given } = current();
  const others = given.filter((other) => other !== event && !rivals.includes(other));
  go({ given: given.includes(event) ? others : [...others, event] });
}

/** Adds a class or an individual to the things that are described. */
export function describe(name) {
  go({ things: [...new Set([...current().things, name])], view: "description" });
}

/** Turns to a class or an individual. "is" says which, and may be null. */
export function goToName(focus, is) {
  go({ focus, is, class: null, event: null, view: is === "instance" ? "facts" : "hierarchy" });
}
