// The files through which the phases of co-simulation talk. They are in the folder that
// HLSH_COSIM_FOLDER names, and each is written and read one call at a time.

#pragma once

#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

namespace hlsh::cosim {

using Bytes = std::vector<uint8_t>;

[[noreturn]] inline void give_up(const std::string &reason) {
  std::fprintf(stderr, "Co-simulation cannot go on: %s.\n", reason.c_str());
  std::fflush(nullptr);
  std::_Exit(70);
}

inline std::string setting(const char *name) {
  const char *value = std::getenv(name);
  if (!value) {
    give_up(std::string(name) + " is not set; this program is run by cosim_design");
  }
  return value;
}

inline bool phase_is(const char *phase) { return setting("HLSH_COSIM_PHASE") == phase; }

class File {
public:
  File(const char *name, const char *mode)
      : path_(setting("HLSH_COSIM_FOLDER") + "/" + name), stream_(std::fopen(path_.c_str(), mode)) {
    if (!stream_) {
      give_up("cannot open " + path_);
    }
  }
  File(const File &) = delete;
  ~File() {
    if (std::fclose(stream_) != 0) {
      fail_to_write();
    }
  }

  std::FILE *stream() { return stream_; }

  void flush() {
    if (std::fflush(stream_) != 0) {
      fail_to_write();
    }
  }

  template <class Value> void put(const Value *values, size_t count) {
    if (count > 0 && fwrite_unlocked(values, sizeof(Value), count, stream_) != count) {
      fail_to_write();
    }
  }

  template <class Value> void put(const Value &value) { put(&value, 1); }

  template <class Value> void put(const std::vector<Value> &values) {
    put<uint64_t>(values.size());
    put(values.data(), values.size());
  }

  /// False at the end of the file.
  template <class Value> bool next(Value &value) {
    return fread_unlocked(&value, sizeof value, 1, stream_) == 1;
  }

  template <class Value> void get(Value &value) {
    if (!next(value)) {
      give_up(path_ + " ends early");
    }
  }

  template <class Value> void get(std::vector<Value> &values) {
    uint64_t count;
    get(count);
    values.resize(count);
    if (count > 0 && fread_unlocked(values.data(), sizeof(Value), count, stream_) != count) {
      give_up(path_ + " ends early");
    }
  }

private:
  [[noreturn]] void fail_to_write() const { give_up("cannot write " + path_ + ": " + std::strerror(errno)); }

  std::string path_;
  std::FILE *stream_;
};

/// One channel's share of one call. A word takes whole bytes, least significant first.
struct Block {
  /// The words that went through a stream, or that C used of an array that is taken in order.
  uint64_t moved = 0;
  /// Among outputs, empty when nothing changed.
  Bytes words;
  /// Among the RTL's outputs to an array, a flag for each word that it wrote. Among inputs, one flag if C
  /// changed anything, or is known to have written.
  Bytes written;

  void save(File &file) const {
    file.put(moved);
    file.put(words);
    file.put(written);
  }

  void load(File &file) {
    file.get(moved);
    file.get(words);
    file.get(written);
  }
};

/// A JSON object for cosim_design to turn into a message. Its strings are identifiers and digits.
class Finding {
public:
  explicit Finding(const char *kind) : text_(std::string("{\"kind\":\"") + kind + "\"") {}

  Finding &with(const char *key, const std::string &value) {
    text_ += std::string(",\"") + key + "\":\"" + value + "\"";
    return *this;
  }

  Finding &with(const char *key, uint64_t value) {
    text_ += std::string(",\"") + key + "\":" + std::to_string(value);
    return *this;
  }

  void save(const char *name) const {
    File file(name, "w");
    std::fprintf(file.stream(), "%s}\n", text_.c_str());
    file.flush();
  }

private:
  std::string text_;
};

} // namespace hlsh::cosim
