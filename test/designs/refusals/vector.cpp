// An allocation deep inside the standard library is refused at the user's own line.
// error: Dynamic memory ('new', @allocation) cannot be hardware.
#include <vector>

int top(int n) {
  std::vector<int> values(n, 3); // @allocation
  return values[n / 2];
}
