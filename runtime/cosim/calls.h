// The recorded calls as they pass through the design, and which of them an access belongs to.

#pragma once

#include "plan.h"

#include <deque>
#include <memory>

namespace hlsh::cosim {

/// A use of a port, by the tick of its call in which it comes. A RAM's address tells reads from writes.
struct Access {
  uint64_t cycle, address;
};

struct Call {
  /// A `prepared` call's inputs are on their way. A `finished` one has had its `ap_done`, and some of its
  /// outputs are still to be fetched.
  enum class State { upcoming, prepared, running, finished };

  State state = State::upcoming;
  uint64_t number = 0, start = 0, first_tick = 0, end = 0, cycle_limit = 0;
  /// By channel.
  std::vector<Block> inputs, outputs;
  /// By lane: the accesses that the call makes when it runs alone, and how many it has made.
  std::vector<std::vector<Access>> accesses;
  std::vector<size_t> accesses_made;
};

/// The ports do not say which of several overlapping calls an access belongs to. So such a design is
/// simulated twice: first one call at a time, to learn each call's accesses, and then back to back.
class Calls {
public:
  enum class Mode { in_turn, learning, overlapping };

  Mode mode = Mode::in_turn;
  /// `ticks` leaves out the cycles in which the clock is not enabled.
  uint64_t cycle = 0, ticks = 0;
  /// The design has no handshake, and so goes on after the last call.
  bool runs_freely = false;
  /// Loaded and not yet saved, oldest first.
  std::deque<std::unique_ptr<Call>> live;
  /// Started and not done, oldest first.
  std::deque<Call *> running;
  size_t lane_count = 0;

  /// A lane is a port whose accesses must be told apart.
  size_t new_lane() { return lane_count++; }

  void note(Call &call, size_t lane, uint64_t address = 0) const {
    if (mode == Mode::learning) {
      call.accesses[lane].push_back({ticks - call.first_tick, address});
    }
  }

  /// A call keeps a slow RAM enabled until its word arrives, and so shares cycles with the calls after it.
  /// The access is that of the youngest call that is due to make it.
  Call *slow_owner(size_t lane, uint64_t address) {
    Call *found = nullptr;
    for (Call *call : running) {
      size_t &made = call->accesses_made[lane];
      const auto &accesses = call->accesses[lane];
      if (mode == Mode::overlapping && made < accesses.size() &&
          accesses[made].cycle == ticks - call->first_tick) {
        found = accesses[made++].address == address || !found ? call : found;
      }
    }
    return found ? found : owner(lane, address, true);
  }

  /// The call that makes this cycle's access on a lane. Null when no call is running. Unless the lane
  /// `is_mixed`, each call makes all its accesses before the next makes any.
  Call *owner(size_t lane, uint64_t address = 0, bool is_mixed = false) {
    if (running.empty()) {
      return nullptr;
    }
    note(*running.front(), lane, address);
    if (mode != Mode::overlapping) {
      return running.front();
    }
    // A call that has been held up is off its cycles, but its accesses keep their order and addresses.
    Call *found = nullptr;
    int best = -1;
    for (Call *call : running) {
      if (call->accesses_made[lane] == call->accesses[lane].size()) {
        continue;
      }
      const Access &next = call->accesses[lane][call->accesses_made[lane]];
      const int fit = next.address != address ? 0 : next.cycle == ticks - call->first_tick ? 2 : 1;
      found = fit > best ? call : found;
      best = std::max(best, fit);
      if (fit == 2 || !is_mixed) {
        break;
      }
    }
    if (found) {
      found->accesses_made[lane]++;
    }
    return found ? found : running.front();
  }
};

} // namespace hlsh::cosim
