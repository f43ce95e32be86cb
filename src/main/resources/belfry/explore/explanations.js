// Explanations: minimal sets of axioms, each axiom with the context in which it holds.

import { el, note } from "./dom.js";
import { coinName, tokens } from "./names.js";
import { figure, percent } from "./probability.js";
import { outputs, string } from "./syntax.js";

export function explanationsOf(subject, given, top) {
  return `SELECT ?rank ?p ?axiom ?context ?thinned ?cut {
  ${subject}
      belf:explanation ${outputs(`?rank ?p ?axiom ?context ?thinned ?cut belf:top ${top}`, given)}
}`;
}

export function coinsIn(context) {
  return tokens(context).map(coinName).filter(Boolean);
}

/** The chance of each coin. An explanation says enough without them, so a failure gives none. */
async function chancesOf(ask, coins) {
  const query = `SELECT * { VALUES ?coin { ${coins.map(string).join(" ")} } ?coin belf:probability ?p }`;
  const rows = coins.length === 0 ? [] : await ask(query).catch(() => []);
  return new Map(rows.map((row) => [row.coin, row.p]));
}

/**
 * The sets {rank, p, axioms}, and whether the list is thinned or cut. Only the sets whose rows are "wanted" are kept.
 * Tells "names" the coins. Their chances take a query of their own, for which the sets do not wait.
 */
export async function readExplanations(ask, query, names, wanted = () => true) {
  const all = await ask(query);
  const rows = [...Map.groupBy(all, (row) => row.rank).values()].filter(wanted).flat();
  const uses = Map.groupBy(
    rows.flatMap((row) => coinsIn(row.context).map((coin) => ({ coin, axiom: row.axiom }))),
    (use) => use.coin,
  );
  const chances = chancesOf(ask, [...uses.keys()]);
  await Promise.all([
    names.learnWithin(rows.flatMap((row) => [row.axiom, row.context])),
    names.nameCoins(new Map([...uses].map(([coin, own]) => [coin, own[0].axiom]))),
  ]);
  return {
    sets: [...Map.groupBy(rows, (row) => row.rank)].map(([rank, axioms]) => ({ rank, p: axioms[0].p, axioms })),
    chances,
    thinned: String(all[0]?.thinned) === "true",
    cut: String(all[0]?.cut) === "true",
  };
}

/** Says so if the list has only one explanation for each conflict. */
export function thinnedNote({ thinned }) {
  return (
    thinned &&
    note("There are too many to list. Each set of uncertain axioms is shown once, with one way to complete it.")
  );
}

function ownCoin(coin, chances) {
  const element = el("span", { title: coin }, "its coin");
  chances.then((known) => known.has(coin) && element.append(` (${percent(known.get(coin))})`));
  return element;
}

function condition(context, chances, names) {
  const parts = tokens(context).map((token) =>
    coinName(token) === null ? names.renderToken(token) : ownCoin(coinName(token), chances),
  );
  return el("span.condition", {}, coinName(context) === null ? "if " : "by ", parts);
}

/** One folding item for each set. The first starts open, and the others as the reader left them in "previous". */
export function renderExplanations({ sets, chances }, names, noun, previous) {
  const wasOpen = new Map([...previous.querySelectorAll("details")].map((item) => [item.dataset.axioms, item.open]));
  return sets.map(({ rank, p, axioms }) => {
    const key = axioms.map((row) => row.axiom).join("\n");
    const uncertain = axioms.filter((row) => row.context !== "true");
    const lines = [...uncertain, ...axioms.filter((row) => row.context === "true")].map(({ axiom, context }) =>
      context === "true"
        ? el("li", {}, names.render(axiom))
        : el("li.uncertain", {}, names.render(axiom), condition(context, chances, names)),
    );
    const size = el("span.note", {}, `${uncertain.length} of ${axioms.length} uncertain`);
    return el(
      "details.explanation",
      { "data-axioms": key, open: (wasOpen.get(key) ?? rank === 1) ? "" : null },
      el("summary", { "data-key": key }, el("span", {}, `${noun} ${rank}`), size, figure(p)),
      el("ul", {}, lines),
    );
  });
}
