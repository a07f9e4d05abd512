// Joins the harness to a Verilated design, whose ports it reads and writes in place.
// Arguments: half the clock period in picoseconds, and the VCD file to write, if any.

#include "Vdesign.h"
#include "simulation.h"

#include <verilated_syms.h>

#if VM_TRACE
#include <verilated_vcd_c.h>
#endif

using namespace hlsh::cosim;

static std::string top_scope;

static Pin *find_net(const char *path, size_t width) {
  const std::string name = top_scope + "." + path;
  const size_t dot = name.rfind('.');
  const VerilatedScope *scope = Verilated::threadContextp()->scopeFind(name.substr(0, dot).c_str());
  const VerilatedVar *net = scope ? scope->varFind(name.c_str() + dot + 1) : nullptr;
  return net ? new Pin{"", width, static_cast<uint8_t *>(net->datap())} : nullptr;
}

int main(int argument_count, char **arguments) {
  const uint64_t half_period = argument_count > 1 ? std::strtoull(arguments[1], nullptr, 10) : 1;
  VerilatedContext context;
  // There are no unknown values here. Seeded random ones stand in, so that using one gives a wrong result.
  context.randReset(2);
  context.randSeed(1);
  context.traceEverOn(VM_TRACE);
  Vdesign design(&context);

  std::vector<uint8_t *> clocks;
  std::vector<Pin> pins;
#define HLSH_CLOCK(member) clocks.push_back(&design.member);
#define HLSH_PORT(name, width, member)                                                                       \
  std::memset(&design.member, 0, sizeof design.member);                                                      \
  pins.push_back({name, width, reinterpret_cast<uint8_t *>(&design.member)});
#include "ports.inc"

#if VM_TRACE
  VerilatedVcdC trace;
  design.trace(&trace, 99);
  if (argument_count > 2) {
    trace.open(arguments[2]);
  }
#endif
  const auto settle = [&](uint8_t level) {
    for (uint8_t *clock : clocks) {
      *clock = level;
    }
    design.eval();
#if VM_TRACE
    if (trace.isOpen()) {
      trace.dump(context.time());
    }
#endif
    context.timeInc(half_period);
  };

  start(pins.data(), pins.size());
  top_scope = std::string(design.name()) + "." HLSH_TOP;
  watch(find_net);
  while (!context.gotFinish()) {
    drive();
    settle(0);
    if (!sample()) {
      break;
    }
    settle(1);
  }
  design.final();
}
