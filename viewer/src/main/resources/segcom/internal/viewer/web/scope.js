// Draws waveforms as SVG, for the live page and for the report.

/** @import { Evidence, Trace, Waves } from "./api.js" */
import { svg } from "./dom.js";
import { formatTime, formatVolts } from "./units.js";

const AXIS = 20;
const LOGIC_LANE = 28;
const VOLTS_LANE = 66;
const SPAN_LANE = 20;
const LETTER = 6.7;

/**
 * @typedef {object} View
 * @property {number} from
 * @property {number} to
 * @property {Evidence | null} [evidence] a finding to mark, from which times are then counted
 * @property {number} [now] the run's time
 *
 * @typedef {{ left: number, right: number, x: (time: number) => number }} Scale
 */

/**
 * @param {HTMLElement} box
 * @param {Waves} waves
 * @param {View} view
 * @returns {Scale}
 */
export function drawScope(box, waves, view) {
  const right = Math.max(200, box.clientWidth);
  const longest = Math.max(
    4,
    ...waves.traces.map(({ wire, symbols }) =>
      Math.max(wire.length, symbols.includes("v") ? 16 : 0),
    ),
  );
  const left = Math.min(right * 0.35, longest * LETTER + 12);
  const x = (/** @type {number} */ time) =>
    left + ((time - view.from) / (view.to - view.from)) * (right - left);
  const scale = { left, right, x };
  const lanes = [];
  const traces = [];
  const head = AXIS + (view.evidence ? SPAN_LANE * (view.evidence.gap ? 2 : 1) : 0);
  let top = head;
  for (const trace of waves.traces) {
    const height = trace.symbols.includes("v") ? VOLTS_LANE : LOGIC_LANE;
    lanes.push(
      svg("rect", { class: "lane", x: left, y: top, width: right - left, height: height - 3 }),
      svg(
        "text",
        { class: "wire", x: left - 8, y: top + height / 2 + 2, "text-anchor": "end" },
        trace.wire,
      ),
    );
    traces.push(drawTrace(trace, Math.min(waves.to, view.to), scale, top, height - 3));
    top += height;
  }
  const marks = view.evidence ? drawEvidence(view.evidence, scale, top) : [];
  if (view.now !== undefined && view.now >= view.from && view.now <= view.to) {
    marks.push(svg("path", { class: "now", d: `M${x(view.now)} ${AXIS}V${top}` }));
  }
  const names = waves.traces.map((trace) => trace.wire).join(", ");
  const picture = { width: right, height: top, role: "img", "aria-label": `Waveforms of ${names}` };
  box.replaceChildren(
    svg("svg", picture, ...lanes, ...drawAxis(view, scale, top), ...traces, ...marks),
  );
  return scale;
}

/**
 * @param {View} view
 * @param {Scale} scale
 * @param {number} bottom
 */
function drawAxis(view, { left, right, x }, bottom) {
  const rough = ((view.to - view.from) * 110) / (right - left);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const zero = view.evidence?.time ?? 0;
  const ticks = [];
  for (
    let time = Math.ceil((view.from - zero) / step) * step;
    time + zero <= view.to;
    time += step
  ) {
    const at = x(time + zero);
    const label = view.evidence && time === 0 ? formatTime(zero) : formatTime(time, step);
    const signed = view.evidence && time > 0 ? `+${label}` : label;
    ticks.push(svg("path", { class: "tick", d: `M${at} ${AXIS - 4}V${bottom - 3}` }));
    if (at + (signed.length * LETTER) / 2 < right) {
      ticks.push(svg("text", { x: at, y: 12, "text-anchor": "middle" }, signed));
    }
  }
  return ticks;
}

/**
 * @param {Trace} trace
 * @param {number} end
 * @param {Scale} scale
 * @param {number} top
 * @param {number} height
 */
