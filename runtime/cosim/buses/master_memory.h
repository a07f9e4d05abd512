// The memory behind an AXI4 master port, which holds the port to the protocol and to its own limits. A
// write takes effect only with its response, so that a read which does not wait for that sees old data.

#pragma once

#include "../port.h"

#include <deque>
#include <map>

namespace hlsh::cosim {

/// The bytes of one argument.
struct Region {
  uint64_t base = 0, size = 0, alignment = 1, element = 1;
  bool is_movable = false;
  Bytes bytes = {}, written = {};
  /// Under an alias: the buffer that it is a part of, and the byte at which it starts there.
  std::string buffer = {};
  uint64_t origin = 0;

  static inline std::vector<Region *> aliased = {};

  void write(uint64_t place, uint8_t byte) {
    bytes[place] = byte, written[place] = 1;
    for (Region *other : aliased) {
      if (const uint64_t there = origin + place - other->origin;
          other->buffer == buffer && there < other->size) {
        other->bytes[there] = byte, other->written[there] = 1;
      }
    }
  }
};

class MasterMemory {
public:
  /// By the number of the argument.
  std::map<size_t, Region> regions;

  MasterMemory(const Properties &bundle, const Design &design, uint64_t seed)
      : stalls_(seed, bundle["name"]), latency_(bundle.number("latency")),
        bytes_(bundle.number("dataWidth") / 8), is_wide_(bundle.number("addressWidth") > 32) {
    const auto port = [&](const std::string &signal, size_t width = 1) {
      return design.port("m_axi_" + bundle["name"] + "_" + signal, width);
    };
    const auto requests = [&](const std::string &channel, const Properties &limits) {
      const std::vector<Port> payload = {port(channel + "ADDR", bundle.number("addressWidth")),
                                         port(channel + "LEN", 8), port(channel + "SIZE", 3),
                                         port(channel + "BURST", 2)};
      return Requests{Offer(port(channel + "VALID"), payload), port(channel + "READY"), payload,
                      limits.number("burst"), limits.number("outstanding")};
    };
    reads_ = requests("AR", bundle.within("read"));
    writes_ = requests("AW", bundle.within("write"));
    write_data_ = port("WDATA", 8 * bytes_), strobes_ = port("WSTRB", bytes_), write_last_ = port("WLAST");
    beats_ = Offer(port("WVALID"), {write_data_, strobes_, write_last_}), write_ready_ = port("WREADY");
    read_data_ = port("RDATA", 8 * bytes_), read_last_ = port("RLAST");
    read_valid_ = port("RVALID"), read_ready_ = port("RREADY");
    reply_valid_ = port("BVALID"), reply_ready_ = port("BREADY");
  }

  /// Each call finds its arguments somewhere else, a little below the end of a 4 KB page.
  void place(uint64_t call) {
    if (call + 1 == placed_) {
      return;
    }
    placed_ = call + 1;
    uint64_t next = (is_wide_ ? uint64_t{5} << 40 : 0) + 0x10000000;
    for (auto &[argument, region] : regions) {
      region.base = region.is_movable ? next - region.alignment * ((3 + 5 * call + argument) % 32) : 0;
      region.bytes.assign(region.size, 0);
      region.written.assign(region.size, 0);
      next += (region.size + 0x1ffffff) & ~uint64_t{0xffffff};
    }
  }

  size_t address_bytes() const { return is_wide_ ? 8 : 4; }

  /// The call is done, and so must its transactions be.
  void check_idle() const {
    if (!reads_.open.empty() || !writes_.open.empty() || !data_.empty()) {
      violation("busyAtDone", (reads_.open.empty() ? reply_valid_ : read_valid_).name());
    }
  }

  void drive() {
    reads_.ready.set(reads_.is_ready = !stalls_.waits());
    // A memory may wait for a write's data before it takes the address.
    const bool is_shy = awaits_data_ && !beats_.is_waiting() && data_.size() <= claimed_;
    writes_.ready.set(writes_.is_ready = !is_shy && !stalls_.waits());
    write_ready_.set(takes_beat_ = !stalls_.waits());
    if (!is_reading_ && is_due(reads_)) {
      const Burst &burst = reads_.open.front();
      word_.assign(bytes_, 0);
      for_each_byte(burst.address,
                    [&](Region &region, size_t at, size_t byte) { word_[byte] = region.bytes[at]; });
      read_data_.write(word_.data());
      read_last_.set(burst.beats == 1);
      is_reading_ = true;
    }
    read_valid_.set(is_reading_);
    if (!is_replying_ && is_due(writes_)) {
      commit(writes_.open.front());
      is_replying_ = true;
    }
    reply_valid_.set(is_replying_);
  }

