// Draws chips as a schematic: nets above them, chains between them, and the glass below.

/** @import { Joint, Part, PartDetails } from "./api.js" */
import { svg } from "./dom.js";

/**
 * @typedef {Part & PartDetails} Chip
 * @typedef {object} Actions
 * @property {(name: string) => void} choose
 * @property {(wires: string[]) => void} probe
 * @property {(name: string) => boolean} isGlass
 * @typedef {{ chip: Chip, left: number, width: number, up: Joint[], down: Joint[] }} Placed
 */

const PITCH = 13;
const LETTER = 6.1;
const BETWEEN = 30;

const MOST_IN_ONE_ROW = 4;
const MOST_DRIVES = 3;

/** @param {string} name */
const lastName = (name) => name.slice(name.lastIndexOf(".") + 1);

/**
 * Each row of chips as a picture. A few chips share a row; otherwise each chain has its own.
 * @param {Chip[]} chips
 * @param {Actions} actions
 */
export function drawDiagram(chips, actions) {
  /** @type {Map<string, Chip[]>} */
  const rows = new Map();
  for (const chip of chips) {
    const key = chips.length > MOST_IN_ONE_ROW ? chip.name.replace(/\d+$/, "") : "";
    rows.set(key, [...(rows.get(key) ?? []), chip]);
  }
  return [...rows.values()].map((row) => drawRow(row, actions));
}

/**
 * @param {SVGElement} element
 * @param {string} label
 * @param {() => void} action
 */
function pressable(element, label, action) {
  element.setAttribute("role", "button");
  element.setAttribute("tabindex", "0");
  element.prepend(svg("title", {}, label));
  element.addEventListener("click", action);
  element.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      action();
    }
  });
  return element;
}

/** @type {(chip: Chip, joint: Joint) => string[]} */
export const wiresOf = (chip, joint) => joint.wires.map((wire) => `${chip.name}.${wire}`);

/**
 * The name of a joint's line. A wire between two pins is called after the one that drives it.
 * @type {(chip: Chip, joint: Joint) => string}
 */
const netOf = (chip, joint) =>
  joint.goes === "pin" && joint.drives ? `${chip.name}.${joint.pins}` : joint.to;

/** @type {(chip: Chip, other: Chip | undefined) => Joint[]} */
const linksTo = (chip, other) =>
  chip.joints.filter((joint) => joint.goes === "pin" && joint.peer === other?.name);

/** @type {(chip: Chip) => string[]} */
const strapsOf = (chip) =>
  chip.joints
    .filter((joint) => joint.goes === "rail" && joint.kind !== "power" && joint.kind !== "bias")
    .map((joint) => `${joint.pins}=${joint.to}`);

/**
 * @param {Chip[]} row
 * @param {Actions} actions
 */
function drawRow(row, actions) {
  /** @type {Placed[]} */
  const placed = row.map((chip, i) => {
    const links = [...linksTo(chip, row[i - 1]), ...linksTo(chip, row[i + 1])];
    const wired = chip.joints.filter(
      (joint) => ["net", "pin"].includes(joint.goes) && !links.includes(joint),
    );
    const down = wired.filter((joint) => actions.isGlass(joint.peer));
    const up = wired.filter((joint) => !down.includes(joint));
    return { chip, left: 0, width: Math.max(150, up.length * PITCH + 16), up, down };
  });
  const nets = [
    ...new Set(placed.flatMap(({ chip, up }) => up.map((joint) => netOf(chip, joint)))),
  ];
  let right = Math.max(0, ...nets.map((net) => net.length)) * LETTER + 14;
  const start = right;
  for (const one of placed) {
    one.left = right;
    right += one.width + BETWEEN;
  }
  const top = nets.length * PITCH + 14;
  const sides = Math.max(0, ...row.map((chip, i) => linksTo(chip, row[i + 1]).length));
  const straps = Math.max(...row.map((chip) => Math.ceil(strapsOf(chip).length / 2)));
  const names =
    LETTER * Math.max(0, ...placed.flatMap(({ up }) => up.map((joint) => joint.pins.length)));
  const lines = { title: names + 22, straps: names + 37 + sides * PITCH };
  const height = lines.straps + straps * PITCH - 6;
  const drives = Math.min(MOST_DRIVES, Math.max(...placed.map(({ down }) => down.length)));
  const glass = top + height + 10 + drives * PITCH;
  const picture = svg("svg", { width: right - BETWEEN + 4, height: glass + 22, role: "group" });
  picture.append(
    ...nets.map((net, line) => drawNet(net, line * PITCH + 8, start - 8, top, placed, actions)),
    ...placed.flatMap((one) => drawDrives(one, top + height, glass)),
    ...placed.map((one) => drawChip(one, top, height, lines, actions)),
    ...placed
      .slice(1)
      .flatMap((one, i) => drawLinks(placed[i], one, top + lines.title + 11, actions)),
  );
  return picture;
}