function drawTrace({ wire, times, symbols, millivolts }, end, { left, x }, top, height) {
  const volts = symbols.includes("v");
  const levels = [...new Set(millivolts.filter((_, i) => symbols[i] === "v"))];
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const group = svg("g", { "data-wire": wire });
  const shaded = { x: "", z: "" };
  const labelled = new Set();
  let path = "";
  let column = { at: -1, least: 0, most: 0, last: 0 };
  // However many edges fall on one pixel, they make one upright stroke.
  const stroke = () => `H${column.at}V${column.least}V${column.most}V${column.last}`;
  for (let i = 0; i < times.length && times[i] <= end; i++) {
    const to = x(Math.min(times[i + 1] ?? end, end));
    if (to <= left) {
      continue;
    }
    const from = Math.max(left, x(times[i]));
    const symbol = symbols[i];
    const driven = symbol === "v" && high > low ? (millivolts[i] - low) / (high - low) : 0.5;
    const share = symbol === "1" ? 1 : symbol === "0" ? 0 : driven;
    const y = Math.round(top + height - 4 - share * (height - 8));
    if (Math.round(from) === column.at) {
      column = {
        at: column.at,
        least: Math.min(column.least, y),
        most: Math.max(column.most, y),
        last: y,
      };
    } else {
      path += path ? stroke() : `M${Math.round(from)} ${y}`;
      column = { at: Math.round(from), least: y, most: y, last: y };
    }
    if (symbol === "x" || symbol === "z") {
      shaded[symbol] += `M${from} ${top}H${to}v${height}H${from}z`;
    }
    const label = symbol === "v" ? formatVolts(millivolts[i] / 1000, 2) : symbol.toUpperCase();
    if (!"01".includes(symbol) && to - from > label.length * LETTER + 6 && !labelled.has(label)) {
      labelled.add(label);
      group.append(svg("text", { x: from + 4, y: share > 0.6 ? y + 12 : y - 3 }, label));
    }
  }
  const line = path && `${path}${stroke()}H${x(end)}`;
  // With the area under it filled, a level that never changes still reads as high or low.
  const under = line && !volts ? `${line}V${top + height - 4}H${Math.max(left, x(times[0]))}z` : "";
  group.prepend(
    svg("path", { class: "under", d: under }),
    svg("path", { class: "unknown", d: shaded.x }),
    svg("path", { class: "floating", d: shaded.z }),
    svg("path", {
      class: volts ? "trace volts" : "trace",
      d: line,
    }),
  );
  if (levels.length > 1) {
    const range = `${formatVolts(low / 1000, 1)} to ${formatVolts(high / 1000, 1)}`;
    const room = {
      textLength: Math.min(range.length * LETTER, left - 8),
      lengthAdjust: "spacingAndGlyphs",
    };
    group.append(
      svg("text", { x: left - 8, y: top + height / 2 + 18, "text-anchor": "end", ...room }, range),
    );
  }
  return group;
}

/**
 * @param {Evidence} evidence
 * @param {Scale} scale
 * @param {number} bottom
 */
function drawEvidence({ time, gap }, scale, bottom) {
  if (!gap) {
    return [drawSpan("measured", "found here", time, time, scale, AXIS, bottom)];
  }
  const { measured, required, requiredFrom } = gap;
  const said = (/** @type {number} */ span) => (span === 0 ? "0 ns" : formatTime(span));
  return [
    drawSpan(
      "required",
      `required ${said(required)}`,
      requiredFrom,
      requiredFrom + required,
      scale,
      AXIS,
      bottom,
    ),
    drawSpan(
      "measured",
      `measured ${said(measured)}`,
      time - measured,
      time,
      scale,
      AXIS + SPAN_LANE,
      bottom,
    ),
  ];
}

/**
 * A bracket with its label, over a shaded span of time.
 * @param {string} kind
 * @param {string} label
 * @param {number} start
 * @param {number} end
 * @param {Scale} scale
 * @param {number} top
 * @param {number} bottom
 */
function drawSpan(kind, label, start, end, { left, right, x }, top, bottom) {
  const from = Math.max(left, x(start));
  const to = Math.min(right, x(end));
  const group = svg("g", { class: `span ${kind}` });
  if (to >= from) {
    const width = label.length * LETTER;
    const at = to + width + 6 < right ? to + 6 : Math.max(0, from - width - 6);
    group.append(
      svg("rect", { x: from, y: top + 9, width: to - from, height: bottom - top - 12 }),
      svg("path", {
        d: `M${from} ${top + 3}v${to > from ? 12 : bottom - top - 6}M${from} ${top + 9}H${to}m0 -6v12`,
      }),
      svg("text", { x: at, y: top + 13 }, label),
    );
  }
  return group;
}
