// The live page and the report, in a real Chromium against the built segcom.

/** @import { Browser, Page } from "playwright-core" */
/** @import { TestContext } from "node:test" */
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch, segcom, serve, skip } from "./harness.js";

const MARKUP = `<img src=x onerror="document.title='run'"> & </script><b>bold</b>`;
const [COLUMNS, ROWS] = [160, 80];

/** A picture with no symmetry. @type {(x: number, y: number) => boolean} */
const pattern = (x, y) => (x * x + 3 * y + x * y) % 7 < 3;

/** @param {(x: number, y: number) => boolean} isDark */
const picture = (isDark) =>
  Array.from({ length: ROWS }, (_, y) =>
    Array.from({ length: COLUMNS }, (_, x) => (isDark(x, y) ? "#" : ".")).join(""),
  );

/** The scenario that the page shows unless a test saves another. */
const STILL = {
  name: MARKUP,
  board: "board.yaml",
  steps: [{ "show-image": picture(pattern) }, { delay: "60ms" }],
};

/** LOAD is high for 100 ns, and the AY0438's datasheet asks for 175 ns. */
const HASTY = {
  name: MARKUP,
  board: "digits-4",
  steps: [{ delay: "1ms" }, { pulse: { pin: "LOAD", width: "100ns" } }, { delay: "1ms" }],
};

const BOARD = {
  bias: { vlcd: "14V", ratio: "1/9" },
  ports: ["FLM", "LP", "CP", "M", "DISPOFF", "D0..3"],
  host: { type: "stn-controller" },
  parts: {
    seg: {
      type: "SA3086D",
      count: 2,
      pins: {
        CS: "GND",
        AMS: "GND",
        SHL: "VDD",
        CL1: "LP",
        CL2: "CP",
        M: "M",
        DISPOFFB: "DISPOFF",
        "D1_SID..D4_DR": "D0..3",
        V0: "V0",
        V12: "V2",
        V34: "V3",
        V5: "V5",
      },
      chain: { from: "GND", in: "ELB", out: "ERB" },
    },
    com: {
      type: "SA3086D",
      pins: {
        CS: "VDD",
        AMS: "GND",
        SHL: "GND",
        CL1: "LP",
        M: "M",
        DISPOFFB: "DISPOFF",
        D2_DL: "FLM",
        V0: "V0",
        V12: "V1",
        V34: "V4",
        V5: "V5",
      },
    },
    glass: { type: "dot-matrix", tint: "white", columns: "seg.SC1..80", rows: "com.SC1..80" },
  },
};

const folder = mkdtempSync(join(tmpdir(), "segcom-page-"));

/**
 * Saves a file by renaming, as many editors do.
 * @param {string} name
 * @param {object | string} content
 */
function save(name, content) {
  const text = typeof content === "string" ? content : JSON.stringify({ segcom: 1, ...content });
  writeFileSync(join(folder, "draft"), text);
  renameSync(join(folder, "draft"), join(folder, name));
  return join(folder, name);
}

/**
 * Waits until a check passes.
 * @param {() => Promise<void>} check
 */
async function eventually(check) {
  for (
    const deadline = Date.now() + 30_000;
    ;
    await new Promise((resolve) => setTimeout(resolve, 50))
  ) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
  }
}

/**
 * Finds the dots on the canvas by their colours alone: the clear ones are the only light grey.
 * @param {Page} page
 */
function readCanvas(page) {
  return page.locator("#glass").evaluate(
    (/** @type {HTMLCanvasElement} */ canvas, [columns, rows]) => {
      const { width, height } = canvas;
      const pixels = canvas.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
      const box = { left: width, top: height, right: 0, bottom: 0 };
      for (let i = 0; i < width * height; i++) {
        if (
          Math.abs(pixels[4 * i] - 215) < 2 &&
          Math.abs(pixels[4 * i + 2] - 224) < 2 &&
          pixels[4 * i + 3] === 255
        ) {
          box.left = Math.min(box.left, i % width);
          box.right = Math.max(box.right, (i % width) + 1);
          box.top = Math.min(box.top, Math.floor(i / width));
          box.bottom = Math.floor(i / width) + 1;
        }
      }
      const pitch = Math.round(((box.right - box.left) / columns) * 20) / 20;
      /** @type {(x: number, y: number) => number} */
      const red = (x, y) =>
        pixels[
          4 *
            (Math.floor(box.top + (y + 0.4) * pitch) * width +
              Math.floor(box.left + (x + 0.4) * pitch))
        ];
      const dots = Array.from({ length: rows }, (_, y) =>
        Array.from({ length: columns }, (_, x) => (red(x, y) < 125 ? "#" : ".")).join(""),
      );
      return { ...box, pitch, dots };
    },
    [COLUMNS, ROWS],
  );
}

