// Looks inside the design, at the nets that channels.txt lists: how full each FIFO gets, and which process
// waits for which. Processes that wait for each other in a ring, and go on doing so, are deadlocked.

#pragma once

#include "port.h"

#include <fstream>

namespace hlsh::cosim {

class ChannelWatcher {
public:
  /// RTL that has been edited may lack a net, and is then not watched.
  explicit ChannelWatcher(FindNet find) {
    std::ifstream list(setting("HLSH_COSIM_FOLDER") + "/channels.txt");
    if (!setting("HLSH_COSIM_LEVELS").empty()) {
      levels_.open(setting("HLSH_COSIM_FOLDER") + "/fifo_levels.txt");
    }
    std::string kind, path;
    for (size_t width; list >> kind >> path >> width;) {
      const Port net(find(path.c_str(), width));
      is_whole_ &= bool(net);
      if (kind == "fifo") {
        fifos_.push_back({net, (uint64_t{1} << width) - 1});
      } else {
        Wait &wait = waits_.emplace_back(Wait{net, kind == "high"});
        list >> wait.process >> wait.partner;
      }
    }
  }

  bool has_nets() const { return is_whole_ && !(fifos_.empty() && waits_.empty()); }

  void sample() {
    now_++;
    for (Fifo &fifo : fifos_) {
      const uint64_t level = fifo.last.is_known() ? (fifo.last.number() + 1) & fifo.mask : fifo.level;
      if (level != fifo.level && levels_.is_open()) {
        levels_ << now_ << ' ' << &fifo - fifos_.data() << ' ' << level << '\n';
      }
      fifo.level = level;
      fifo.peak = std::max(fifo.peak, level);
    }
    for (Wait &wait : waits_) {
      wait.cycles += wait.holds();
    }
    if (!std::all_of(ring_.begin(), ring_.end(), [&](size_t at) { return waits_[at].holds(); })) {
      ring_.clear();
    }
    if (ring_.empty() && ++cycles_ % search_period == 0) {
      find_ring();
      cycles_ = 0;
    } else if (!ring_.empty() && ++cycles_ > patience) {
      throw Finding("deadlock");
    }
  }

  void save() const {
    std::string peaks, waiting, ring, stalls;
    levels_.flush();
    if (!is_whole_) {
      return;
    }
    for (const Fifo &fifo : fifos_) {
      peaks += std::to_string(fifo.peak) + " ";
    }
    for (size_t at = 0; at < waits_.size(); at++) {
      waiting += waits_[at].holds() ? std::to_string(at) + " " : "";
      stalls += std::to_string(waits_[at].cycles) + " ";
    }
    for (size_t at : ring_) {
      ring += std::to_string(at) + " ";
    }
    Finding("channels")
        .with("peaks", peaks)
        .with("waiting", waiting)
        .with("ring", ring)
        .with("stalls", stalls)
        .with("cycles", std::to_string(now_))
        .save("channels.json");
  }

private:
  struct Fifo {
    /// One less than the words held.
    Port last;
    uint64_t mask, level = 0, peak = 0;
  };

  struct Wait {
    Port net;
    bool level;
    /// A negative partner stands for a port.
    long process = 0, partner = 0;
    uint64_t cycles = 0;

    bool holds() const { return net.is_known() && bool(net.number()) == level; }
  };

  /// A pipeline that waits for input still drains, which may free the process that it waits for.
  static constexpr uint64_t search_period = 64, patience = 1024;

  /// Drops, again and again, the waits for processes that wait for nothing. What is left leads into a ring.
  void find_ring() {
    std::vector<size_t> left;
    for (size_t at = 0; at < waits_.size(); at++) {
      if (waits_[at].partner >= 0 && waits_[at].holds()) {
        left.push_back(at);
      }
    }
    const auto wait_of = [&](long process) {
      return std::find_if(left.begin(), left.end(), [&](size_t at) { return waits_[at].process == process; });
    };
    for (size_t at = 0; at < left.size();) {
      const bool is_loose = wait_of(waits_[left[at]].partner) == left.end();
      at = is_loose ? (left.erase(left.begin() + at), 0) : at + 1;
    }
    for (auto next = left.begin(); next != left.end(); next = wait_of(waits_[*next].partner)) {
      if (const auto seen = std::find(ring_.begin(), ring_.end(), *next); seen != ring_.end()) {
        ring_.erase(ring_.begin(), seen);
        return;
      }
      ring_.push_back(*next);
    }
  }

  std::vector<Fifo> fifos_;
  std::vector<Wait> waits_;
  std::vector<size_t> ring_;
  mutable std::ofstream levels_;
  uint64_t now_ = 0, cycles_ = 0;
  bool is_whole_ = true;
};

} // namespace hlsh::cosim
