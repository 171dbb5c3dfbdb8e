// The stn-320x240 board in two-state Verilog: the peer of the benchmarks, and an oracle for the
// tests. It has the SA3086D's registers and enable chain, and no delays, limits or voltages.

// 4-bit segment mode with SHL high. SC1 is bit 0, and d[3] is the first dot of four.
module segment_driver (
    input cl1,
    input cl2,
    input elb,
    input [3:0] d,
    output erb,
    output reg [79:0] sc
);
  reg [4:0] clocks = 0;
  reg [79:0] stages = 0;

  assign erb = clocks != 20;

  always @(negedge cl2 or posedge cl1)
    if (cl1) clocks <= 0;
    else if (!elb && erb) begin
      clocks <= clocks + 1;
      stages <= {d[0], d[1], d[2], d[3], stages[79:4]};
    end

  always @(negedge cl1) sc <= stages;
endmodule

// Single common mode with SHL low.
module common_driver (
    input cl1,
    input dl,
    output reg [79:0] sc
);
  always @(negedge cl1) sc <= {sc[78:0], dl};
endmodule

module panel (
    input flm,
    input lp,
    input cp,
    input [3:0] d,
    output [319:0] columns,
    output [239:0] rows
);
  wire erb0, erb1, erb2;

  segment_driver seg0 (lp, cp, 1'b0, d, erb0, columns[79:0]);
  segment_driver seg1 (lp, cp, erb0, d, erb1, columns[159:80]);
  segment_driver seg2 (lp, cp, erb1, d, erb2, columns[239:160]);
  segment_driver seg3 (lp, cp, erb2, d, , columns[319:240]);
  common_driver com0 (lp, flm, rows[79:0]);
  common_driver com1 (lp, rows[79], rows[159:80]);
  common_driver com2 (lp, rows[159], rows[239:160]);
endmodule

// Tiles that share their clocks, which spreads the cost of each evaluation over all of them.
module wall #(
    parameter TILES = 1
) (
    input flm,
    input lp,
    input cp,
    input [3:0] d[TILES],
    output [319:0] columns[TILES],
    output [239:0] rows[TILES]
);
  for (genvar i = 0; i < TILES; i++) panel tile (flm, lp, cp, d[i], columns[i], rows[i]);
endmodule
