// What a simulator and the harness see of each other. In each clock cycle the simulator calls `drive`,
// lets the design settle, calls `sample`, and then raises the clock.

#pragma once

#include <cstddef>
#include <cstdint>

namespace hlsh::cosim {

/// A port of the design. Its value is held in whole bytes, least significant first.
struct Pin {
  const char *name;
  size_t width;
  uint8_t *value;
  /// For a simulator that does not work on `value` itself. `fetch` is false if a bit is unknown.
  bool (*fetch)(Pin &) = nullptr;
  void (*store)(Pin &, bool is_known) = nullptr;
  void *handle = nullptr;
};

void start(Pin *pins, size_t count);

/// Gives the net at a path such as `instance.instance.net` below the top module, or null.
using FindNet = Pin *(*)(const char *path, size_t width);

/// Called after `start` by a simulator that can see inside the design.
void watch(FindNet find);

void drive();

/// False once the simulation is over, for better or worse.
bool sample();

} // namespace hlsh::cosim
