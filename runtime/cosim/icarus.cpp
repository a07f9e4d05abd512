// Joins the harness to Icarus Verilog, as three system tasks for icarus_top.v to call.

#include "simulation.h"

#include <cstring>
#include <string>
#include <vector>
#include <vpi_user.h>

using namespace hlsh::cosim;

namespace {

std::vector<Pin> pins;

size_t chunk_count(const Pin &pin) { return (pin.width + 31) / 32; }

bool fetch(Pin &pin) {
  s_vpi_value value{vpiVectorVal, {}};
  vpi_get_value(static_cast<vpiHandle>(pin.handle), &value);
  uint32_t unknown = 0;
  for (size_t chunk = 0; chunk < chunk_count(pin); chunk++) {
    const size_t bits = pin.width - 32 * chunk;
    const uint32_t mask = bits >= 32 ? UINT32_MAX : (uint32_t{1} << bits) - 1;
    const uint32_t known = value.value.vector[chunk].aval & mask;
    unknown |= value.value.vector[chunk].bval & mask;
    std::memcpy(pin.value + 4 * chunk, &known, 4);
  }
  return unknown == 0;
}

void store(Pin &pin, bool is_known) {
  static std::vector<s_vpi_vecval> chunks;
  chunks.assign(chunk_count(pin), {-1, -1});
  for (size_t chunk = 0; is_known && chunk < chunks.size(); chunk++) {
    std::memcpy(&chunks[chunk].aval, pin.value + 4 * chunk, 4);
    chunks[chunk].bval = 0;
  }
  s_vpi_value value{vpiVectorVal, {}};
  value.value.vector = chunks.data();
  vpi_put_value(static_cast<vpiHandle>(pin.handle), &value, nullptr, vpiNoDelay);
}

/// The design is the one module inside the bench.
Pin *find_net(const char *path, size_t width) {
  vpiHandle bench = vpi_handle(vpiScope, vpi_handle(vpiSysTfCall, nullptr));
  vpiHandle design = vpi_scan(vpi_iterate(vpiModule, bench));
  const std::string name = std::string(vpi_get_str(vpiFullName, design)) + "." + path;
  vpiHandle net = vpi_handle_by_name(name.c_str(), nullptr);
  const bool is_found = net && size_t(vpi_get(vpiSize, net)) == width;
  return is_found ? new Pin{"", width, new uint8_t[8](), fetch, nullptr, net} : nullptr;
}

/// The task's arguments are the signals on the design's ports, under the ports' names.
PLI_INT32 start_task(PLI_BYTE8 *) {
  vpiHandle arguments = vpi_iterate(vpiArgument, vpi_handle(vpiSysTfCall, nullptr));
  while (vpiHandle signal = vpi_scan(arguments)) {
    Pin pin{strdup(vpi_get_str(vpiName, signal)),
            size_t(vpi_get(vpiSize, signal)),
            nullptr,
            fetch,
            store,
            signal};
    pin.value = new uint8_t[4 * chunk_count(pin)]();
    pins.push_back(pin);
  }
  start(pins.data(), pins.size());
  watch(find_net);
  return 0;
}

PLI_INT32 drive_task(PLI_BYTE8 *) {
  drive();
  return 0;
}

PLI_INT32 sample_task(PLI_BYTE8 *) {
  if (!sample()) {
    vpi_control(vpiFinish, 0);
  }
  return 0;
}

void add_task(const char *name, PLI_INT32 (*action)(PLI_BYTE8 *)) {
  s_vpi_systf_data task{};
  task.type = vpiSysTask;
  task.tfname = name;
  task.calltf = action;
  vpi_register_systf(&task);
}

void add_tasks() {
  add_task("$hlsh_start", start_task);
  add_task("$hlsh_drive", drive_task);
  add_task("$hlsh_sample", sample_task);
}

} // namespace

void (*vlog_startup_routines[])() = {add_tasks, nullptr};
