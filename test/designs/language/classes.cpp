// Classes, inheritance, virtual functions, templates, lambdas, references and the standard algorithms.
// tcl: set_directive_pipeline "window<T, Size>::total/terms"
// log: Pipelined loop 'terms'
#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>
#include <utility>

namespace filters {

template <class T, int Size> class window {
public:
  explicit window(T first) : newest_(0) {
    for (T &item : items_) item = first++;
  }
  window &operator<<(const T &item) {
    items_[newest_ = (newest_ + 1) % Size] = item;
    return *this;
  }
  T &operator[](int age) { return items_[(newest_ + Size - age) % Size]; }
  int total() const;

private:
  T items_[Size];
  int newest_;
};

template <class T, int Size> int window<T, Size>::total() const {
  int sum = 0;
terms:
  for (int i = 0; i < Size; i++) sum += items_[i];
  return sum;
}

} // namespace filters

struct stage {
  static int uses;
  virtual int apply(int value) const = 0;
};
int stage::uses = 0;

struct offset {
  char amount = 3;
};

struct adder : offset, stage {
  int apply(int value) const override { return value + amount + uses++; }
};

struct scaler : stage {
  int factor;
  scaler(int given) : factor(given) {}
  int apply(int value) const override { return value * factor; }
};

struct counted {
  int &count;
  ~counted() { count++; }
};

template <int N> int bits_set(unsigned value) { return (value & 1) + bits_set<N - 1>(value >> 1); }
template <> int bits_set<0>(unsigned) { return 0; }

template <class... Values> int sum_of(Values... values) {
  int sum = 0;
  for (int value : {int(values)...}) sum += value;
  return sum;
}

struct extent {
  short low, high;
  short spread() const { return high - low; }
};

std::pair<int, bool> top(std::array<short, 6> &values, const int &pick, int &scopes) {
  static filters::window<short, 5> recent(10);
  recent << values[0] << values[1];
  recent[pick & 3] ^= 1;

  const adder add;
  const scaler scale(pick % 5);
  const stage &chosen = pick & 8 ? static_cast<const stage &>(add) : scale;
  int result = chosen.apply(recent.total());
  {
    const counted guard{scopes};
    if (pick % 11 == 0) return {result, false};
    std::reverse(values.begin(), values.begin() + pick % 6);
  }
  extent range;
  std::tie(range.low, range.high) = std::minmax(values[2], values[3]);
  short extent::*side = pick & 16 ? &extent::low : &extent::high;
  short (extent::*measure)() const = &extent::spread;
  std::for_each(values.begin(), values.end(), [&](short &value) { result += value = std::max(value, range.*side); });
  std::array<short, 6> copy;
  std::copy(values.begin(), values.end(), copy.begin());
  std::fill_n(values.begin(), pick & 3, (range.*measure)());
  std::swap(values[5], copy[pick % 6]);
  result += std::accumulate(copy.begin(), copy.end(), 0) + *std::min_element(copy.begin(), copy.end());
  return {sum_of(result, bits_set<9>(pick), 'a'), true};
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  std::array<short, 6> values;
  int scopes = 0;
  for (int call = 0; call < 30; call++) {
    RANDOMIZE(values);
    top(values, random_below(1000), scopes);
  }
  return 0;
}
#endif
