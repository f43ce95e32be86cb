// Finds the columns of a query that hold probabilities, and writes the queries that explain their cells.

import { isKeyword, isVariable, variablesOf } from "./query-text.js";
import { all, STANDARD_PREFIXES, string } from "./syntax.js";

const BELF = STANDARD_PREFIXES.get("belf");
/** The places among each function's outputs that hold a probability. */
const PLACES = new Map([
  ["probability", [0]],
  ["estimate", [0, 1]],
  ["approximate", [0, 1, 2]],
  ["stated", [0]],
  ["satisfiable", [0]],
  ["tightBounds", [0, 1]],
  ["mostLikelyContext", [1]],
  ["mostLikelyWorld", [2]],
  ["explanation", [1]],
  ["influence", [2]],
  ["distribution", [1]],
  ["description", [1]],
]);
const EXPLAINED = ["probability", "estimate", "approximate"];
/** The options that change what a figure means. The others only choose rows, or bound the work. */
const KEPT_OPTIONS = ["given", "likelihood", "do", "inconsistency", "subsumption", "context"];
const OUTPUTS = ["rank", "p", "axiom", "context", "thinned", "cut"];
/** Named apart from the reader's own variables. */
const OWN_OUTPUTS = OUTPUTS.map((name) => `?explanation_${name}`).join(" ");

/** The name of a belf: term, or null. */
function term(query, part) {
  const name = query.iri(part);
  return name?.startsWith(BELF) ? name.slice(BELF.length) : null;
}

/** The place of the subject of the predicate at a place, looking back over each ";" and the pair before it. */
function subjectPlace(parts, predicate) {
  if (parts[predicate - 1]?.token !== ";") {
    return predicate - 1;
  }
  let object = predicate - 2;
  while (parts[object - 1]?.token === ",") {
    object -= 2;
  }
  return subjectPlace(parts, object - 1);
}

/** The outputs of a call, and the options among its arguments that an explanation must keep. */
function argumentsOf(query, object) {
  const [outputs, options] = [[], []];
  let option = null;
  for (const part of object.token === "(" ? object.parts : [object]) {
    option = term(query, part) ?? option;
    if (option === null) {
      outputs.push(part);
    } else if (KEPT_OPTIONS.includes(option)) {
      options.push(part);
    }
  }
  return { outputs, options };
}

/** Each call {name, subject, outputs, options, group} of a function. In GRAPH or an expression it has no subject. */
function callsIn(query, group, isInGraph) {
  const { parts } = group;
  return parts.flatMap((part, i) => {
    const name = term(query, part);
    if (!PLACES.has(name)) {
      return callsIn(query, part, isInGraph || isKeyword(parts[i - 2], "GRAPH"));
    }
    if (group.token === "(") {
      const isWhole = i === 0 && isKeyword(parts[2], "AS");
      return isWhole ? [{ name, subject: null, outputs: [parts[3]], options: [], group }] : [];
    }
    const objects = parts.slice(i + 1, i + 2);
    for (let comma = i + 2; parts[comma]?.token === "," && comma + 1 < parts.length; comma += 2) {
      objects.push(parts[comma + 1]);
    }
    const subject = group.token === "{" && !isInGraph ? (parts[subjectPlace(parts, i)] ?? null) : null;
    return objects.map((object) => ({ name, subject, ...argumentsOf(query, object), group }));
  });
}

/** The parts of the FROM clauses. */
function sources({ parts }) {
  const isKey = (i) => isKeyword(parts[i], "FROM", "NAMED");
  return parts.filter((_, i) => isKey(i) || isKey(i - 1));
}

/** The query for the explanations of a pattern, with its variables fixed to the terms of a row. */
function explaining(query, variables, row, pattern) {
  const needed = [...new Set(variables)];
  const missing = needed.find((name) => row[name] === undefined || row[name].startsWith("_:"));
  if (missing !== undefined) {
    throw new Error(`To explain a row, the query must select ?${missing}, and it must be an IRI or a literal.`);
  }
  const values = needed.map((name) => `VALUES ?${name} { ${row[name]} }`).join(" ");
  return `${query.prologue}
SELECT ${OUTPUTS.map((name) => `(?explanation_${name} AS ?${name})`).join(" ")} ${query.write(sources(query))} {
  SELECT DISTINCT ${OWN_OUTPUTS} { ${values} ${pattern} }
}`;
}

function explainCall(query, { subject, options, group }, calls) {
  const question = `${query.write([subject])} belf:explanation (${OWN_OUTPUTS} ${query.write(options)})`;
  if (term(query, subject) !== "row") {
    return (row) => explaining(query, variablesOf([subject, ...options]), row, question);
  }
  // The block keeps its own questions, since its filters may read their answers.
  const answers = variablesOf(calls.filter((call) => call.group === group).flatMap((call) => call.outputs));
  const variables = variablesOf(group.parts).filter((name) => !answers.includes(name));
  const [before, after] = [query.text.slice(group.start, subject.start), query.text.slice(subject.start, group.end)];
  return (row) => explaining(query, variables, row, `SERVICE belf:entailed ${before}${question} . ${after}`);
}

/** The variables that hold probabilities, each with a function from a row to the query that explains it, or null. */
export function plainColumns(query) {
  const calls = callsIn(query, { parts: query.parts }, false);
  const columns = new Map();
  for (const call of calls) {
    const isExplained = EXPLAINED.includes(call.name) && call.subject !== null;
    for (const [place, output] of call.outputs.entries()) {
      if (isVariable(output) && PLACES.get(call.name).includes(place)) {
        // A variable that two calls bind does not tell which of them gave the row.
        const name = output.token.slice(1);
        columns.set(name, isExplained && place === 0 && !columns.has(name) ? explainCall(query, call, calls) : null);
      }
    }
  }
  return columns;
}

/** The same for the entailed endpoint, where the whole SELECT is the pattern, but for what orders and cuts its rows. */
export function entailedColumns(query, given) {
  const left = sources(query);
  let isModifier = false;
  const parts = query.parts.filter((part) => {
    isModifier = isKeyword(part, "ORDER", "LIMIT", "OFFSET") || (isModifier && !isKeyword(part, "VALUES"));
    return !isModifier && !left.includes(part);
  });
  const evidence = given.length > 0 ? `belf:given ${string(all(given))}` : "";
  const question = `belf:row belf:explanation (${OWN_OUTPUTS} ${evidence})`;
  const pattern = `SERVICE belf:entailed { { ${query.write(parts)} } ${question} }`;
  return new Map([["probability", (row) => explaining(query, variablesOf(parts), row, pattern)]]);
}
