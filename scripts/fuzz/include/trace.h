// A case's bench prints the bytes that go into each call and come out of it, for the IR to be held to.
#pragma once

#include "../../../test/designs/bench.h"

#include <stdio.h>
#include <unistd.h>

#ifdef COUNT_BLOCKS
#ifdef __cplusplus
#define MOST_BLOCKS 20000000
extern "C"
#else
#define MOST_BLOCKS 200000
#endif
    /// Csmith's programs need not end. A count of basic blocks stops them at the same point on any machine.
    __attribute__((no_sanitize("coverage"))) void
    __sanitizer_cov_trace_pc(void) {
  static int blocks;
  if (++blocks > MOST_BLOCKS) {
    _exit(2);
  }
}
#endif

static inline void trace(const char *event, const char *name, const void *data, size_t size) {
  printf("trace %s %s ", event, name);
  for (size_t at = 0; at < size; at++) {
    printf("%02x", ((const unsigned char *)data)[at]);
  }
  printf("\n");
}

/// Before the call, for each argument.
#define GIVE(name) trace("give", #name, &name, sizeof name)
/// Straight after the call.
#define RETURNED(result) trace("call", "return", &result, sizeof result)
/// After that, for each argument that the call can change.
#define EXPECT(name) trace("expect", #name, &name, sizeof name)

/// Tops a stream up to `count` words, each from a fresh evaluation of the last argument.
#define FEED(name, count, ...)                                                                               \
  while (name.size() < count) {                                                                              \
    decltype(name.read()) word = __VA_ARGS__;                                                                \
    trace("feed", #name, &word, sizeof word);                                                                \
    name.write(word);                                                                                        \
  }

#define DRAIN(name)                                                                                          \
  while (!name.empty()) {                                                                                    \
    auto word = name.read();                                                                                 \
    trace("drain", #name, &word, sizeof word);                                                               \
  }

/// Small values make equal indices and true conditions common.
static inline uint64_t random_input(void) { return random_below(3) ? random_edge() : random_below(8); }

#ifdef __cplusplus
/// For the types of ap_int.h and ap_fixed.h.
template <class Number> Number random_number() {
  Number number = 0;
  for (int low = 0; low < Number::width; low += 64) {
    number.range(low + 63 < Number::width ? low + 63 : Number::width - 1, low) = random_input();
  }
  return number;
}
#endif
