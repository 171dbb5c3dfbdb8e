# The host sets the address 200 ns before E rises, and the SBN0064G needs its selects 140 ns before.
# A decoder that takes 80 ns leaves 120 ns. The picture is right, as it often is on the bench until
# the day is warm. With `--set select.delay=60ns` the finding goes away.
segcom: 1
name: A slow decoder makes the chip selects
board: boards/graphic-with-decoder.yaml
set: { select.delay: 80ns }
steps:
  - show-image: |                         # a group is one chip, 64 dots
      #### ###. .###
      #... #..# #...
      ###. ###. #...
      #... #... .###
  # A decoder cannot select all chips at once, so each needs its own Display On.
  - command: { bytes: 0x3F, chip: 0 }
  - command: { bytes: 0x3F, chip: 1 }
  - command: { bytes: 0x3F, chip: 2 }
  - expect-image: |
      #### ###. .###
      #... #..# #...
      ###. ###. #...
      #... #... .###
  - expect-finding: { rule: setup, part: module.seg1, pin: CS1B }
