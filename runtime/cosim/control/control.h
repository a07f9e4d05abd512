// How calls are started, and how their ends are seen: one of these for each block protocol.

#pragma once

#include "../driver.h"

namespace hlsh::cosim {

using Drivers = std::vector<std::unique_ptr<Driver>>;

class Control {
public:
  /// What has happened in one cycle.
  struct Events {
    /// The presented call's inputs have been taken.
    bool is_ready = false;
    /// The number of calls, oldest first, that have ended, and how many cycles ago.
    size_t ended = 0, lag = 0;
    bool is_idle = false;
  };

  virtual ~Control() = default;

  /// A call is asked for from this cycle on, or none is.
  virtual void present(Call *call) = 0;

  /// `is_enabled` is the clock enable in the coming cycle.
  virtual void drive(bool /* is_enabled */) {}

  virtual Events sample(const Call *presented) = 0;

  /// What a call that hangs has not raised.
  virtual const char *awaited(bool is_done) const { return is_done ? "ap_ready" : "ap_done"; }
};

} // namespace hlsh::cosim
