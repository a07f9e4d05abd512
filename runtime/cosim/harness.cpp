// The hardware around the design, the same for every simulator. It resets the design, takes it through the
// recorded calls, and saves what each gives and how long it takes.

#include "channel_watcher.h"
#include "control/free.h"
#include "control/pins.h"
#include "control/registers.h"
#include "protocols/bus.h"
#include "protocols/fifo.h"
#include "protocols/handshake.h"
#include "protocols/master.h"
#include "protocols/memory.h"
#include "protocols/slave.h"
#include "protocols/wire.h"

#include <ctime>

namespace hlsh::cosim {
namespace {

template <class Protocol> std::unique_ptr<Driver> make(const Channel &channel, Rig &rig) {
  return std::make_unique<Protocol>(channel, rig);
}

std::unique_ptr<Driver> new_driver(const Channel &channel, Rig &rig) {
  static const std::map<std::string, decltype(&make<WireDriver>)> makers = {
      {"wire", make<WireDriver>},           {"memory", make<MemoryDriver>},  {"fifo", make<FifoDriver>},
      {"handshake", make<HandshakeDriver>}, {"slave", make<RegisterDriver>}, {"window", make<WindowDriver>},
      {"master", make<MasterDriver>},       {"bus", make<BusDriver>}};
  return makers.at(channel.protocol["kind"])(channel, rig);
}

std::unique_ptr<Control> new_control(const Properties &top, Rig &rig, const Drivers &drivers) {
  if (top.flag("isTimed")) {
    return std::make_unique<TimedControl>(top, rig);
  }
  if (rig.calls.runs_freely) {
    return std::make_unique<FlowControl>(rig, drivers);
  }
  if (!top["controlBundle"].empty()) {
    return std::make_unique<RegisterControl>(top, rig);
  }
  return std::make_unique<PinControl>(top, rig);
}

constexpr uint64_t reset_cycles = 3;

/// The design is watched for this many cycles before the first call and after the last. It is also the
/// time that a word takes to pass a port's registers.
constexpr uint64_t quiet_cycles = 2;

class Harness {
public:
  explicit Harness(const Design &design)
      : rig_{design, {}, phase_is("learn") ? 0 : top_.number("seed")},
        reset_(design.port(top_["reset.name"], 1)), enable_(design.port(top_["clockEnable"], 1)),
        start_stalls_(is_timed_ ? 0 : rig_.seed, "ap_start"),
        enable_stalls_(is_timed_ ? 0 : rig_.seed, "ap_ce") {
    calls_.runs_freely = top_["control"] == "ap_ctrl_none";
    for (const Properties &bundle : top_.list("slaves")) {
      rig_.slaves.try_emplace(bundle["name"], bundle, design, rig_.seed);
      bus_resets_.push_back(design.port(bundle["clock.reset"], 1));
    }
    for (const Properties &bundle : top_.list("masters")) {
      rig_.masters.try_emplace(bundle["name"], bundle, design, rig_.seed);
    }
    for (const Channel &channel : plan_.channels) {
      drivers_.push_back(new_driver(channel, rig_));
      if (drivers_.back()->is_clocked()) {
        clocked_.push_back(drivers_.back().get());
      }
    }
    control_ = new_control(top_, rig_, drivers_);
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
    const bool is_reset = calls_.cycle < reset_cycles;
    if (calls_.cycle <= reset_cycles) {
      drive_resets(is_reset);
    }
    is_enabled_ = is_reset || !enable_ || !enable_stalls_.waits();
    if (enable_) {
      enable_.set(is_enabled_);
    }
    while (has_more_calls_ && upcoming_ < lookahead_) {
      load_call();
    }
    if (!presented_ && (upcoming_ > 0 || is_starting_)) {
      present_next();
    }
    if (is_reset) {
      return;
    }
    control_->drive(is_enabled_);
    for (Driver *driver : clocked_) {
      driver->drive();
    }
    for_each_bus([](auto &bus) { bus.drive(); });
  }

  bool sample() {
    if (calls_.cycle >= reset_cycles) {
      for_each_bus([](auto &bus) { bus.sample(); });
      for (Driver *driver : clocked_) {
        driver->sample();
      }
      sample_control();
      if (!calls_.live.empty() && calls_.live.front()->state == Call::State::finished) {
        save_settled();
      }
    }
    calls_.ticks += is_enabled_;
    if (++calls_.cycle % 1024 == 0) {
      save_progress();
    }
    if (has_more_calls_ || !calls_.live.empty() || (idle_cycles_ < quiet_cycles && !calls_.runs_freely)) {
      return true;
    }
    finish();
  }

  bool is_resetting() const { return calls_.cycle < reset_cycles; }

