// Draws the waveforms that a report holds as data.

import { drawScope } from "./scope.js";

function drawAll() {
  for (const box of document.querySelectorAll(".scope")) {
    if (box instanceof HTMLElement) {
      const evidence = JSON.parse(box.dataset.evidence ?? "");
      const waves = JSON.parse(box.dataset.waves ?? "");
      drawScope(box, waves, { from: evidence.from, to: evidence.to, evidence });
    }
  }
}

drawAll();
addEventListener("resize", drawAll);
