// Shows over a glass which chip drives which area.

/** @import { Area, Band } from "./api.js" */
/** @import { Box, Context, Pane } from "./pane.js" */

const COLOURS = ["#d1342b", "#1668e3", "#b36200", "#8b3fd1", "#0b7f86", "#c2257f", "#4d7c0f"];

/**
 * The bands, with the neighbours that one chip drives joined.
 * @param {Band[]} bands
 */
function byChip(bands) {
  /** @type {Band[]} */
  const joined = [];
  for (const band of bands) {
    const chip = band.chip || band.pins || "open";
    const last = joined.at(-1);
    if (last?.chip === chip) {
      last.count += band.count;
    } else {
      joined.push({ ...band, chip });
    }
  }
  return joined;
}

/**
 * The dots at the corners of a band; on a segments glass, all its dots.
 * @param {Pane} pane
 * @param {Area} area
 * @param {Band} band
 * @param {boolean} rows
 */
function dotsOf(pane, { place }, { first, count }, rows) {
  const [left, right] = rows ? [0, place.columns - 1] : [first, first + count - 1];
  const [top, bottom] = rows ? [first, first + count - 1] : [0, place.rows - 1];
  if (pane.shapes.length > 0) {
    return Array.from({ length: count * place.rows }, (_, i) => place.x + first * place.rows + i);
  }
  const corner = place.y * pane.glass.columns + place.x;
  return [corner + top * pane.glass.columns + left, corner + bottom * pane.glass.columns + right];
}

/**
 * @param {Box[]} boxes
 * @returns {Box}
 */
function around(boxes) {
  return boxes.reduce((one, other) => ({
    left: Math.min(one.left, other.left),
    top: Math.min(one.top, other.top),
    right: Math.max(one.right, other.right),
    bottom: Math.max(one.bottom, other.bottom),
  }));
}

/**
 * @param {Context} context
 * @param {Pane} pane
 * @param {number} scale the page's pixels to a unit
 * @param {string} only the one chip to show, or nothing for all
 */
export function drawDrivers(context, pane, scale, only) {
  /** @type {string[]} */
  const chips = [];
  const labels = [];
  // A backplane crosses all of a segments glass, so it has no area of its own.
  for (const rows of pane.shapes.length > 0 ? [false] : [false, true]) {
    for (const area of pane.glass.areas) {
      for (const band of byChip(rows ? area.rows : area.columns)) {
        if (!chips.includes(band.chip)) {
          chips.push(band.chip);
        }
        if (only && band.chip !== only) {
          continue;
        }
        const colour = COLOURS[chips.indexOf(band.chip) % COLOURS.length];
        const dots = dotsOf(pane, area, band, rows);
        const box = around(dots.map((dot) => pane.boxOf(dot)));
        const [width, height] = [box.right - box.left, box.bottom - box.top];
        context.fillStyle = `${colour}${pane.shapes.length > 0 ? "48" : only ? "14" : "30"}`;
        context.strokeStyle = colour;
        context.lineWidth = Math.min(1.5 / scale, 2);
        if (pane.shapes.length > 0) {
          dots.forEach((dot) => context.fill(pane.shapes[dot]));
        } else if (only || !rows) {
          context.fillRect(box.left, box.top, width, height);
        }
        if (pane.shapes.length === 0) {
          context.strokeRect(box.left, box.top, width, height);
        }
        labels.push({ name: band.chip.split(".").at(-1) ?? "", box, rows, colour });
      }
    }
  }
  labels.forEach((label) => drawLabel(context, label, scale));
}

/**
 * A chip's name, above its columns or left of its rows, if there is room.
 * @param {Context} context
 * @param {{ name: string, box: Box, rows: boolean, colour: string }} label
 * @param {number} scale
 */
function drawLabel(context, { name, box, rows, colour }, scale) {
  const [across, down] = [(box.right - box.left) * scale, (box.bottom - box.top) * scale];
  if (rows ? down < 24 || across < 100 : across < 7 * name.length + 6) {
    return;
  }
  context.save();
  context.translate(
    rows ? box.left : (box.left + box.right) / 2,
    rows ? (box.top + box.bottom) / 2 : box.top,
  );
  context.scale(1 / scale, 1 / scale);
  context.font = "600 11px system-ui, sans-serif";
  const width = context.measureText(name).width + 8;
  const [left, top] = rows ? [-width, -8] : [-width / 2, -16];
  context.fillStyle = colour;
  context.beginPath();
  context.roundRect(left, top, width, 16, 3);
  context.fill();
  context.fillStyle = "#fff";
  context.fillText(name, left + 4, top + 12);
  context.restore();
}
