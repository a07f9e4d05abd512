// Joins the harness to GHDL, as three procedures for ghdl_top.vhd to call. The values of all ports travel in
// one std_logic_vector: in the order of ports.txt, and each with its most significant bit first.

#include "simulation.h"

#include <cstring>
#include <fstream>
#include <string>
#include <vector>

using namespace hlsh::cosim;

namespace {

/// Positions in the declaration of std_ulogic.
enum Level : uint8_t { unknown = 1, low = 2, high = 3 };

std::vector<Pin> pins;
uint8_t *image;

uint8_t &level(const Pin &pin, size_t bit) {
  return image[reinterpret_cast<size_t>(pin.handle) + pin.width - 1 - bit];
}

bool fetch(Pin &pin) {
  bool is_known = true;
  std::memset(pin.value, 0, (pin.width + 7) / 8);
  for (size_t bit = 0; bit < pin.width; bit++) {
    is_known &= level(pin, bit) == low || level(pin, bit) == high;
    pin.value[bit / 8] |= (level(pin, bit) == high) << bit % 8;
  }
  return is_known;
}

void store(Pin &pin, bool is_known) {
  for (size_t bit = 0; bit < pin.width; bit++) {
    level(pin, bit) = !is_known ? unknown : pin.value[bit / 8] >> bit % 8 & 1 ? high : low;
  }
}

} // namespace

extern "C" void hlsh_start(uint8_t *ports) {
  image = ports;
  std::ifstream list("ports.txt");
  std::string name;
  for (size_t width, first = 0; list >> name >> width; first += width) {
    pins.push_back({strdup(name.c_str()), width, new uint8_t[width / 8 + 8](), fetch, store,
                    reinterpret_cast<void *>(first)});
  }
  start(pins.data(), pins.size());
}

extern "C" void hlsh_drive(uint8_t *ports) {
  image = ports;
  drive();
}

extern "C" void hlsh_sample(uint8_t *ports, int32_t *goes_on) {
  image = ports;
  *goes_on = sample();
}
