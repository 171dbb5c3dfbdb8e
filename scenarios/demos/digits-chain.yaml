segcom: 1
name: digits-chain
description: Eight digits of pi across two chips
board: digits-chain
steps:
  - show-image: ["####..## .##..... .##..##. .##..... #.##.##. ####.##. ##.##.#. ###....."]
  - expect-image: ["####..## .##..... .##..##. .##..... #.##.##. ####.##. ##.##.#. ###....."]
