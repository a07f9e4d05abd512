// Linked into the test bench. The wrapper around the top function calls in here with the address of
// each argument's data; HLSH_COSIM_PHASE says whether to record or to replay.

#include "record.h"
#include "replay.h"

#include <ctime>

using namespace hlsh::cosim;

// These are never destroyed, since a bench may call the top function from a destructor of its own.
static Recorder *recorder;
static Replayer *replayer;

static void save_call_count() { Finding("finished").with("call", replayer->calls()).save("replay.json"); }

/// Nonzero if the C function is to run.
extern "C" int hlsh_cosim_enter(uint8_t *const *arguments) {
  if (!recorder && !replayer) {
    if (phase_is("record")) {
      recorder = new Recorder;
      // The C library would flush the records too, but say nothing of a full disk.
      std::atexit([] { recorder->flush(); });
    } else {
      replayer = new Replayer;
      std::atexit(save_call_count);
    }
  }
  recorder ? recorder->enter(arguments) : replayer->replace_call(arguments);
  return recorder != nullptr;
}

/// Defined where the design has hls::tasks.
extern "C" __attribute__((weak)) void hlsh_settle_tasks();

extern "C" void hlsh_cosim_leave(uint8_t *const *arguments) {
  if (hlsh_settle_tasks) {
    hlsh_settle_tasks();
  }
  recorder->leave(arguments);
}

extern "C" void hlsh_cosim_clear(void *data, size_t size) { std::memset(data, 0, size); }

extern "C" void __sanitizer_cov_trace_pc() { blocks_run++; }

extern "C" void hlsh_cosim_count(uint64_t bytes) { blocks_run += bytes; }

extern "C" void hlsh_cosim_touch(const uint8_t *data, uint64_t bytes, int is_write) {
  tracer().touch(data, bytes, is_write);
}

extern "C" std::time_t __real_time(std::time_t *);

/// Both runs are told the same times, so that `srand(time(0))` gives them the same inputs.
extern "C" std::time_t __wrap_time(std::time_t *result) {
  static const bool is_recording = phase_is("record");
  static File *times = new File("times.dat", is_recording ? "w" : "a+");
  std::time_t now = __real_time(nullptr);
  if (is_recording) {
    times->put(now);
  } else {
    times->next(now);
  }
  if (result) {
    *result = now;
  }
  return now;
}
