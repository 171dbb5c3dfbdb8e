segcom: 1
name: meter-8
description: An energy meter reading
board: meter-8
steps:
  - show-image: ["#######. ##.##.#. .....### ##.####. .#####.. ....###. ##...##. #.#####."]
  - expect-image: ["#######. ##.##.#. .....### ##.####. .#####.. ....###. ##...##. #.#####."]