  Finding &locate(Finding &finding) const {
    return finding.with("call", calls_done_).with("cycle", calls_.cycle);
  }

private:
  [[noreturn, gnu::noinline]] void finish() {
    outputs_.flush();
    transactions_.flush();
    if (accesses_) {
      accesses_->flush();
    }
    throw Finding("finished");
  }

  template <class Visit> void for_each_bus(Visit visit) {
    if (has_buses_) {
      visit_buses(visit);
    }
  }

  template <class Visit> [[gnu::noinline]] void visit_buses(Visit visit) {
    for (auto &bus : rig_.slaves) {
      visit(bus.second);
    }
    for (auto &bus : rig_.masters) {
      visit(bus.second);
    }
  }

  [[gnu::noinline]] void drive_resets(bool is_reset) {
    if (reset_) {
      reset_.set(is_reset != top_.flag("reset.activeLow"));
    }
    for (Port &port : bus_resets_) {
      if (port) {
        port.set(!is_reset);
      }
    }
  }

  [[gnu::noinline]] void load_call() {
    uint64_t blocks;
    if (!(has_more_calls_ = work_.next(blocks))) {
      return;
    }
    Call &call = *calls_.live.emplace_back(std::make_unique<Call>());
    upcoming_++;
    call.number = calls_done_ + calls_.live.size() - 1;
    call.cycle_limit = base_cycles_ + block_cycles_ * blocks;
    call.inputs.resize(drivers_.size());
    call.outputs.resize(drivers_.size());
    for (Block &block : call.inputs) {
      block.load(inputs_);
    }
    if (accesses_) {
      call.accesses.resize(calls_.lane_count);
      call.accesses_made.resize(calls_.lane_count);
    }
    for (size_t lane = 0; calls_.mode == Calls::Mode::overlapping && lane < calls_.lane_count; lane++) {
      accesses_->get(call.accesses[lane]);
    }
  }

  /// A design that runs freely cannot be given other settings for each call: it would not wait for them.
  void check_steady(const Call &call) {
    first_inputs_ = call.number == 0 ? call.inputs : first_inputs_;
    for (const Channel &channel : plan_.channels) {
      if (channel.protocol.flag("steady") &&
          call.inputs[channel.index].words != first_inputs_[channel.index].words) {
        throw Finding("unsteadyInput").with("channel", channel.index).with("changed", call.number);
      }
    }
  }

  /// Gives whether the call can start now.
  bool prepare(Call &call) {
    const bool is_alone = takes_turns_ || calls_.mode == Calls::Mode::learning || call.number == 0;
    if (call.state == Call::State::upcoming) {
      if (is_alone && !calls_.runs_freely &&
          (&call != calls_.live.front().get() || idle_cycles_ < quiet_cycles)) {
        return false;
      }
      if (calls_.runs_freely && !is_timed_) {
        check_steady(call);
      }
      for (size_t at = 0; at < drivers_.size() && (!calls_.runs_freely || call.number == 0); at++) {
        drivers_[at]->prepare(call);
      }
      call.state = Call::State::prepared;
      idle_cycles_ = 0;
    }
    if (calls_.runs_freely) {
      return rig_.are_slaves_idle() && calls_.cycle >= reset_cycles + top_.number("wakeCycles");
    }
    return (!is_alone || idle_cycles_ >= quiet_cycles) && !start_stalls_.waits();
  }

  [[gnu::noinline]] void present_next() {
    Call *next = upcoming_ > 0 ? calls_.live[calls_.live.size() - upcoming_].get() : nullptr;
    if (next && prepare(*next)) {
      presented_ = calls_.running.emplace_back(next);
      next->state = Call::State::running;
      next->start = calls_.cycle;
      next->first_tick = calls_.ticks;
      upcoming_--;
      idle_cycles_ = 0;
    }
    if (presented_ || is_starting_) {
      for (const auto &driver : drivers_) {
        driver->present(presented_);
      }
      control_->present(presented_);
    }
    is_starting_ = presented_ != nullptr;
  }

  void sample_control() {
    const Control::Events events = control_->sample(presented_);
    const Call *oldest = calls_.running.empty() ? presented_ : calls_.running.front();
    if (!oldest || events.is_ready || events.ended > 0 || is_overdue(*oldest)) {
      follow(events, oldest);
    }
  }

  bool is_overdue(const Call &call) const {
    return calls_.cycle - std::max(last_event_, call.start) > call.cycle_limit;
  }

