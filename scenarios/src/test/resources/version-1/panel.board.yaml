segcom: 1
name: panel
description: A matrix in two areas
params: { chips: 2, last: $(chips - 1) }
supply: 3.3V
bias: { vlcd: 14V, ratio: 1/7 }
corner: slow
ram: noise
seed: 0x2A
ports: [FLM, LP, CP, M, DISPOFF, D0..3]
idle: { DISPOFF: high }
settle: 20 ms
host: { type: stn-controller, frame-rate: 60Hz, clock: 2MHz }
parts:
  seg:
    type: KS0086
    count: $chips
    pins:
      <<: &shared { AMS: GND, CL1: LP, M: M, DISPOFFB: DISPOFF, V0: VDD, V5: VEE }
      CS: VSS
      SHL: VCC
      CL2: CP
      D1_SID..D4_DR: D0..3
      V12: V2
      V43: V3
    chain: { from: GND, in: ELB, out: ERB }
  com:
    type: SA3086D
    pins: { <<: *shared, CS: VDD, SHL: VDD, D4_DR: LP, D2_DL: open, V12: V1, V34: V4 }
  glass:
    type: dot-matrix
    duty: 1/40
    tint: blue
    threshold: 2.8V
    areas:
      - { count: $chips, x: $(80 * index), y: 0, columns: seg$index.SC1..80, rows: com.SC80..41 }
rewire: { com.D4_DR: FLM }
