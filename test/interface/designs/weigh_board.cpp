// A board for weigh_program.c: its loads and stores are AXI4-Lite transactions on the Verilated block.
#include "Vweigh.h"

extern "C" {
#include "board.h"
void on_interrupt(void);
int program(void);
}

static Vweigh *block;

static void tick() {
  static int cycles;
  if (++cycles > 100000) std::abort();
  for (int level : {1, 0}) {
    block->ap_clk = level;
    block->eval();
  }
}

static void await(const CData &signal) {
  for (block->eval(); !signal;) tick();
}

static void transfer(CData &valid, const CData &ready) {
  valid = 1;
  await(ready);
  tick();
  valid = 0;
}

void Xil_Out32(UINTPTR address, u32 data) {
  block->s_axi_control_AWADDR = address - XPAR_XWEIGH_0_S_AXI_CONTROL_BASEADDR;
  block->s_axi_control_WDATA = data;
  block->s_axi_control_WSTRB = 0xf;
  transfer(block->s_axi_control_AWVALID, block->s_axi_control_AWREADY);
  transfer(block->s_axi_control_WVALID, block->s_axi_control_WREADY);
  transfer(block->s_axi_control_BREADY, block->s_axi_control_BVALID);
}

u32 Xil_In32(UINTPTR address) {
  block->s_axi_control_ARADDR = address - XPAR_XWEIGH_0_S_AXI_CONTROL_BASEADDR;
  transfer(block->s_axi_control_ARVALID, block->s_axi_control_ARREADY);
  await(block->s_axi_control_RVALID);
  const u32 data = block->s_axi_control_RDATA;
  transfer(block->s_axi_control_RREADY, block->s_axi_control_RVALID);
  return data;
}

void wait_for_a_cycle(void) {
  tick();
  if (block->__SYM__interrupt) on_interrupt();
}

int main() {
  block = new Vweigh;
  block->eval();
  tick();
  block->ap_rst_n = 1;
  return program();
}