  [[gnu::noinline]] void follow(const Control::Events &events, const Call *oldest) {
    if (!oldest && events.is_idle && rig_.are_slaves_idle()) {
      idle_cycles_++;
    } else if (!rig_.are_slaves_idle() && !oldest) {
      idle_cycles_ = 0;
      last_event_ = calls_.cycle;
    } else if (!oldest && calls_.cycle - last_event_ > base_cycles_) {
      violation("neverIdle", "ap_idle");
    } else if (oldest && is_overdue(*oldest)) {
      hang(*oldest);
    }
    for (size_t count = 0; count < events.ended; count++) {
      Call &call = *calls_.running.front();
      call.state = Call::State::finished;
      call.end = calls_.cycle - events.lag;
      for (const auto &driver : drivers_) {
        driver->finish(call);
      }
      calls_.running.pop_front();
    }
    presented_ = events.is_ready ? nullptr : presented_;
    last_event_ = events.is_ready || events.ended > 0 ? calls_.cycle : last_event_;
  }

  [[noreturn]] void hang(const Call &call) const {
    std::string withheld;
    for (const auto &driver : drivers_) {
      if (const char *port = driver->withheld()) {
        withheld += (withheld.empty() ? "" : ", ") + std::string(port);
      }
    }
    const char *awaited = control_->awaited(calls_.running.empty());
    throw Finding("hang").with("port", awaited).with("limit", call.cycle_limit).with("withheld", withheld);
  }

  bool is_settled(const Call &call) const {
    return call.state == Call::State::finished && &call != presented_ && rig_.are_slaves_idle() &&
           std::all_of(drivers_.begin(), drivers_.end(),
                       [&](const auto &driver) { return driver->is_settled(call); });
  }

  [[gnu::noinline]] void save_settled() {
    for (; !calls_.live.empty() && is_settled(*calls_.live.front()); calls_.live.pop_front(), calls_done_++) {
      const Call &call = *calls_.live.front();
      if (calls_.mode == Calls::Mode::learning) {
        for (const auto &lane : call.accesses) {
          accesses_->put(lane);
        }
        continue;
      }
      for (const Block &block : call.outputs) {
        block.save(outputs_);
      }
      transactions_.put(call.start);
      transactions_.put(call.end);
    }
  }

  [[gnu::noinline]] void save_progress() {
    if (const std::time_t now = std::time(nullptr); now != progress_time_) {
      progress_time_ = now;
      Finding progress("running");
      locate(progress).save("progress.json");
    }
  }

  Plan plan_;
  const Properties &top_ = plan_.top;
  const bool is_timed_ = top_.flag("isTimed");
  const bool takes_turns_ =
      top_.flag("takesTurns") || (top_.flag("takesTurnsWithStalls") && top_.number("seed") != 0);
  const bool has_buses_ = !top_.list("slaves").empty() || !top_.list("masters").empty();
  /// A call has hung after the first of these and the second for each basic block that it ran in C.
  const uint64_t base_cycles_ = top_.number("baseCycles"), block_cycles_ = top_.number("blockCycles");
  /// The calls that are loaded before they start, for ports that take words early.
  const uint64_t lookahead_ = top_.number("lookahead");
  Rig rig_;
  Calls &calls_ = rig_.calls;
  Port reset_, enable_;
  std::vector<Port> bus_resets_;
  Stalls start_stalls_, enable_stalls_;
  File work_{"work.dat", "r"}, inputs_{"inputs.dat", "r"};
  File outputs_{"rtl_outputs.dat", "w"}, transactions_{"transactions.dat", "w"};
  std::unique_ptr<File> accesses_;
  Drivers drivers_;
  std::vector<Driver *> clocked_;
  std::unique_ptr<Control> control_;
  std::vector<Block> first_inputs_;
  /// The call for which `ap_start` is high, until `ap_ready`.
  Call *presented_ = nullptr;
  bool is_enabled_ = true, is_starting_ = false, has_more_calls_ = true;
  /// `last_event_` is the cycle of the last `ap_ready` or `ap_done`.
  uint64_t calls_done_ = 0, upcoming_ = 0, idle_cycles_ = 0, last_event_ = 0;
  std::time_t progress_time_ = 0;
};

/// Null once the simulation is over.
std::unique_ptr<Harness> harness;
std::unique_ptr<ChannelWatcher> watcher;
bool is_watching = false;

void end(Finding &finding) {
  if (watcher) {
    watcher->save();
  }
  harness->locate(finding).save("outcome.json");
  harness = nullptr;
}

} // namespace

void start(Pin *pins, size_t count) {
  try {
    harness = std::make_unique<Harness>(Design(pins, count));
  } catch (const Finding &finding) {
    finding.save("outcome.json");
  }
}

void watch(FindNet find) {
  watcher = std::make_unique<ChannelWatcher>(find);
  is_watching = watcher->has_nets();
}

void drive() {
  try {
    if (harness) {
      harness->drive();
    }
  } catch (Finding &finding) {
    end(finding);
  }
}

bool sample() {
  try {
    if (harness && is_watching && !harness->is_resetting()) {
      watcher->sample();
    }
    return harness && harness->sample();
  } catch (Finding &finding) {
    end(finding);
    return false;
  }
}

} // namespace hlsh::cosim
