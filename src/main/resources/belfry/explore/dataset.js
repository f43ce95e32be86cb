// The SPARQL endpoint of one dataset.

import { STANDARD_PREFIXES } from "./syntax.js";

const ESCAPES = { t: "\t", n: "\n", r: "\r", b: "\b", f: "\f" };

/** A refusal by the server, in its own words. */
export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }

  get isOverLimit() {
    return this.status === 422 || this.status === 503;
  }

  get isLate() {
    return this.status === 503 && this.message.includes("time limit");
  }

  /** The cause, and the pattern that would be answered in place of the refused one, if the server names one. */
  get parts() {
    const [cause, alternative = null] = this.message.split(" This question would be answered, within an interval:\n");
    return { cause, alternative };
  }

  get isImpossible() {
    return this.message.startsWith("The evidence of belf:given is impossible");
  }

  get isInconsistent() {
    return this.message.startsWith("The knowledge base is inconsistent");
  }
}

/** Belfry refuses in plain text. A page of markup comes from the password check or from a proxy. */
async function reason(response) {
  if (response.status === 401) {
    return "This needs a user name and password.";
  }
  const isText = response.headers.get("Content-Type")?.startsWith("text/plain");
  return (isText && (await response.text()).trim()) || `The server answered ${response.status}.`;
}

/** Fetches a path that is relative to the server's root. */
export async function request(path, options = {}) {
  // The page's own address may hold a password, which the browser remembers but refuses to fetch with.
  const url = Object.assign(new URL(`..${path}`, location.href), { username: "", password: "" });
  const response = await fetch(url, options).catch(() => {
    throw new Error("The server does not answer. Is it still running?");
  });
  if (!response.ok) {
    throw new Refusal(response.status, await reason(response));
  }
  return response;
}

export async function listDatasets() {
  const { datasets } = await (await request("/explore/datasets.json")).json();
  return datasets.map((entry) => new Dataset(entry));
}

function withPrefixes(query) {
  const used = [...STANDARD_PREFIXES].filter(([prefix]) => query.includes(`${prefix}:`));
  return `${used.map(([prefix, namespace]) => `PREFIX ${prefix}: <${namespace}>\n`).join("")}\n${query}\n`;
}

function unescaped(text) {
  return text.replace(/\\(u\w{4}|U\w{8}|.)/g, (_, code) =>
    code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );
}

/** The value of a term in the TSV format of results, which is written as in Turtle. */
export function value(term) {
  if (term.startsWith("<")) {
    return unescaped(term.slice(1, -1));
  }
  if (term.startsWith('"')) {
    const text = unescaped(term.slice(1, term.lastIndexOf('"')));
    return term.endsWith("#double>") ? Number(text) : text;
  }
  return /^[-+.\d]/.test(term) ? Number(term) : term;
}

/** A result in TSV as {columns, rows}, with each row's terms as Turtle writes them. */
export function tabulate(text) {
  const [head, ...lines] = text
    .split("\n")
    .slice(0, -1)
    .map((line) => line.split("\t"));
  const columns = head.filter(Boolean).map((variable) => variable.slice(1));
  const row = (terms) => Object.fromEntries(terms.flatMap((term, i) => (term ? [[columns[i], term]] : [])));
  return { columns, rows: lines.map(row) };
}

class Dataset {
  constructor(entry) {
    this.name = entry.name;
    this.queryPath = encodeURI(entry.query);
    /** Null if the dataset has no such endpoint. */
    this.entailedPath = entry.entailed ? encodeURI(entry.entailed) : null;
    /** Null if the dataset is read-only. */
    this.uploadPath = entry.upload ? encodeURI(entry.upload) : null;
    /** Fulfilled once the reasoner has read the data, and null from then on. */
    this.reading = null;
  }

  /**
   * Keeps the page's belf: questions back until a first one has its answer. At the server they would use up their time
   * in waiting, and take the browser's few connections from the plain queries, which need not wait.
   */
  holdQuestionsUntil(answer) {
    this.reading = Promise.allSettled([answer]).then(() => (this.reading = null));
  }

  post(path, parameters, accept, signal) {
    const body = new URLSearchParams(parameters);
    return request(path, { method: "POST", headers: { Accept: accept }, body, signal });
  }

  async send(query, accept, { signal = null, seconds = null } = {}) {
    if (query.includes("belf:")) {
      await this.reading;
    }
    return this.post(
      this.queryPath,
      { query: withPrefixes(query), ...(seconds && { timeout: seconds }) },
      accept,
      signal,
    );
  }

  /** The result comes as TSV, which the server writes several times faster than JSON. */
  async table(query, options = {}) {
    return tabulate(await (await this.send(query, "text/tab-separated-values", options)).text());
  }

  /** The rows, with numbers as numbers, blank nodes as "_:label" and all else as strings. */
  async select(query, options = {}) {
    const { rows } = await this.table(query, options);
    return rows.map((row) => Object.fromEntries(Object.entries(row).map(([column, term]) => [column, value(term)])));
  }

  async ask(query) {
    return (await (await this.send(query, "application/sparql-results+json")).json()).boolean;
  }

  /** The prefixes by which answers abbreviate names. An empty graph comes back with those of the dataset. */
  async prefixes() {
    const turtle = await (await this.send("CONSTRUCT {} WHERE {}", "text/turtle")).text();
    const declared = [...turtle.matchAll(/^@?prefix\s+(\S*):\s+<([^>]*)>/gim)].map((match) => [match[1], match[2]]);
    return new Map([...STANDARD_PREFIXES, ...declared]);
  }

  /** Adds the files in one transaction, and returns the warnings about them. */
  async upload(files) {
    const body = new FormData();
    files.forEach((file) => body.append("file", file));
    return (await (await request(this.uploadPath, { method: "POST", body })).json()).warnings ?? [];
  }

  /** The address of Fuseki's editor, with the query in it if one is given. */
  editor(query = null) {
    const text = query === null ? "" : `?query=${encodeURIComponent(withPrefixes(query))}`;
    return `../#/dataset/${encodeURIComponent(this.name.slice(1))}/query${text}`;
  }
}
