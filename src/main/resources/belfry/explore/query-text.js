// The outline of a SPARQL query: its tokens, nested by their brackets. Parsing it is left to the server.

const TOKEN = new RegExp(
  [
    /#.*/,
    /"""(?:[^\\]|\\.)*?"""|'''(?:[^\\]|\\.)*?'''|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/,
    /<<|>>|\{\||\|\}|<[^\s<>"{}|^`]*>/,
    /[?$][\p{L}\p{N}_]+/u,
    /[\p{L}\p{N}_:](?:\.*(?:[\p{L}\p{N}_:%-]|\\.))*/u,
    /\S/,
  ]
    .map((part) => part.source)
    .join("|"),
  "gu",
);
const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["{|", "|}"],
  ["<<", ">>"],
]);

/** The parts {token, start, end, parts}. A group has its opening bracket as its token, and parts of its own. */
function outline(text) {
  const open = [{ parts: [] }];
  for (const { 0: token, index: start } of text.matchAll(TOKEN)) {
    const part = { token, start, end: start + token.length, parts: [] };
    if (token === CLOSERS.get(open.at(-1).token)) {
      open.pop().end = part.end;
    } else if (!token.startsWith("#")) {
      open.at(-1).parts.push(part);
      if (CLOSERS.has(token)) {
        open.push(part);
      }
    }
  }
  return open[0].parts;
}

export function isKeyword(part, ...keywords) {
  return keywords.includes(part?.token.toUpperCase());
}

export function isVariable(part) {
  return /^[?$]./.test(part?.token ?? "");
}

/** The names of the variables that the parts show to what is around them. */
export function variablesOf(parts) {
  if (isKeyword(parts[0], "SELECT")) {
    const body = parts.findIndex((part) => part.token === "{");
    const head = parts.slice(1, body);
    return head.some((part) => part.token === "*")
      ? variablesOf([parts[body]])
      : variablesOf(head.map((part) => part.parts.at(-1) ?? part));
  }
  return parts.flatMap((part, i) => {
    if (isKeyword(parts[i - 1], "EXISTS", "MINUS")) {
      return [];
    }
    return isVariable(part) ? [part.token.slice(1)] : variablesOf(part.parts);
  });
}

export class QueryText {
  /** The query may use the prefixes that are "known" without declaring them. */
  constructor(text, known) {
    this.text = text;
    const parts = outline(text);
    const start = parts.findIndex((part) => isKeyword(part, "SELECT", "ASK", "CONSTRUCT", "DESCRIBE"));
    /** SELECT, ASK, CONSTRUCT, DESCRIBE, or undefined. */
    this.form = parts[start]?.token.toUpperCase();
    /** The parts from that keyword on. */
    this.parts = parts.slice(start);
    const declared = new Map(
      parts.flatMap((part, i) =>
        isKeyword(parts[i - 2], "PREFIX") ? [[parts[i - 1].token.slice(0, -1), part.token.slice(1, -1)]] : [],
      ),
    );
    this.prefixes = new Map([...known, ...declared]);
    // On one line, so that the line of a syntax error is the one that the reader sees.
    this.supplied = [...known]
      .filter(([prefix]) => !declared.has(prefix) && text.includes(`${prefix}:`))
      .map(([prefix, namespace]) => `PREFIX ${prefix}: <${namespace}> `)
      .join("");
  }

  /** The query as the server needs it. */
  get whole() {
    return this.supplied + this.text;
  }

  get prologue() {
    return this.supplied + this.text.slice(0, this.parts[0].start);
  }

  /** The text of some parts, with those that are neighbours kept as they were written. */
  write(parts) {
    const gap = (i) => (i > 0 && parts[i - 1].end < parts[i].start ? " " : "");
    return parts.map((part, i) => gap(i) + this.text.slice(part.start, part.end)).join("");
  }

  /** The IRI that a part stands for, or null. */
  iri(part) {
    const [, full, prefix, local] = part?.token.match(/^<(.*)>$|^([^"':]*):(.*)$/) ?? [];
    return full ?? (this.prefixes.has(prefix) ? this.prefixes.get(prefix) + local : null);
  }
}
