// The source of events.fst:  iverilog events.v && vvp a.out -fst
`timescale 1ns / 1ns
module tb;
  event alarm;
  reg clk = 0;
  integer level = -2;

  always #5 clk = !clk;

  initial begin
    $dumpfile("events.fst");
    $dumpvars;
    #12 ->alarm;
    #10 $dumpoff;
    #20 $dumpon;
    #10 $finish;
  end
endmodule
