// The frame of a view: its title, its two links, and the work that fills it.

import { address, toggleEvidence } from "./address.js";
import { Refusal } from "./dataset.js";
import { button, el, fill, note } from "./dom.js";
import { figure } from "./probability.js";

/** The server works on when the reader has moved on, so a question gets less time than the server would give it. */
export const SECONDS_FOR_A_QUESTION = 30;
const INTERVALS_SHOWN = 100;
const COPIED_MILLISECONDS = 1500;

/** A failure in plain words, with the way on if there is one. "askInstead" takes a pattern that the server offers. */
export function failure(error, names = null, askInstead = null) {
  if (error instanceof Refusal && error.isInconsistent) {
    return el(
      "div.failure",
      {},
      el("p", {}, "There is no answer while the axioms contradict each other in some worlds."),
      button("Leave those worlds out", () => toggleEvidence("consistent")),
    );
  }
  if (error instanceof Refusal && error.isImpossible) {
    const [, start, findings] = error.message.match(/(These findings clash: )"(.*)"\./) ?? [];
    const clash = names !== null && findings?.split('", "').map((text) => el("p", {}, names.render(text)));
    const cause = el("p", {}, "There is no answer, because the evidence cannot happen.");
    return el("div.failure", {}, cause, clash && [el("p", {}, start), clash]);
  }
  const isLate = error instanceof Refusal && error.isLate;
  const { cause, alternative } = error instanceof Refusal ? error.parts : { cause: error.message, alternative: null };
  const canAsk = askInstead !== null && alternative !== null && !alternative.startsWith("belf:row");
  return el(
    "div.failure",
    {},
    el("p", {}, cause, isLate && " The query editor may allow more time."),
    canAsk && button("Estimate the probability", () => askInstead(alternative)),
  );
}

/** A row of an offered question: the values of the subject's variables, and an interval. */
function interval(row) {
  const values = Object.entries(row).filter(([name]) => !["p", "low", "high", "lower", "upper"].includes(name));
  const [low, high] = [row.low ?? row.lower, row.high ?? row.upper];
  const subject = values.map(([, value]) => String(value).replace(/^\w+:\S*[#/]/, "")).join(", ");
  return el("li.row", {}, subject || "Probability", el("span", {}, figure(low), " to ", figure(high)));
}

/** The work of filling an element, which starts again when its inputs change. Only the latest work may finish. */
export class Loader {
  /** With "names", impossible evidence is shown with the findings that clash. */
  constructor(dataset, element, names = null) {
    this.names = names;
    this.dataset = dataset;
    this.element = element;
    this.inputs = null;
    this.controller = new AbortController();
  }

  get isBusy() {
    return this.element.hasAttribute("aria-busy");
  }

  /** "work" gets a function that asks a query, and its signal. "draw" gets the result unless other work has begun. */
  async load(inputs, work, draw) {
    if (JSON.stringify(inputs) === this.inputs) {
      return;
    }
    this.cancel();
    this.inputs = JSON.stringify(inputs);
    const { signal } = this.controller;
    this.element.setAttribute("aria-busy", "true");
    try {
      const ask = (query) => this.dataset.select(query, { signal, seconds: SECONDS_FOR_A_QUESTION });
      const result = await work(ask, signal);
      signal.throwIfAborted();
      draw(result);
    } catch (error) {
      if (!signal.aborted) {
        this.show(failure(error, this.names, (pattern) => this.estimate(pattern)));
      }
    }
    if (!signal.aborted) {
      this.element.removeAttribute("aria-busy");
    }
  }

  /** Shows intervals in place of an answer that is past a limit. */
  estimate(pattern) {
    const query = `SELECT * {\n  ${pattern}\n}\nLIMIT ${INTERVALS_SHOWN}`;
    const source = el("a", { href: this.dataset.editor(query), target: "_blank" }, "Open this query");
    const meaning = note("The exact answer is past a limit. Each range holds its value with at least 99% confidence.");
    this.load(
      [query],
      (ask) => ask(query),
      (rows) => this.show(meaning, el("ul.rows", {}, rows.map(interval)), source),
    );
  }

  show(...children) {
    fill(this.element, children);
  }

  /** Ends the work and empties the element, so that no old answer stands under a new question. */
  clear() {
    this.cancel();
    this.show();
  }

  cancel() {
    this.controller.abort();
    this.controller = new AbortController();
    this.inputs = null;
    this.element.removeAttribute("aria-busy");
  }
}

export class Panel extends Loader {
  /** "level" is the tag of the heading. */
  constructor(dataset, id, title, level = "h2") {
    super(dataset, el("div.body"));
    this.heading = el(level, { id: `${id}-title` }, title);
    this.queryLink = el("a", { title: "Open this view's query in the editor", target: "_blank", hidden: "" }, "Query");
    const share = el("a", { title: "Copy a link to this view", onclick: (event) => copy(event, share) }, "Link");
    const follow = () => share.setAttribute("href", address({ view: id }));
    addEventListener("hashchange", follow);
    follow();
    this.header = el("header", {}, this.heading, el("div.links", {}, share, this.queryLink));
    this.section = el("section.panel", { id, "aria-labelledby": `${id}-title` }, this.header, this.element);
  }

  /** Makes this the query that the view's link opens, and returns it. */
  offer(query) {
    this.queryLink.href = this.dataset.editor(query);
    this.queryLink.hidden = false;
    return query;
  }
}

/** Where the browser lends no clipboard, the link is followed, which puts it in the address bar. */
async function copy(event, link) {
  if (navigator.clipboard && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    try {
      await navigator.clipboard.writeText(link.href);
      link.textContent = "Copied";
      setTimeout(() => (link.textContent = "Link"), COPIED_MILLISECONDS);
    } catch {
      location.assign(link.href);
    }
  }
}
