segcom: 1
name: graphic-192x64
description: A ringing signal on an oscilloscope's grid, across three column drivers
board: graphic-192x64
steps:
  - show-image: ringing-192x64.png
  - expect-image: ringing-192x64.png