/**
 * Checks that the brackets over a waveform match a pulse of 100 ns that should last 175 ns.
 * @param {Page} page
 */
async function assertShortPulse(page) {
  await page.getByText("measured 100 ns").waitFor();
  await page.getByText("required 175 ns").waitFor();
  /** @type {(kind: string, name: string) => Promise<number>} */
  const of = async (kind, name) => Number(await page.locator(`.${kind} rect`).getAttribute(name));
  const [start, width] = [await of("measured", "x"), await of("measured", "width")];
  assert.ok(Math.abs((await of("required", "width")) / width - 1.75) < 0.01);
  const path = await page.locator('[data-wire="driver.LOAD"] .trace').getAttribute("d");
  const edges = [...(path ?? "").matchAll(/H(\d+)V/g)].map((match) => Number(match[1]));
  assert.deepEqual(edges.slice(1), [Math.round(start), Math.round(start + width)]);
}

/** @type {Browser} */
let browser;
/** @type {Awaited<ReturnType<typeof serve>>} */
let server;
let saves = 0;

before(async () => {
  if (!skip) {
    save("board.yaml", BOARD);
    browser = await launch();
    server = await serve(save("scenario.yaml", STILL));
  }
});

after(async () => {
  await browser?.close();
  await server?.stop();
  rmSync(folder, { recursive: true });
});

/**
 * Opens a page that must raise no error and fetch nothing from elsewhere.
 * @param {TestContext} t
 * @param {string} address
 */
async function open(t, address) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 } });
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address);
  return page;
}

/**
 * Saves a scenario, and opens the page once that has been played to its end.
 * @param {TestContext} t
 * @param {{ name: string, steps: object[], rewire?: object }} scenario
 */
async function show(t, scenario) {
  const name = `${scenario.name} ${++saves}`;
  save("scenario.yaml", { ...scenario, name });
  const page = await open(t, server.address);
  await page.getByRole("heading", { name, exact: true }).waitFor();
  await page.locator("#verdict:is(.passed, .failed)").waitFor();
  await page.locator("#timeline").press("End");
  return page;
}

/** @type {(page: Page, dots: string[]) => Promise<void>} */
const assertDots = (page, dots) =>
  eventually(async () => assert.deepEqual((await readCanvas(page)).dots, dots));

test("the canvas shows every dot, also after a zoom and a drag", { skip }, async (t) => {
  const page = await show(t, STILL);
  await assertDots(page, picture(pattern));
  const before = await readCanvas(page);
  await page.getByRole("button", { name: "Zoom out" }).click();
  await eventually(async () => assert.ok((await readCanvas(page)).pitch < before.pitch * 0.8));
  await page.getByRole("button", { name: "Fit" }).click();
  await page.mouse.move(30, 250);
  await page.mouse.down();
  await page.mouse.move(60, 260);
  await page.mouse.up();
  await eventually(async () => {
    const moved = await readCanvas(page);
    assert.deepEqual(
      [moved.left, moved.top, moved.dots],
      [before.left + 30, before.top + 10, before.dots],
    );
  });
});

test("markup in a scenario's name stays text", { skip }, async (t) => {
  const page = await show(t, STILL);
  assert.equal(await page.title(), `${MARKUP} ${saves} - segcom`);
  assert.equal(await page.locator("h1 *").count(), 0);
});

test(
  "a dot names its drivers and its voltages, by pointer and by keyboard",
  { skip },
  async (t) => {
    const page = await show(t, STILL);
    await assertDots(page, picture(pattern));
    const { left, top, pitch } = await readCanvas(page);
    const position = { x: left + 91.5 * pitch, y: top + 7.5 * pitch };
    await page.locator("#glass").hover({ position });
    await page.getByText("column 91, row 7").waitFor();
    assert.ok(pattern(91, 7) && !pattern(91, 8));
    const details = async () =>
      Promise.all(["seg", "com", "rms"].map((id) => page.locator(`#dot-${id}`).innerText()));
    // After Alt and Pleshko, at 14 V, a bias of 1/9 and a duty of 1/80.
    const rms = (/** @type {number} */ selected) =>
      `${((14 / 9) * Math.sqrt((selected ** 2 + 79) / 80)).toFixed(2)}`;
    const [seg, com, dark] = await details();
    assert.deepEqual([seg, com, parseFloat(dark).toFixed(2)], ["seg1.SC12", "com.SC8", rms(9)]);
    await page.locator("#glass").press("ArrowDown");
    await page.getByText("column 91, row 8").waitFor();
    const [, next, clear] = await details();
    assert.deepEqual([next, parseFloat(clear).toFixed(2)], ["com.SC9", rms(7)]);
    await page.keyboard.press("Enter");
    await page.locator('[data-wire="COM − SEG"]').getByText("−10.9 V to 10.9 V").waitFor();
  },
);

