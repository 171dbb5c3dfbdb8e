# The example program keeps segment a in bit 0 and sends that bit first. The first bit goes
# furthest, so a ends on SEG8 of its digit, where the example's wiring has the point. Each digit's
# segments come out in reverse order. Sending the highest bit first mends it.
#
# Every level and time is legal, so there is no finding. Only the picture shows this fault.
segcom: 1
name: The AY0438 datasheet's own example
board: digits-4
steps:
  - shift: { bytes: [0x66, 0x4F, 0x5B, 0x06], order: lsb-first }      # 4, 3, 2, 1
  - expect-image: [".....##. .#.##.## .#..#### .##..##."]
  - shift: { bytes: [0x66, 0x4F, 0x5B, 0x06] }
  - expect-image: [".##..... ##.##.#. ####..#. .##..##."]              # 1234