  void sample() {
    cycle_++;
    if (read_ready_.is_high() && is_reading_) {
      Burst &burst = reads_.open.front();
      burst.address += bytes_;
      if (--burst.beats == 0) {
        reads_.open.pop_front();
      }
      is_reading_ = false;
    }
    if (reply_ready_.is_high() && is_replying_) {
      writes_.open.pop_front();
      is_replying_ = false;
    }
    if (take(reads_)) {
      Burst &burst = reads_.open.back();
      burst.due = cycle_ + latency_;
      for (uint64_t beat = 0; beat < burst.beats; beat++) {
        check_reach(burst.address + beat * bytes_, bytes_);
      }
    }
    if (take(writes_)) {
      awaits_data_ = stalls_.one_in(4);
    }
    if (beats_.sample(takes_beat_)) {
      const uint8_t *word = write_data_.read(), *strobes = strobes_.read();
      data_.push_back(
          {Bytes(word, word + bytes_), Bytes(strobes, strobes + strobes_.bytes()), write_last_.is_high()});
    }
    match_data();
  }

private:
  static constexpr uint64_t page = 4096, never = UINT64_MAX;

  struct Burst {
    uint64_t address, beats, due;
  };

  struct Beat {
    Bytes word, strobes;
    bool is_last;
  };

  struct Requests {
    Offer offer;
    Port ready;
    /// The address, length, size and kind of burst.
    std::vector<Port> payload;
    uint64_t longest = 0, most = 0;
    bool is_ready = false;
    std::deque<Burst> open = {};
  };

  bool is_due(const Requests &requests) {
    return !requests.open.empty() && requests.open.front().due <= cycle_ && !stalls_.waits();
  }

  bool take(Requests &requests) const {
    if (!requests.offer.sample(requests.is_ready)) {
      return false;
    }
    const std::vector<Port> &payload = requests.payload;
    const uint64_t address = payload[0].read_number(), beats = payload[1].read_number() + 1;
    const std::pair<bool, const char *> rules[] = {
        {address % bytes_ != 0 || address % page + beats * bytes_ > page, "pageCrossed"},
        {beats > requests.longest, "longBurst"},
        {uint64_t{1} << payload[2].read_number() != bytes_, "burstKind"},
        {payload[3].read_number() != 1, "burstKind"}};
    for (size_t at = 0; at < payload.size(); at++) {
      if (rules[at].first) {
        violation(rules[at].second, payload[at].name());
      }
    }
    if (requests.open.size() >= requests.most) {
      violation("outstanding", requests.offer.valid().name());
    }
    requests.open.push_back({address, beats, never});
    return true;
  }

  /// A write is complete once its address and all its words have come, in either order.
  void match_data() {
    for (Burst &burst : writes_.open) {
      if (burst.due != never) {
        continue;
      }
      if (data_.size() < claimed_ + burst.beats) {
        return;
      }
      for (uint64_t at = 0; at < burst.beats; at++) {
        const Beat &beat = data_[claimed_++];
        if (beat.is_last != (at + 1 == burst.beats)) {
          violation("misplacedLast", write_last_.name());
        }
        for (size_t byte = 0; byte < bytes_; byte++) {
          if (bit_at(beat.strobes.data(), byte)) {
            check_reach(burst.address + at * bytes_ + byte, 1);
          }
        }
      }
      burst.due = cycle_ + latency_;
    }
  }

  void commit(const Burst &burst) {
    for (uint64_t at = 0; at < burst.beats; at++, data_.pop_front(), claimed_--) {
      const Beat &beat = data_.front();
      for_each_byte(burst.address + at * bytes_, [&](Region &region, size_t place, size_t byte) {
        if (bit_at(beat.strobes.data(), byte)) {
          region.write(place, beat.word[byte]);
        }
      });
    }
  }

  template <class Visit> void for_each_byte(uint64_t address, Visit visit) {
    for (auto &[argument, region] : regions) {
      for (size_t byte = 0; byte < bytes_; byte++) {
        if (address + byte - region.base < region.bytes.size()) {
          visit(region, address + byte - region.base, byte);
        }
      }
    }
  }

  /// Some of the bytes must belong to an argument. If none does, the nearest is too short.
  void check_reach(uint64_t address, uint64_t count) const {
    const auto distance = [&](const Region &region) {
      const uint64_t end = region.base + region.size;
      return address >= end ? address - end + 1 : address + count <= region.base ? region.base - address : 0;
    };
    const auto &[argument, nearest] =
        *std::min_element(regions.begin(), regions.end(), [&](const auto &a, const auto &b) {
          return distance(a.second) < distance(b.second);
        });
    if (distance(nearest) > 0 && address < nearest.base) {
      throw Finding("beforeStart").with("argument", argument);
    }
    if (distance(nearest) > 0) {
      const uint64_t word = (address - nearest.base) / nearest.element;
      throw Finding("depth")
          .with("argument", argument)
          .with("word", word)
          .with("words", (nearest.size + nearest.element - 1) / nearest.element);
    }
  }

  Stalls stalls_;
  uint64_t latency_, bytes_, cycle_ = 0, placed_ = 0;
  bool is_wide_, is_reading_ = false, is_replying_ = false, takes_beat_ = false, awaits_data_ = false;
  Requests reads_, writes_;
  Offer beats_;
  Port write_data_, strobes_, write_last_, write_ready_, reply_valid_, reply_ready_;
  Port read_data_, read_last_, read_valid_, read_ready_;
  /// The words of writes that have not been answered, of which the first `claimed_` have an address.
  std::deque<Beat> data_;
  size_t claimed_ = 0;
  Bytes word_;
};

} // namespace hlsh::cosim
