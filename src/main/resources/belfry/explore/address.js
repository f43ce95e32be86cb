// The state of the page, all of which lives in its address.

const SINGLE = ["dataset", "focus", "is", "class", "event", "min", "variable", "about", "case", "view"];

/** The present state. Its evidence, "given", is a list of events. */
export function current() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const state = Object.fromEntries(SINGLE.map((key) => [key, parameters.get(key) || null]));
  return { ...state, given: [...new Set(parameters.getAll("given").filter(Boolean))] };
}

/** The address of the present state after some changes. */
export function address(changes) {
  const state = { ...current(), view: null, ...changes };
  const pairs = [...SINGLE.map((key) => [key, state[key]]), ...state.given.map((event) => ["given", event])];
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

/** Turns to a class or an individual. "is" says which, and may be null. */
export function goToName(focus, is) {
  go({ focus, is, class: null, event: null, view: "hierarchy" });
}
