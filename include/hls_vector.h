// hls::vector: a fixed number of elements that are all worked on at once.
// When its size in bytes is a power of two, that is also its alignment.

#ifndef HLSH_HLS_VECTOR_H
#define HLSH_HLS_VECTOR_H

#include "hlsh/config.h"

#include <array>
#include <cassert>
#include <cstddef>
#include <initializer_list>
#include <iostream>

// Written out at compile time, so that hardware has one operator for each element and no loop.
namespace hlsh {

template <std::size_t... Index> struct indices {};

template <class Low, class High> struct joined_indices;
template <std::size_t... Low, std::size_t... High> struct joined_indices<indices<Low...>, indices<High...>> {
  typedef indices<Low..., (sizeof...(Low) + High)...> type;
};

template <std::size_t Count>
struct indices_below : joined_indices<typename indices_below<Count / 2>::type,
                                      typename indices_below<Count - Count / 2>::type> {};
template <> struct indices_below<1> {
  typedef indices<0> type;
};

template <class Step, std::size_t... Index> HLSH_INLINE void for_each_index(Step step, indices<Index...>) {
  const bool in_order[] = {(step(Index), true)...};
  (void)in_order;
}

constexpr std::size_t vector_alignment(std::size_t bytes) { return bytes & (0 - bytes); }

} // namespace hlsh

#ifdef __SYNTHESIS__
#define HLSH_EACH_ELEMENT(...)                                                                               \
  hlsh::for_each_index([&](std::size_t index) __attribute__((always_inline, nodebug)) { __VA_ARGS__; },      \
                       typename hlsh::indices_below<Count>::type())
#else
#define HLSH_EACH_ELEMENT(...)                                                                               \
  for (std::size_t index = 0; index < Count; index++) {                                                      \
    __VA_ARGS__;                                                                                             \
  }
#endif

namespace hls {

template <class Element, std::size_t Count>
class alignas(hlsh::vector_alignment(sizeof(Element) * Count)) vector {
  static_assert(Count > 0, "An hls::vector needs at least one element.");

public:
  typedef Element value_type;
  typedef std::size_t size_type;
  typedef Element *iterator;
  typedef const Element *const_iterator;

  vector() = default;

  HLSH_INLINE vector(const Element &value) { HLSH_EACH_ELEMENT(data[index] = value); }
  HLSH_INLINE vector(const std::array<Element, Count> &values) {
    HLSH_EACH_ELEMENT(data[index] = values[index]);
  }

  /// Elements that the list leaves out are zero.
  HLSH_INLINE vector(std::initializer_list<Element> values) {
#ifndef __SYNTHESIS__
    assert(values.size() <= Count && "The list is longer than the hls::vector.");
#endif
    HLSH_EACH_ELEMENT(data[index] = index < values.size() ? values.begin()[index] : Element());
  }

  static HLSH_INLINE constexpr std::size_t size() { return Count; }
  HLSH_INLINE Element &operator[](std::size_t index) { return data[index]; }
  HLSH_INLINE const Element &operator[](std::size_t index) const { return data[index]; }
  HLSH_INLINE iterator begin() { return data; }
  HLSH_INLINE iterator end() { return data + Count; }
  HLSH_INLINE const_iterator begin() const { return data; }
  HLSH_INLINE const_iterator end() const { return data + Count; }

#define HLSH_VECTOR_OPERATOR(symbol, assignment)                                                             \
  HLSH_INLINE vector &operator assignment(const vector & other) {                                            \
    HLSH_EACH_ELEMENT(data[index] assignment other.data[index]);                                             \
    return *this;                                                                                            \
  }                                                                                                          \
  friend HLSH_INLINE vector operator symbol(const vector &left, const vector &right) {                       \
    vector result = left;                                                                                    \
    return result assignment right;                                                                          \
  }
  HLSH_VECTOR_OPERATOR(+, +=)
  HLSH_VECTOR_OPERATOR(-, -=)
  HLSH_VECTOR_OPERATOR(*, *=)
  HLSH_VECTOR_OPERATOR(/, /=)
  HLSH_VECTOR_OPERATOR(%, %=)
  HLSH_VECTOR_OPERATOR(&, &=)
  HLSH_VECTOR_OPERATOR(|, |=)
  HLSH_VECTOR_OPERATOR(^, ^=)
  HLSH_VECTOR_OPERATOR(<<, <<=)
  HLSH_VECTOR_OPERATOR(>>, >>=)
#undef HLSH_VECTOR_OPERATOR

#define HLSH_VECTOR_STEP(symbol)                                                                             \
  HLSH_INLINE vector &operator symbol() {                                                                    \
    HLSH_EACH_ELEMENT(symbol data[index]);                                                                   \
    return *this;                                                                                            \
  }                                                                                                          \
  HLSH_INLINE vector operator symbol(int) {                                                                  \
    const vector before = *this;                                                                             \
    symbol *this;                                                                                            \
    return before;                                                                                           \
  }
  HLSH_VECTOR_STEP(++)
  HLSH_VECTOR_STEP(--)
#undef HLSH_VECTOR_STEP

#define HLSH_VECTOR_REDUCTION(name, assignment)                                                              \
  HLSH_INLINE Element name() const {                                                                         \
    Element result = data[0];                                                                                \
    HLSH_EACH_ELEMENT(if (index > 0) { result assignment data[index]; });                                    \
    return result;                                                                                           \
  }
  HLSH_VECTOR_REDUCTION(reduce_add, +=)
  HLSH_VECTOR_REDUCTION(reduce_mult, *=)
  HLSH_VECTOR_REDUCTION(reduce_and, &=)
  HLSH_VECTOR_REDUCTION(reduce_or, |=)
  HLSH_VECTOR_REDUCTION(reduce_xor, ^=)
#undef HLSH_VECTOR_REDUCTION

  friend HLSH_INLINE bool operator==(const vector &left, const vector &right) {
    bool equal = true;
    HLSH_EACH_ELEMENT(equal &= left[index] == right[index]);
    return equal;
  }

  /// The first pair of elements that differ decides.
  friend HLSH_INLINE bool operator<(const vector &left, const vector &right) {
    bool less = false;
    bool equal = true;
    HLSH_EACH_ELEMENT(less |= equal & (left[index] < right[index]); equal &= left[index] == right[index]);
    return less;
  }

  friend HLSH_INLINE bool operator!=(const vector &left, const vector &right) { return !(left == right); }
  friend HLSH_INLINE bool operator>(const vector &left, const vector &right) { return right < left; }
  friend HLSH_INLINE bool operator<=(const vector &left, const vector &right) { return !(right < left); }
  friend HLSH_INLINE bool operator>=(const vector &left, const vector &right) { return !(left < right); }

private:
  Element data[Count];
};

} // namespace hls

#undef HLSH_EACH_ELEMENT

#endif
