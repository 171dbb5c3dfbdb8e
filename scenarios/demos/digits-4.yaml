segcom: 1
name: digits-4
description: Four digits of pi
board: digits-4
steps:
  - show-image: ["####..## .##..... .##..##. ##.##.#."]
  - expect-image: ["####..## .##..... .##..##. ##.##.#."]
