// Floating point: the pull of 64 bodies on one.
#include <cmath>

void top(const float x[64], const float y[64], const float mass[64], float force[2]) {
  float along_x = 0, along_y = 0;
  for (int body = 1; body < 64; body++) {
    const float dx = x[body] - x[0], dy = y[body] - y[0];
    const float square = dx * dx + dy * dy + 0.01f;
    const float pull = mass[body] / (square * std::sqrt(square));
    along_x += pull * dx;
    along_y += pull * dy;
  }
  force[0] = along_x;
  force[1] = along_y;
}
