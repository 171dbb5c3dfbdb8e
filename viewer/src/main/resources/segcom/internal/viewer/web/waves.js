// The Waveforms tab: which wires and which span are on show, and the recordings for them.

/** @import { Board, Evidence, Position, Trace, Waves } from "./api.js" */
import { control, getWaves, oneAtATime } from "./api.js";
import { button, byId } from "./dom.js";
import { drawScope } from "./scope.js";
import { formatTime } from "./units.js";

const FIRST_WIRES = 8;
const FIRST_SPAN = 2e8;
const SHORTEST_SPAN = 1e3;
const LONGEST_SPAN = 1e14;

/** Two scans at the slowest usual frame rate. */
const DOT_SPAN = 40e9;

/**
 * The voltage across a dot: one trace minus another.
 * @param {Trace} com
 * @param {Trace} seg
 * @param {number} supply
 * @returns {Trace}
 */
function across(com, seg, supply) {
  /** @type {(trace: Trace, i: number) => number} */
  const level = (trace, i) =>
    ({ v: trace.millivolts[i], 0: 0, 1: supply })[trace.symbols[i]] ?? NaN;
  const times = [...new Set([...com.times, ...seg.times])].sort((one, other) => one - other);
  let [c, s] = [0, 0];
  const millivolts = times.map((time) => {
    c += com.times[c + 1] === time ? 1 : 0;
    s += seg.times[s + 1] === time ? 1 : 0;
    return level(com, c) - level(seg, s);
  });
  const symbols = millivolts.map((value) => (Number.isNaN(value) ? "z" : "v")).join("");
  return { wire: "COM − SEG", times, symbols, millivolts };
}

/**
 * The wires of a range such as `DB0..7`, or else the name as it is.
 * @param {string} name
 */
function expand(name) {
  const range = /^(.*?)(\d{1,3})\.\.(\d{1,3})$/.exec(name);
  if (!range) {
    return [name];
  }
  const [first, last] = [Number(range[2]), Number(range[3])];
  return Array.from(
    { length: Math.abs(last - first) + 1 },
    (_, i) => range[1] + (first + i * Math.sign(last - first)),
  );
}

export class WavePanel {
  /** @type {string[]} */
  #wires = [];
  /** The COM and SEG wires of a dot, whose difference is shown too. @type {string[]} */
  #dot = [];
  /** @type {Evidence | null} */
  #evidence = null;
  /** @type {{ waves: Waves, wires: string, from: number, to: number } | null} */
  #recorded = null;
  #from = 0;
  #span = FIRST_SPAN;
  #following = true;
  #now = 0;
  #boardId = 0;
  #boardName = "";
  #supply = 0;
  #plot = { left: 0, right: 1 };
  #box = byId("scope");