test(
  "the diagram shows a chain, and a chosen chip its registers and its area",
  { skip },
  async (t) => {
    const page = await show(t, STILL);
    await assertDots(page, picture(pattern));
    await page.getByRole("button", { name: "Waveform of seg0.ERB" }).waitFor();
    await page.getByRole("button", { name: "seg1, SA3086D" }).press("Enter");
    await page.locator("#part").getByText("Latch, SC1 first").waitFor();
    // The area's tint hides its clear dots from the search, which leaves the first chip's half.
    const whole = await page.locator("#glass").evaluate((canvas) => canvas.clientWidth);
    await eventually(async () => assert.ok((await readCanvas(page)).right <= whole / 2));
  },
);

test("pausing stops the time, and playing lets it go on", { skip }, async (t) => {
  const page = await show(t, { ...HASTY, steps: [{ delay: "100s" }] });
  const time = () => page.locator("#time").innerText();
  await page.getByRole("button", { name: "Replay" }).waitFor();
  const end = await time();
  await page.getByRole("button", { name: "Replay" }).click();
  await eventually(async () => assert.notEqual(await time(), end));
  await page.getByRole("button", { name: "Pause" }).click();
  await page.getByRole("button", { name: "Play", exact: true }).waitFor();
  await page.locator("#time[aria-busy=false]").waitFor();
  const paused = await time();
  await page.waitForTimeout(400);
  assert.equal(await time(), paused);
  await page.locator("#glass").press(" ");
  await eventually(async () => assert.notEqual(await time(), paused));
});

test("a finding shows its edges, with measured against required", { skip }, async (t) => {
  const page = await show(t, HASTY);
  await page.getByRole("button", { name: /pulse-width driver.LOAD/ }).click();
  await assertShortPulse(page);
});

test("a range adds its wires, and an unknown name spoils no other", { skip }, async (t) => {
  const page = await show(t, STILL);
  await page.getByRole("tab", { name: "Waveforms" }).click();
  await page.locator("#wire").fill("seg0.SC3..2 nowhere");
  await page.locator("#wire").press("Enter");
  await page.getByText("No net or pin is called nowhere.").waitFor();
  assert.equal(await page.locator('[data-wire^="seg0.SC"]').count(), 2);
});

test("a fault in the wiring shows where the run first met it", { skip }, async (t) => {
  const page = await show(t, { ...STILL, rewire: { "seg1.SHL": "GND" } });
  await page.getByRole("button", { name: /contention seg1.ELB/ }).click();
  await page.getByText("found here").waitFor();
  assert.equal(await page.locator("[data-wire]").first().getAttribute("data-wire"), "seg0.ERB");
});

test("saving reruns, and a mistake shows until it is mended", { skip }, async (t) => {
  const page = await show(t, STILL);
  await page.getByRole("button", { name: "Replay" }).waitFor();
  const inverse = picture((x, y) => !pattern(x, y));
  save("scenario.yaml", { ...STILL, steps: [{ "show-image": inverse }, { delay: "60ms" }] });
  await assertDots(page, inverse);
  save("board.yaml", "segcom: 1\nparts:\n  seg: { type: <b>SA3086</b> }\n");
  await page
    .getByRole("alert")
    .getByText(/board\.yaml:3:16: .*<b>SA3086<\/b>/)
    .waitFor();
  save("board.yaml", BOARD);
  await page.getByRole("alert").waitFor({ state: "hidden" });
  await assertDots(page, inverse);
});

test("a narrow window needs no sideways scrolling, and a dark one is dark", { skip }, async (t) => {
  const page = await show(t, STILL);
  await page.setViewportSize({ width: 360, height: 700 });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const red = () =>
    page.evaluate(() => parseInt(getComputedStyle(document.body).backgroundColor.slice(4)));
  assert.ok((await red()) > 200);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.ok((await red()) < 50);
});

test("a report opens from disk with its picture and its waveform", { skip }, async (t) => {
  const report = join(folder, "report.html");
  const [status] = await once(segcom("run", save("hasty.yaml", HASTY), "--html", report), "exit");
  assert.equal(status, 1);
  const page = await open(t, pathToFileURL(report).href);
  assert.equal(await page.locator("h1").innerText(), MARKUP);
  assert.ok(
    await page
      .locator("img")
      .evaluate((/** @type {HTMLImageElement} */ image) => image.naturalWidth > 100),
  );
  await assertShortPulse(page);
});
