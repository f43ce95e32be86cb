// Shows names by their labels, alone or within axioms and formulas.

import { el } from "./dom.js";
import { anywhere, iri, isIri, localName } from "./syntax.js";

const TOKEN = /("(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|<[^\s<>]+>|[\p{L}\p{N}_.%-]*:[\p{L}\p{N}_.%-]*|[\p{L}\p{N}_]+)/u;
const OPERATOR = /^(and|or|not|some|only|value|min|max|exactly|inverse|Self)$/;
const KEYWORD = /^(Type|Domain|Range|HasKey|[A-Z]\w+(Of|To|With|As|From|Chain))$/;
const COIN = /^<?(?:urn:belfry:)?(coin_[0-9a-f]+)>?$/;
const LABELS = `VALUES ?property { rdfs:label <http://www.w3.org/2004/02/skos/core#prefLabel> }
  ${anywhere("?name ?property ?text")}
  FILTER isLiteral(?text)`;

/** The generated name of a coin, given that or its IRI; else null. */
export function coinName(text) {
  return text.match(COIN)?.[1] ?? null;
}

export function tokens(text) {
  return text.split(TOKEN).filter(Boolean);
}

/** Lower for a label in a language that the reader likes better. */
function rank(row) {
  const liked = [...navigator.languages, "", "en"].map((tag) => tag.split("-")[0]);
  const place = liked.indexOf(row.language.split("-")[0]);
  return place < 0 ? liked.length : place;
}

/** A word for a namespace that has no prefix: "mouse" for http://mouse.owl#, and "ekaw" for http://a.org/ekaw/. */
function origin(namespace) {
  return localName(namespace)
    .replace(/^www\./, "")
    .split(".")[0];
}

export class Names {
  /** With "showsOrigins" each name says which ontology it is from, as it must where mappings join namesakes. */
  constructor(dataset, prefixes, showsOrigins) {
    this.dataset = dataset;
    this.prefixes = prefixes;
    this.showsOrigins = showsOrigins;
    this.namespaces = [...prefixes].sort((a, b) => b[1].length - a[1].length || a[0].length - b[0].length);
    /** The labels of each IRI that has been looked up, the best first. */
    this.labels = new Map();
    /** The axiom that each generated coin stands for, as far as that is known. */
    this.coins = new Map();
  }

  /** Looks up the labels of these IRIs. */
  async learn(iris) {
    const unknown = [...new Set(iris)].filter((name) => !this.labels.has(name) && isIri(name));
    if (unknown.length > 0) {
      await this.readLabels(`VALUES ?name { ${unknown.map(iri).join(" ")} }`);
      unknown.forEach((name) => this.labels.set(name, this.labels.get(name) ?? []));
    }
  }

  /** Looks up the labels of the names in these axioms or formulas. */
  learnWithin(texts) {
    return this.learn(texts.flatMap((text) => this.within(text)));
  }

  /** Reads the labels of each ?name that the pattern binds, or all labels. */
  async readLabels(pattern = "") {
    const rows = await this.dataset.select(
      `SELECT ?name (STR(?text) AS ?label) (LANG(?text) AS ?language) { ${pattern} ${LABELS} }`,
    );
    for (const [name, own] of Map.groupBy(rows, (row) => row.name)) {
      own.sort((a, b) => rank(a) - rank(b) || a.label.localeCompare(b.label));
      this.labels.set(name, own.map((row) => row.label).filter(Boolean));
    }
  }

  /** The IRIs in an axiom or a formula. */
  within(text) {
    return tokens(text)
      .map((token) => this.expand(token))
      .filter(Boolean);
  }

  expand(token) {
    if (/^<.+>$/.test(token)) {
      return token.slice(1, -1);
    }
    const colon = token.indexOf(":");
    const namespace = colon < 0 ? null : this.prefixes.get(token.slice(0, colon));
    return namespace ? namespace + token.slice(colon + 1) : null;
  }

  /** The prefix and the rest of a name. The prefix is empty if the name needs none. */
  split(name) {
    const fits = ([prefix, namespace]) =>
      name.startsWith(namespace) && /^[^#/]+$/.test(name.slice(namespace.length)) && (prefix || !this.showsOrigins);
    const declared = this.namespaces.find(fits);
    if (declared !== undefined) {
      return [declared[0], name.slice(declared[1].length)];
    }
    const local = localName(name);
    return [this.showsOrigins ? origin(name.slice(0, name.lastIndexOf(local))) : "", local];
  }

  short(name) {
    return this.split(name).filter(Boolean).join(":");
  }

  label(name) {
    return this.labels.get(name)?.[0] ?? this.short(name);
  }

  /** A mark of the ontology that a name is from, where its label would hide that. */
  mark(name) {
    return this.showsOrigins && this.labels.get(name)?.length > 0 && el("span.origin", {}, ` ${this.split(name)[0]}`);
  }

  /** A name that stands alone, and so needs no quotation marks. */
  element(name) {
    return el("span.name", { title: name }, this.label(name), this.mark(name));
  }

  /** Tells which axiom each of some coins stands for, in what is on the page too. */
  async nameCoins(axioms) {
    await this.learnWithin([...axioms.values()]);
    axioms.forEach((axiom, coin) => this.coins.set(coin, axiom));
    for (const element of document.querySelectorAll("[data-coin]")) {
      element.replaceWith(this.renderToken(element.dataset.coin));
    }
  }

  /** An axiom in Manchester syntax, or a formula, with labels for names and its keywords marked. */
  render(text) {
    return el(
      "span.syntax",
      {},
      tokens(text).map((token) => this.renderToken(token)),
    );
  }

  renderToken(token) {
    const name = this.expand(token);
    const coin = coinName(token);
    if (this.coins.has(coin)) {
      return el("span.coin", { title: `The coin of this axiom, ${coin}` }, this.render(this.coins.get(coin)));
    }
    if (coin !== null) {
      const digits = coin.slice("coin_".length, "coin_123456".length);
      return el("span.coin", { title: coin, "data-coin": coin }, `coin ${digits}`);
    }
    if (name !== null) {
      const label = this.label(name);
      return el("span.name", { title: name }, /\s/.test(label) ? `'${label}'` : label, this.mark(name));
    }
    return OPERATOR.test(token) || KEYWORD.test(token) ? el("span.keyword", {}, token) : token;
  }
}
