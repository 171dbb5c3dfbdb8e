# This module's selects are active low. Firmware for the usual 128x64 raises the select that it
# wants, and so talks to the two other chips. Each keeps what it was sent last: the left and the
# middle one get the right third, and the right one gets the middle third.
#
# Writing to two chips is legal. The fault shows on the wires at the first read, which both answer.
segcom: 1
name: The chip selects have the wrong polarity
board: graphic-192x64
host: { selects: active-high }
steps:
  - show-image: |                         # a group is one chip, 64 dots
      #### ###. .###
      #... #..# #...
      ###. ###. #...
      #... #... .###
  # Display On went to all three at once, which selected none.
  - expect-image: ["..."]
  - command: { bytes: 0x3F, chip: 0 }
  - command: { bytes: 0x3F, chip: 1 }
  - expect-image: |
      .### .### ###.
      #... #... #..#
      #... #... ###.
      .### .### #...
  - read: { from: status, chip: 0 }
  - expect-finding: { rule: contention, part: seg1 }
