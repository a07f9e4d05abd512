// tool: vitis_hls
// error: The hls::task 'pass' (@task) cannot be built: it is started in a loop or on a condition.
#include <hls_task.h>

void pass(hls::stream<int> &in, hls::stream<int> &out) { out.write(in.read()); }

void top(hls::stream<int> &in, hls::stream<int> &out, bool isOn) {
  if (isOn) hls_thread_local hls::task task(pass, in, out); // @task
}
