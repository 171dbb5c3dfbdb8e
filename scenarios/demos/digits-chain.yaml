segcom: 1
name: digits-chain
description: A lamp test, and then eight digits of pi across two chips
board: digits-chain
steps:
  - print: "8.8.8.8.8.8.8.8."
  - delay: 300ms
  - print: "  PI =  "
  - delay: 300ms
  - print: "3.1415927"
  - delay: 300ms
  - expect-image: ["####..## .##..... .##..##. .##..... #.##.##. ####.##. ##.##.#. ###....."]