  constructor() {
    const box = this.#box;
    const input = /** @type {HTMLInputElement} */ (byId("wire"));
    byId("add-wire").addEventListener("submit", (event) => {
      event.preventDefault();
      this.add(
        input.value
          .split(/[\s,]+/)
          .filter(Boolean)
          .flatMap(expand),
      );
      input.value = "";
    });
    byId("waves-in").addEventListener("click", () => this.#zoom(0.5));
    byId("waves-out").addEventListener("click", () => this.#zoom(2));
    byId("waves-go").addEventListener("click", () => {
      // A run has done what happens before its time, so an edge takes one picosecond more.
      const time = this.#evidence ? this.#evidence.time + 1 : this.#from + this.#span / 2;
      control("pause");
      control("seek", { time: Math.round(time) });
    });
    byId("waves-now").addEventListener("click", () => {
      this.#following = !this.#following;
      this.#evidence = null;
      this.#moveTo(this.#following ? this.#now - 0.8 * this.#span : this.#from);
    });
    box.addEventListener("wheel", (event) => {
      if (event.ctrlKey || event.shiftKey) {
        event.preventDefault();
        const x = event.clientX - box.getBoundingClientRect().left;
        const share = (x - this.#plot.left) / (this.#plot.right - this.#plot.left);
        this.#zoom(1.25 ** Math.sign(event.deltaY || event.deltaX), Math.max(0, share));
      }
    });
    box.addEventListener("pointerdown", (event) => box.setPointerCapture(event.pointerId));
    box.addEventListener("pointermove", (event) => {
      if (box.hasPointerCapture(event.pointerId) && event.movementX !== 0) {
        this.#pan(-event.movementX / (this.#plot.right - this.#plot.left));
      }
    });
    box.addEventListener("keydown", (event) => {
      const action = {
        ArrowLeft: () => this.#pan(-0.2),
        ArrowRight: () => this.#pan(0.2),
        "+": () => this.#zoom(0.5),
        "=": () => this.#zoom(0.5),
        "-": () => this.#zoom(2),
      }[event.key];
      if (action && !event.ctrlKey && !event.metaKey) {
        event.preventDefault();
        action();
      }
    });
    let width = 0;
    new ResizeObserver(() => {
      if (width !== box.clientWidth) {
        width = box.clientWidth;
        requestAnimationFrame(() => this.#show());
      }
    }).observe(box);
  }

  /** @param {Board} board */
  setBoard(board) {
    this.#boardId = board.id;
    this.#supply = board.supply;
    this.#recorded = null;
    this.#evidence = null;
    byId("nets").replaceChildren(...board.nets.map((net) => new Option(net)));
    const keep = this.#wires.length > 0 && board.board === this.#boardName;
    this.#boardName = board.board;
    this.#setWires(keep ? this.#wires : board.nets.slice(0, FIRST_WIRES));
  }

  /**
   * Each recording is a rerun, so the span follows the run only when that rests.
   * @param {Position} position
   */
  setPosition({ time, playing }) {
    if (!playing && time !== this.#now) {
      this.#now = time;
      this.#moveTo(this.#following ? time - 0.8 * this.#span : this.#from);
    }
  }

  /** @param {string[]} wires */
  add(wires) {
    this.#setWires([...new Set([...this.#wires, ...wires])]);
  }

  /** @param {Evidence} evidence */
  showEvidence(evidence) {
    this.#evidence = evidence;
    this.#following = false;
    this.#from = evidence.from;
    this.#span = evidence.to - evidence.from;
    this.#setWires(evidence.wires);
  }

  /**
   * @param {string} com
   * @param {string} seg
   * @param {number} time
   */
  showDot(com, seg, time) {
    this.#dot = [com, seg];
    this.#evidence = null;
    this.#following = false;
    this.#span = Math.max(FIRST_SPAN, Math.min(DOT_SPAN, time));
    this.#from = Math.max(0, time - this.#span);
    this.#setWires(this.#dot);
  }

  /** @param {string[]} wires */
  #setWires(wires) {
    this.#wires = wires;
    const remove = (/** @type {string} */ wire) => {
      this.#setWires(wires.filter((other) => other !== wire));
      this.#box.focus({ preventScroll: true });
    };
    byId("wires").replaceChildren(
      ...wires.map((wire) =>
        button({ "aria-label": `Remove ${wire}` }, () => remove(wire), `${wire} ×`),
      ),
    );
    this.#show();
  }

  /**
   * @param {number} factor
   * @param {number} [about] the share of the span that stays where it is
   */
  #zoom(factor, about) {
    const marked = ((this.#evidence?.time ?? this.#now) - this.#from) / this.#span;
    const share = about ?? (marked >= 0 && marked <= 1 ? marked : 0.5);
    const span = Math.max(SHORTEST_SPAN, Math.min(LONGEST_SPAN, this.#span * factor));
    const from = this.#from + (this.#span - span) * share;
    this.#span = span;
    this.#moveTo(from);
  }

  /** @param {number} share of the span */
  #pan(share) {
    this.#following = false;
    this.#moveTo(this.#from + share * this.#span);
  }

  /** @param {number} from */
  #moveTo(from) {
    this.#from = Math.max(0, from);
    this.#show();
  }

  #show() {
    byId("waves-now").ariaPressed = String(this.#following);
    if (this.#box.clientWidth > 0) {
      this.#draw();
      this.#record();
    }
  }

  #draw() {
    if (this.#recorded?.wires !== this.#wires.join()) {
      this.#box.replaceChildren();
      return;
    }
    const { waves } = this.#recorded;
    const [com, seg] = this.#dot.map((wire) => waves.traces.find((trace) => trace.wire === wire));
    const traces = com && seg ? [...waves.traces, across(com, seg, this.#supply)] : waves.traces;
    const view = {
      from: this.#from,
      to: this.#from + this.#span,
      evidence: this.#evidence,
      now: this.#now,
    };
    this.#plot = drawScope(this.#box, { ...waves, traces }, view);
    const why = waves.full ? "Too many edges: shorten the span. They stop" : "The run ends";
    const unknown = waves.unknown.map((name) => `No net or pin is called ${name}. `).join("");
    byId("waves-note").textContent =
      unknown +
      (waves.to < Math.floor(view.to)
        ? `${why} at ${formatTime(waves.to)}.`
        : "Drag to move. Shift and the wheel zoom.");
  }

  #record = oneAtATime(async () => {
    const [from, to, wires, board] = [
      this.#from,
      this.#from + this.#span,
      this.#wires,
      this.#boardId,
    ];
    const had = this.#recorded;
    if (had?.wires === wires.join() && had.from <= from && had.to >= to) {
      return;
    }
    byId("waves-note").textContent =
      wires.length > 0 ? "Recording…" : "Add a net, or a pin such as seg0.CL2.";
    if (wires.length === 0) {
      return;
    }
    try {
      // A margin spares a small move its rerun, unless the edges in it crowd out those on show.
      let asked = { from: from - this.#span, to: to + this.#span };
      let waves = await getWaves(wires, asked.from, asked.to);
      if (waves.full && waves.to < to) {
        asked = { from, to };
        waves = await getWaves(wires, from, to);
      }
      if (board === this.#boardId) {
        const whole = waves.full ? Math.max(to, waves.to) : asked.to;
        this.#recorded = {
          waves,
          wires: wires.join(),
          from: waves.full ? from : asked.from,
          to: whole,
        };
        this.#draw();
      }
    } catch (error) {
      byId("waves-note").textContent = error instanceof Error ? error.message : String(error);
    }
  });
}
