// The hardware around the design, the same for every simulator. It resets the design, starts the
// recorded calls back to back through ap_ctrl_hs, and saves what each gives and how long it takes.

#include "protocols/fifo.h"
#include "protocols/memory.h"
#include "protocols/wire.h"

#include <ctime>

namespace hlsh::cosim {
namespace {

std::unique_ptr<Driver> new_driver(const Channel &channel, Calls &calls, const Design &design) {
  const std::string kind = channel.protocol["kind"];
  if (kind == "wire") {
    return std::make_unique<WireDriver>(channel, calls, design);
  }
  if (kind == "memory") {
    return std::make_unique<MemoryDriver>(channel, calls, design);
  }
  if (kind == "fifo") {
    return std::make_unique<FifoDriver>(channel, calls, design);
  }
  give_up("no driver for the protocol " + kind);
}

constexpr uint64_t reset_cycles = 3;

/// The design is watched for this many cycles before the first call and after the last.
constexpr uint64_t quiet_cycles = 2;

class Harness {
public:
  explicit Harness(const Design &design)
      : reset_(design.port(plan_.top["reset.name"], 1)), start_(design.port("ap_start", 1)),
        done_(design.port("ap_done", 1)), idle_(design.port("ap_idle", 1)),
        ready_(design.port("ap_ready", 1)), is_reset_low_(plan_.top["reset.activeLow"] == "true"),
        overlaps_(plan_.top["overlapsCalls"] == "true"), base_cycles_(std::stoull(plan_.top["baseCycles"])),
        block_cycles_(std::stoull(plan_.top["blockCycles"])) {
    for (const Channel &channel : plan_.channels) {
      drivers_.push_back(new_driver(channel, calls_, design));
    }
    if (phase_is("learn")) {
      calls_.mode = Calls::Mode::learning;
      accesses_ = std::make_unique<File>("accesses.dat", "w");
      has_more_calls_ = calls_.lane_count > 0;
    } else if (phase_is("overlap") && calls_.lane_count > 0) {
      calls_.mode = Calls::Mode::overlapping;
      accesses_ = std::make_unique<File>("accesses.dat", "r");
    }
  }

  void drive() {
    if (reset_ && calls_.cycle <= reset_cycles) {
      reset_.set((calls_.cycle < reset_cycles) != is_reset_low_);
    }
    if (!presented_) {
      present_next();
    }
    for (const auto &driver : drivers_) {
      driver->drive();
    }
  }

  bool sample() {
    if (calls_.cycle >= reset_cycles) {
      for (const auto &driver : drivers_) {
        driver->sample();
      }
      sample_control();
    }
    if (++calls_.cycle % 1024 == 0) {
      save_progress();
    }
    if (has_more_calls_ || idle_cycles_ < quiet_cycles) {
      return true;
    }
    outputs_.flush();
    transactions_.flush();
    if (accesses_) {
      accesses_->flush();
    }
    throw Finding("finished");
  }

  Finding &locate(Finding &finding) const {
    return finding.with("call", calls_done_).with("cycle", calls_.cycle);
  }

private:
  std::shared_ptr<Call> load_call() {
    uint64_t blocks;
    if (!(has_more_calls_ = has_more_calls_ && work_.next(blocks))) {
      return nullptr;
    }
    auto call = std::make_shared<Call>();
    call->number = calls_done_ + calls_.running.size();
    call->start = calls_.cycle;
    call->cycle_limit = base_cycles_ + block_cycles_ * blocks;
    call->inputs.resize(drivers_.size());
    call->outputs.resize(drivers_.size());
    for (Block &block : call->inputs) {
      block.load(inputs_);
    }
    if (accesses_) {
      call->accesses.resize(calls_.lane_count);
      call->accesses_made.resize(calls_.lane_count);
    }
    for (size_t lane = 0; calls_.mode == Calls::Mode::overlapping && lane < calls_.lane_count; lane++) {
      accesses_->get(call->accesses[lane]);
    }
    return call;
  }

