// A processor on a clock that is a third as fast as the block's. Its address goes before its data, and it
// sets the parameters that the vendor's module would have.

`timescale 1 ns / 1 ps

module bench;
  reg clock = 0, slow = 0, running = 0, address_valid = 0, data_valid = 0, asks = 0;
  reg [4:0] address = 0;
  reg [31:0] data = 0, word, earlier;
  wire address_ready, data_ready, written, asked, answered, interrupt;
  wire [31:0] answer;

  counter #(.C_S_AXI_AXILITES_ADDR_WIDTH(`ADDRESS_WIDTH), .C_S_AXI_AXILITES_DATA_WIDTH(32)) block (
    .ap_clk(clock), .ap_rst_n(running), .bus_clk(slow), .ap_rst_bus_clk(running), .interrupt(interrupt),
    .s_axi_AXILiteS_AWVALID(address_valid), .s_axi_AXILiteS_AWREADY(address_ready), .s_axi_AXILiteS_AWADDR(address),
    .s_axi_AXILiteS_WVALID(data_valid), .s_axi_AXILiteS_WREADY(data_ready), .s_axi_AXILiteS_WDATA(data),
    .s_axi_AXILiteS_WSTRB(4'hf), .s_axi_AXILiteS_BVALID(written), .s_axi_AXILiteS_BREADY(1'b1),
    .s_axi_AXILiteS_ARVALID(asks), .s_axi_AXILiteS_ARREADY(asked), .s_axi_AXILiteS_ARADDR(address),
    .s_axi_AXILiteS_RVALID(answered), .s_axi_AXILiteS_RREADY(1'b1), .s_axi_AXILiteS_RDATA(answer)
  );

  always #5 clock = !clock;
  always #15 slow = !slow;
  initial #100000 $finish;

  task write(input [4:0] place, input [31:0] value);
    begin
      {address_valid, address} <= {1'b1, place};
      @(posedge slow) while (!address_ready) @(posedge slow);
      {address_valid, data_valid, data} <= {2'b01, value};
      @(posedge slow) while (!data_ready) @(posedge slow);
      data_valid <= 0;
      @(posedge slow) while (!written) @(posedge slow);
    end
  endtask

  task read(input [4:0] place);
    begin
      {asks, address} <= {1'b1, place};
      @(posedge slow) while (!asked) @(posedge slow);
      asks <= 0;
      @(posedge slow) while (!answered) @(posedge slow);
      word = answer;
    end
  endtask

  initial begin
    repeat (3) @(posedge slow);
    running <= 1;
    write('h04, 1);
    write('h08, 1);
    write('h18, 5);
    write('h00, 1);
    while (!interrupt) @(posedge slow);
    read('h00);
    $display("control %h", word);
    read('h00);
    $display("control %h", word);
    read('h10);
    $display("one call gives %0d", word);
    write('h0c, 1);
    $display("interrupt %0d", interrupt);

    // The step changes while calls run back to back, and no call may see two values of it.
    write('h00, 'h81);
    write('h18, 1000);
    repeat (7) write('h18, 1000);
    write('h18, 1);
    repeat (20) @(posedge slow);
    write('h00, 0);
    repeat (30) @(posedge slow);
    read('h10);
    earlier = word;
    repeat (30) @(posedge slow);
    read('h10);
    $display("restarts: ran on %0d, whole calls %0d, stopped %0d", word > 16000, word % 8 == 0, word == earlier);
    $finish;
  end
endmodule
