// One consequence: how probable it is, when it holds, why, and what moves it.

import { toggleEvidence } from "./address.js";
import { chosen } from "./consequence.js";
import { Refusal } from "./dataset.js";
import { button, el, fill, note } from "./dom.js";
import { coinsIn, explanationsOf, readExplanations, renderExplanations } from "./explanations.js";
import { INFLUENCES_SHOWN, influenceOn, ranked, renderInfluence } from "./influence.js";
import { mappingsOfCoins } from "./mappings.js";
import { Panel } from "./panel.js";
import { bar, figure, percent } from "./probability.js";
import { outputs } from "./syntax.js";

const CONTEXTS = 3;
/** More are read than are shown at first, since they tell which axioms the coins of the other views stand for. */
const EXPLANATIONS_READ = 20;
const EXPLANATIONS_SHOWN = 4;

function question(subject, name, places, given) {
  return `SELECT * {\n  ${subject}\n      belf:${name} ${outputs(places, given)}\n}`;
}

function headline({ low, high, before, estimated }) {
  const value = low === high ? figure(low) : [figure(low), " to ", figure(high)];
  const range = estimated
    ? "The exact value is past a limit, but lies in this range."
    : "The rules leave this range open.";
  return [
    el("div.answer", {}, value),
    bar(low, before),
    low !== high && note(range),
    percent(before) !== percent(low) && note(`${percent(before)} before the evidence`),
  ];
}

export function consequenceView(knowledge) {
  const { dataset, names, hasRules, hasMappings } = knowledge;
  const main = new Panel(dataset, "consequence", "Consequence");
  const contexts = new Panel(dataset, "contexts", "Most likely contexts", "h3");
  const explanations = new Panel(dataset, "explanations", "Explanations", "h3");
  const influence = new Panel(dataset, "influence", "What moves it", "h3");
  const parts = [main, contexts, explanations, influence];
  main.section.append(
    el("div.columns", {}, el("div", {}, main.element, contexts.section), explanations.section, influence.section),
  );
  let shown = null;

  /** The bounds, which differ only with rules or where the exact value is past a limit. */
  async function bounds(ask, subject, given, offer) {
    try {
      const [row] = await ask(
        offer(
          hasRules
            ? question(subject, "tightBounds", "?low ?high", given)
            : question(subject, "probability", "?p", given),
        ),
      );
      return { low: row.low ?? row.p, high: row.high ?? row.p };
    } catch (error) {
      if (hasRules || !(error instanceof Refusal && error.isOverLimit)) {
        throw error;
      }
      const [row] = await ask(offer(question(subject, "estimate", "?low ?high belf:seconds 5", given)));
      return { ...row, estimated: true };
    }
  }

  function loadAnswer({ subject, text, event }, given) {
    const work = async (ask) => {
      const named = names.learnWithin([text]).then(() => shown === subject && fill(main.heading, names.render(text)));
      const [now] = await Promise.all([bounds(ask, subject, given, (query) => main.offer(query)), named]);
      // With no evidence the question may be refused, as it is while some worlds are inconsistent.
      const compare = given.length > 0 && now.low === now.high;
      const prior = compare ? await ask(question(subject, "probability", "?p", [])).catch(() => []) : [];
      return { ...now, before: prior[0]?.p ?? now.low };
    };
    main.load([subject, given], work, (answer) => {
      const observed = given.includes(event);
      const observe = () => toggleEvidence(event);
      main.show(
        el("div", { role: "status" }, headline(answer)),
        answer.high > 0 &&
          button(observed ? "Take out of the evidence" : "Set as evidence", observe, { "data-key": "observe" }),
      );
    });
  }

  function loadExplanations(subject, given) {
    const work = (ask) =>
      readExplanations(ask, explanations.offer(explanationsOf(subject, given, EXPLANATIONS_READ)), names);
    explanations.load([subject, given], work, (found) => {
      const items = renderExplanations(found, names, "Explanation", explanations.element);
      const meaning = note(
        items.length > 0
          ? "Axioms that are enough, and how probably all of them hold."
          : "No set of axioms explains it.",
      );
      const rest = items.slice(EXPLANATIONS_SHOWN);
      const more = () => {
        explanations.show(meaning, items, found.cut && note(`These are only the ${items.length} likeliest.`));
        rest[0].querySelector("summary").focus();
      };
      explanations.show(
        meaning,
        items.slice(0, EXPLANATIONS_SHOWN),
        rest.length > 0 && button(`Show the next ${rest.length}`, more),
      );
    });
  }

  /** Looks up the names in formulas. The coins of mappings cannot wait for explanations, which may never come. */
  async function learn(ask, formulas) {
    const coins = hasMappings ? [...new Set(formulas.flatMap(coinsIn))].filter((coin) => !names.coins.has(coin)) : [];
    const [axioms] = await Promise.all([mappingsOfCoins(ask, coins), names.learnWithin(formulas)]);
    await names.nameCoins(axioms);
  }

  function loadContexts(subject, given) {
    const work = async (ask) => {
      const rows = await ask(
        contexts.offer(question(subject, "mostLikelyContext", `?context ?p belf:top ${CONTEXTS}`, given)),
      );
      await learn(
        ask,
        rows.map((row) => row.context),
      );
      return rows;
    };
    const item = ({ context, p }) => el("li.row", {}, context === "true" ? "always" : names.render(context), figure(p));
    contexts.load([subject, given], work, (rows) =>
      contexts.show(rows.length > 0 ? el("ul.rows", {}, rows.map(item)) : note("It holds in no possible world.")),
    );
  }

  function loadInfluence(subject, given) {
    const work = async (ask) => {
      const [rows, [now]] = await Promise.all([
        ask(influence.offer(influenceOn(subject, given))),
        ask(question(subject, "probability", "?p", given)),
      ]);
      const variables = ranked(rows);
      await learn(
        ask,
        variables.slice(0, INFLUENCES_SHOWN).map((variable) => `<${variable.iri}>`),
      );
      return { variables, now: now.p };
    };
    influence.load([subject, given], work, ({ variables, now }) =>
      influence.show(renderInfluence(variables, now, knowledge)),
    );
  }

  function update(state) {
    const consequence = chosen(state);
    main.section.hidden = consequence === null;
    if (consequence?.subject !== shown) {
      shown = consequence?.subject;
      parts.forEach((part) => part.clear());
      fill(main.heading, consequence && names.render(consequence.text));
    }
    if (consequence !== null) {
      loadAnswer(consequence, state.given);
      loadExplanations(consequence.subject, state.given);
      loadContexts(consequence.subject, state.given);
      loadInfluence(consequence.subject, state.given);
    }
  }

  return { element: main.section, update };
}
