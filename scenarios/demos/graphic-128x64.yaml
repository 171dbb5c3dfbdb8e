segcom: 1
name: graphic-128x64
description: A mountain lake, rolled once round by the start line
board: graphic-128x64
steps:
  - show-image: lake-128x64.png
  - delay: 200ms
  - command: 0xC8
  - delay: 60ms
  - command: 0xD0
  - delay: 60ms
  - command: 0xD8
  - delay: 60ms
  - command: 0xE0
  - delay: 60ms
  - command: 0xE8
  - delay: 60ms
  - command: 0xF0
  - delay: 60ms
  - command: 0xF8
  - delay: 60ms
  - command: 0xC0
  - delay: 60ms
  - expect-image: lake-128x64.png
