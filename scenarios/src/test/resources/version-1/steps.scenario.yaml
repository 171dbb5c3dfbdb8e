segcom: 1
name: Every step
description: It is read, not run, as no one host has all the steps
board: panel.board.yaml
rewire: { seg1.ELB: open, glass.COL0..1: [seg0.SC2, seg0.SC1] }
set: { chips: 3, vlcd: 13V, glass.tint: amber }
host: { clock: 1 MHz }
sweep: { seg1.SHL: [VDD, GND], host.clock: [2MHz, 10MHz] }
steps:
  - show-image: dots.pbm
  - show-image: { image: ["#.", ".#"] }
  - print: on
  - print: { row: 1, column: 2, text: [first, second] }
  - command: 0x38
  - command: { bytes: [0b0000_1100, 010], chip: 1 }
  - write: [1, 2]
  - write: { text: Hi, chip: 0, address: 3 }
  - read
  - read: { from: status, count: 1, chip: 1, address: 0, expect: 0x80, mask: 0xF0 }
  - shift: "0011"
  - shift: { bytes: [0x01], order: lsb-first, load: false }
  - set-pin: { M: high, D0..3: 0xA, LP: z }
  - delay: 0
  - pulse: LP
  - pulse: { pin: CP, width: 4.7µs }
  - clock: { pin: CP, rate: 1MHz, cycles: 40 }
  - clock: { pin: CP, period: 2us, cycles: 1 }
  - repeat: { times: 2, steps: [{ delay: 50 ms }] }
  - replay: { capture: bus.vcd, map: { D0..3: data }, tie: { M: 0 }, until: 1s }
  - expect-image: { image: dots.pbm, region: { x: 1, y: 2, width: 3, height: 2 }, glass: glass }
  - expect-text: [Hello, "010"]
  - expect-text: { rows: Hi, region: { row: 1, column: 2, width: 2, height: 1 }, glass: glass }
  - expect-pin: { seg0.ERB: 1, D3..0: x }
  - expect-finding: { rule: floating, part: seg1, pin: ELB }
  - take-screenshot
  - take-screenshot: { file: shot.png }
