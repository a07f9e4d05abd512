// Arbitrary-precision values to and from streams and strings. In synthesis it all compiles to nothing.

#ifndef HLSH_PRINTING_H
#define HLSH_PRINTING_H

#include "operators.h"

#include <iostream>
#include <string>

#ifndef __SYNTHESIS__
#include "digits.h"
#endif

namespace hlsh {

template <class Value> using if_printable = only_if<(operand<Value>::kind >= bit_kind), int>;

#ifdef __SYNTHESIS__

template <class Value> HLSH_INLINE printed to_text(const Value &, int, bool) { return printed(); }

template <class Text> HLSH_INLINE printed operator+(const Text &, printed) { return printed(); }
template <class Text> HLSH_INLINE printed operator+(printed, const Text &) { return printed(); }
HLSH_INLINE printed operator+(printed, printed) { return printed(); }
HLSH_INLINE std::ostream &operator<<(std::ostream &stream, printed) { return stream; }

namespace types {

template <class Value, if_printable<Value> = 0>
HLSH_INLINE std::ostream &operator<<(std::ostream &stream, const Value &) {
  return stream;
}

/// Left undefined: hardware has no input stream, so a design that reads one is refused.
template <class Value, if_printable<typename std::decay<Value>::type> = 0>
std::istream &operator>>(std::istream &stream, Value &&);

} // namespace types

#else

template <class Value> text::bit_string bit_string_of(const Value &value) {
  typedef operand<Value> given;
  integer<given::width, given::is_signed> word = given::value(value);
  unsigned char bytes[sizeof word];
  std::memcpy(bytes, &word, sizeof word);
  std::string digits;
  for (int index = given::width - 1; index >= 0; index--) {
    digits += char('0' + (bytes[index / 8] >> index % 8 & 1));
  }
  return text::bit_string{digits, given::fraction, given::is_signed};
}

template <class Value> inline printed to_text(const Value &value, int radix, bool with_sign) {
  return text::in_radix(bit_string_of(value), radix, with_sign, operand<Value>::kind == fixed_kind);
}

namespace types {

template <class Value, if_printable<Value> = 0>
std::ostream &operator<<(std::ostream &stream, const Value &value) {
  const typename Value::hlsh_plain plain = value;
  if (operand<Value>::kind == fixed_kind) {
    return stream << text::like_a_real(bit_string_of(plain), int(stream.precision()));
  }
  const bool is_bit = operand<Value>::kind == bit_kind && operand<Value>::width == 1;
  return stream << to_text(plain, is_bit ? 10 : text::stream_radix(stream.flags()), true);
}

template <class Value, class Type = typename std::decay<Value>::type, if_printable<Type> = 0>
std::istream &operator>>(std::istream &stream, Value &&value) {
  std::string word;
  if (!(stream >> word)) {
    return stream;
  }
  const int named = text::prefix_radix(text::after_sign(word.c_str()), text::stream_radix(stream.flags()));
  const int radix = named                               ? named
                    : operand<Type>::kind == fixed_kind ? 10
                                                        : text::stream_radix(stream.flags());
  if (text::numeral(word.c_str(), radix, false).valid) {
    static_cast<typename Type::hlsh_target &>(value) = typename Type::hlsh_plain(word.c_str(), radix);
  } else {
    stream.setstate(std::ios_base::failbit);
  }
  return stream;
}

} // namespace types

#endif

} // namespace hlsh

#endif