/**
 * @param {string} net
 * @param {number} y
 * @param {number} start where its line begins
 * @param {number} top of the chips
 * @param {Placed[]} placed
 * @param {Actions} actions
 */
function drawNet(net, y, start, top, placed, actions) {
  const taps = placed.flatMap(({ chip, left, up }) =>
    up
      .map((joint, i) => ({ chip, joint, x: left + 14 + i * PITCH }))
      .filter(({ joint }) => netOf(chip, joint) === net),
  );
  const { chip, joint } = taps[0];
  const lines = `M${start} ${y}H${taps.at(-1)?.x}${taps.map(({ x }) => `M${x} ${y}V${top}`).join("")}`;
  const group = svg(
    "g",
    { class: "net" },
    svg("text", { x: start - 4, y: y + 3, "text-anchor": "end" }, net),
    svg("path", { d: lines, class: joint.wires.length > 1 ? "bus" : "" }),
    ...taps.map(({ x }) => svg("circle", { cx: x, cy: y, r: 2.6 })),
  );
  const wires = joint.goes === "net" && joint.wires.length === 1 ? [net] : wiresOf(chip, joint);
  return pressable(group, `Waveform of ${net}`, () => actions.probe(wires));
}

/**
 * @param {Placed} placed
 * @param {number} top
 * @param {number} height
 * @param {{ title: number, straps: number }} lines how far down it these are written
 * @param {Actions} actions
 */
function drawChip({ chip, left, width, up }, top, height, lines, actions) {
  const group = svg(
    "g",
    { class: "chip", "data-chip": chip.name, transform: `translate(${left} ${top})` },
    svg("rect", { width, height, rx: 6 }),
    ...up.map((joint, i) =>
      svg(
        "text",
        { transform: `translate(${17 + i * PITCH} 4) rotate(-90)`, "text-anchor": "end" },
        joint.pins,
      ),
    ),
    svg("text", { class: "title", x: 8, y: lines.title }, lastName(chip.name)),
    svg("text", { x: width - 8, y: lines.title, "text-anchor": "end" }, chip.type),
    ...strapsOf(chip).map((strap, i) => {
      const y = lines.straps + Math.floor(i / 2) * PITCH;
      return svg("text", i % 2 ? { x: width - 8, y, "text-anchor": "end" } : { x: 8, y }, strap);
    }),
  );
  return pressable(group, `${chip.name}, ${chip.type}`, () => actions.choose(chip.name));
}

/**
 * The wires between two neighbours, with an arrow where the straps settle the direction.
 * @param {Placed} one
 * @param {Placed} next
 * @param {number} top
 * @param {Actions} actions
 */
function drawLinks(one, next, top, actions) {
  const [from, to] = [one.left + one.width, next.left];
  return linksTo(one.chip, next.chip).map((joint, i) => {
    const y = top + i * PITCH;
    const other = linksTo(next.chip, one.chip).find(
      ({ pins }) => joint.to === `${next.chip.name}.${pins}`,
    );
    const heads =
      (joint.drives ? `M${to - 7} ${y - 4}l6 4l-6 4` : "") +
      (other?.drives ? `M${from + 7} ${y - 4}l-6 4l6 4` : "");
    const group = svg(
      "g",
      { class: "chain" },
      svg("path", { d: `M${from} ${y}H${to}${heads}` }),
      svg("text", { x: from - 8, y: y + 3, "text-anchor": "end" }, joint.pins),
      svg("text", { x: to + 8, y: y + 3 }, joint.to.slice(next.chip.name.length + 1)),
    );
    const label = `Waveform of ${one.chip.name}.${joint.pins}`;
    return pressable(group, label, () => actions.probe(wiresOf(one.chip, joint)));
  });
}

/**
 * @param {Placed} placed
 * @param {number} bottom of the chip
 * @param {number} glass the top of the glass
 */
function drawDrives({ left, width, down }, bottom, glass) {
  if (down.length === 0) {
    return [];
  }
  const lines = down.map((joint) => `${joint.pins} → ${joint.to.slice(joint.peer.length + 1)}`);
  const shown =
    lines.length > MOST_DRIVES
      ? [...lines.slice(0, MOST_DRIVES - 1), `and ${lines.length - MOST_DRIVES + 1} more`]
      : lines;
  const group = svg(
    "g",
    { class: "drive" },
    svg("path", { class: "bus", d: `M${left + 8} ${bottom}V${glass}` }),
    ...shown.map((line, i) => svg("text", { x: left + 15, y: bottom + 15 + i * PITCH }, line)),
    svg("rect", { class: "pane", x: left, y: glass, width, height: 18, rx: 3 }),
    svg(
      "text",
      { x: left + width / 2, y: glass + 12, "text-anchor": "middle" },
      lastName(down[0].peer),
    ),
  );
  return [group];
}