  void present_next() {
    const bool waits_for_idle = calls_.mode == Calls::Mode::learning || last_event_ == 0;
    if (!waits_for_idle || idle_cycles_ >= quiet_cycles) {
      presented_ = load_call();
    }
    if (presented_) {
      calls_.running.push_back(presented_);
      idle_cycles_ = 0;
    }
    if (presented_ || is_starting_) {
      for (const auto &driver : drivers_) {
        driver->present(presented_.get());
      }
    }
    is_starting_ = presented_ != nullptr;
    start_.set(is_starting_);
  }

  void sample_control() {
    const bool is_idle = idle_.is_high(), is_done = done_.is_high(), is_ready = ready_.is_high();
    const Call *oldest = calls_.running.empty() ? presented_.get() : calls_.running.front().get();
    if (is_idle && !calls_.running.empty() && oldest->start < calls_.cycle) {
      violation("idleInCall", idle_.name());
    }
    if (!oldest && is_idle) {
      idle_cycles_++;
    } else if (!oldest && calls_.cycle - last_event_ > base_cycles_) {
      violation("neverIdle", idle_.name());
    } else if (oldest && calls_.cycle - std::max(last_event_, oldest->start) > oldest->cycle_limit) {
      hang(*oldest);
    }
    if (is_done) {
      finish_oldest();
    }
    if (is_ready) {
      if (!presented_) {
        violation("noCall", ready_.name());
      }
      if (!overlaps_ && !calls_.running.empty()) {
        violation("earlyReady", ready_.name());
      }
      presented_ = nullptr;
      last_event_ = calls_.cycle;
    }
  }

  [[noreturn]] void hang(const Call &call) const {
    std::string withheld;
    for (const auto &driver : drivers_) {
      if (const char *port = driver->withheld()) {
        withheld += (withheld.empty() ? "" : ", ") + std::string(port);
      }
    }
    const char *awaited = calls_.running.empty() ? ready_.name() : done_.name();
    throw Finding("hang").with("port", awaited).with("limit", call.cycle_limit).with("withheld", withheld);
  }

  void finish_oldest() {
    if (calls_.running.empty()) {
      violation("noCall", done_.name());
    }
    Call &call = *calls_.running.front();
    for (const auto &driver : drivers_) {
      driver->finish(call);
    }
    if (calls_.mode == Calls::Mode::learning) {
      for (const auto &lane : call.accesses) {
        accesses_->put(lane);
      }
    } else {
      for (const Block &block : call.outputs) {
        block.save(outputs_);
      }
      transactions_.put(call.start);
      transactions_.put(calls_.cycle);
    }
    calls_.running.pop_front();
    calls_done_++;
    last_event_ = calls_.cycle;
  }

  void save_progress() {
    if (const std::time_t now = std::time(nullptr); now != progress_time_) {
      progress_time_ = now;
      Finding progress("running");
      locate(progress).save("progress.json");
    }
  }

  Plan plan_;
  Calls calls_;
  Port reset_, start_, done_, idle_, ready_;
  bool is_reset_low_, overlaps_;
  /// A call has hung after the first of these and the second for each basic block that it ran in C.
  uint64_t base_cycles_, block_cycles_;
  File work_{"work.dat", "r"}, inputs_{"inputs.dat", "r"};
  File outputs_{"rtl_outputs.dat", "w"}, transactions_{"transactions.dat", "w"};
  std::unique_ptr<File> accesses_;
  std::vector<std::unique_ptr<Driver>> drivers_;
  /// The call for which `ap_start` is high, until `ap_ready`.
  std::shared_ptr<Call> presented_;
  bool is_starting_ = false, has_more_calls_ = true;
  /// `last_event_` is the cycle of the last `ap_ready` or `ap_done`.
  uint64_t calls_done_ = 0, idle_cycles_ = 0, last_event_ = 0;
  std::time_t progress_time_ = 0;
};

/// Null once the simulation is over.
std::unique_ptr<Harness> harness;

} // namespace

void start(Pin *pins, size_t count) {
  try {
    harness = std::make_unique<Harness>(Design(pins, count));
  } catch (const Finding &finding) {
    finding.save("outcome.json");
  }
}

void drive() {
  if (harness) {
    harness->drive();
  }
}

bool sample() {
  try {
    return harness && harness->sample();
  } catch (Finding &finding) {
    harness->locate(finding).save("outcome.json");
    harness = nullptr;
    return false;
  }
}

} // namespace hlsh::cosim
