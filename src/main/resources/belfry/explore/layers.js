// Places an acyclic graph in rows, after Sugiyama: layers, then an order with few crossings, then positions.
// Cytoscape's own layouts do not keep every edge pointing one way, nor lead long edges round the nodes between.

const GAP = 18;
const ROW_GAP = 40;
const SWEEPS = 12;

/**
 * Gives each node {width, height} the x and y of its centre. Each edge {upper, lower} gets the points of its route,
 * from the foot of its upper node to the head of its lower one.
 */
export function place(nodes, edges) {
  const cells = new Map(nodes.map((node) => [node, cell(node.width, node.height)]));
  assignLayers(
    [...cells.values()],
    edges.map((edge) => [cells.get(edge.upper), cells.get(edge.lower)]),
  );
  const chains = edges.map((edge) => chain(cells.get(edge.upper), cells.get(edge.lower)));
  const byLayer = Map.groupBy(new Set([...cells.values(), ...chains.flat()]), (each) => each.layer);
  const rows = order([...byLayer.keys()].sort((a, b) => a - b).map((layer) => byLayer.get(layer)));
  assignX(rows);
  assignY(rows);
  cells.forEach(({ x, y }, node) => Object.assign(node, { x, y }));
  edges.forEach((edge, i) => (edge.route = route(chains[i])));
}

function cell(width, height, layer = 0) {
  return { width, height, layer, above: [], below: [], index: 0, x: 0, y: 0, rowHeight: 0 };
}

/** Longest paths from the top. Then a cell with more edges below than above sinks, which shortens them. */
function assignLayers(cells, pairs) {
  for (let moved = true, round = 0; moved && round < cells.length; round++) {
    moved = false;
    for (const [upper, lower] of pairs) {
      moved = moved || lower.layer <= upper.layer;
      lower.layer = Math.max(lower.layer, upper.layer + 1);
    }
  }
  for (const each of cells.toSorted((a, b) => b.layer - a.layer)) {
    const below = pairs.filter((pair) => pair[0] === each).map((pair) => pair[1].layer);
    if (below.length > pairs.filter((pair) => pair[1] === each).length) {
      each.layer = Math.min(...below) - 1;
    }
  }
}

/** Joins two cells through an empty one in each layer between them. */
function chain(upper, lower) {
  const links = [upper];
  for (let layer = upper.layer + 1; layer < lower.layer; layer++) {
    links.push(cell(0, 0, layer));
  }
  links.push(lower);
  for (let i = 1; i < links.length; i++) {
    links[i - 1].below.push(links[i]);
    links[i].above.push(links[i - 1]);
  }
  return links;
}

function mean(numbers, otherwise) {
  return numbers.length > 0 ? numbers.reduce((sum, number) => sum + number) / numbers.length : otherwise;
}

function number(row) {
  row.forEach((each, index) => (each.index = index));
}

/** Sorts each row by where its cells' neighbours are, down and up in turn, and keeps the best order seen. */
function order(rows) {
  rows.forEach(number);
  let best = rows.map((row) => [...row]);
  let fewest = crossings(rows);
  for (let sweep = 0; sweep < SWEEPS && fewest > 0; sweep++) {
    const side = sweep % 2 === 0 ? "above" : "below";
    for (const row of side === "above" ? rows : rows.toReversed()) {
      const pull = (each) =>
        mean(
          each[side].map((other) => other.index),
          each.index,
        );
      row.sort((a, b) => pull(a) - pull(b));
      number(row);
    }
    const found = crossings(rows);
    if (found < fewest) {
      [best, fewest] = [rows.map((row) => [...row]), found];
    }
  }
  return best;
}

function crossings(rows) {
  let total = 0;
  for (const row of rows) {
    const earlier = [];
    for (const each of row) {
      each.below.forEach((end) => (total += earlier.filter((other) => other.index > end.index).length));
      earlier.push(...each.below);
    }
  }
  return total;
}

/** Draws each cell towards its neighbours, as near as the order and the widths in its row allow. */
function assignX(rows) {
  for (let sweep = 0; sweep < 2 * SWEEPS; sweep++) {
    for (const row of sweep % 2 === 0 ? rows : rows.toReversed()) {
      const offsets = [0];
      for (let i = 1; i < row.length; i++) {
        offsets.push(offsets[i - 1] + (row[i - 1].width + row[i].width) / 2 + GAP);
      }
      const wanted = row.map((each) =>
        mean(
          [...each.above, ...each.below].map((other) => other.x),
          each.x,
        ),
      );
      ascending(wanted.map((x, i) => x - offsets[i])).forEach((x, i) => (row[i].x = x + offsets[i]));
    }
  }
}

/** The nearest sequence that never falls, found by pooling neighbours that do. */
function ascending(numbers) {
  const pools = [];
  for (const each of numbers) {
    let pool = [each];
    while (pools.length > 0 && mean(pools.at(-1), 0) > mean(pool, 0)) {
      pool = [...pools.pop(), ...pool];
    }
    pools.push(pool);
  }
  return pools.flatMap((pool) => pool.fill(mean(pool, 0)));
}

function assignY(rows) {
  let top = 0;
  for (const row of rows) {
    const rowHeight = Math.max(...row.map((each) => each.height));
    row.forEach((each) => Object.assign(each, { y: top + rowHeight / 2, rowHeight }));
    top += rowHeight + ROW_GAP;
  }
}

/** An edge runs straight down through each row, and bends only between rows. */
function route(links) {
  const [first, last] = [links[0], links.at(-1)];
  const reach = (each) => each.rowHeight / 2 + ROW_GAP / 3;
  const head = (each) => ({ x: each.x, y: each.y - reach(each) });
  const foot = (each) => ({ x: each.x, y: each.y + reach(each) });
  return [
    { x: first.x, y: first.y + first.height / 2 },
    foot(first),
    ...links.slice(1, -1).flatMap((each) => [head(each), foot(each)]),
    head(last),
    { x: last.x, y: last.y - last.height / 2 },
  ];
}
