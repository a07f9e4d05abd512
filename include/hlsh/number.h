// What ap_int and ap_fixed share: the stored bits, and every member that treats them only as bits.

#ifndef HLSH_NUMBER_H
#define HLSH_NUMBER_H

#include "bit_access.h"
#include "declarations.h"

HLSH_BEGIN_HEADER
namespace hlsh {
namespace types {

template <int Width, bool Signed, bool OfFixed> struct number {
  static_assert(Width > 0, "The width of an arbitrary-precision type must be at least 1.");

  static const int width = Width;

  bits<Width, Signed> V;

#ifdef __SYNTHESIS__
  number() = default;
#else
  constexpr number() : V() {}
#endif
  HLSH_CONSTEXPR number(from_bits, integer<Width, Signed> value) : V{value} {}

  static HLSH_CONSTEXPR int length() { return Width; }

  // As with the vendor's types, a reference into a constant is the same type as one into a variable.
  HLSH_INLINE ap_range_ref<Width, Signed, OfFixed> range(int high, int low) const {
    return ap_range_ref<Width, Signed, OfFixed>(const_cast<bits<Width, Signed> &>(V), high, low);
  }
  HLSH_INLINE ap_range_ref<Width, Signed, OfFixed> range() const { return range(Width - 1, 0); }
  HLSH_INLINE ap_range_ref<Width, Signed, OfFixed> operator()(int high, int low) const {
    return range(high, low);
  }
  HLSH_INLINE ap_range_ref<Width, Signed, OfFixed> operator()() const { return range(); }

  // Templates, so that they win over the built-in subscript whatever the type of the index.
  template <class Index> HLSH_INLINE ap_bit_ref<Width, Signed> operator[](Index index) {
    return bit(int(index));
  }
  template <class Index> HLSH_INLINE bool operator[](Index index) const { return test(int(index)); }

  HLSH_INLINE ap_bit_ref<Width, Signed> bit(int index) { return ap_bit_ref<Width, Signed>(V, index); }
  HLSH_INLINE bool bit(int index) const { return test(index); }
  HLSH_INLINE bool get_bit(int index) const { return test(index); }
  HLSH_INLINE bool test(int index) const {
    return bit_access<Width>::bit(natural<Width>(V.value), checked_index(index, Width));
  }

  HLSH_INLINE void set(int index, bool value = true) { bit(index) = value; }
  HLSH_INLINE void set_bit(int index, bool value) { set(index, value); }
  HLSH_INLINE void clear(int index) { set(index, false); }
  HLSH_INLINE void invert(int index) { bit(index).invert(); }
  HLSH_INLINE void b_not() { V.value = ~V.value; }

  HLSH_CONSTEXPR bool and_reduce() const { return natural<Width>(V.value) == ~natural<Width>(0); }
  HLSH_CONSTEXPR bool or_reduce() const { return V.value != integer<Width, Signed>(0); }
  HLSH_CONSTEXPR bool xor_reduce() const { return count_ones(natural<Width>(V.value)) & 1; }
  HLSH_CONSTEXPR bool nand_reduce() const { return !and_reduce(); }
  HLSH_CONSTEXPR bool nor_reduce() const { return !or_reduce(); }
  HLSH_CONSTEXPR bool xnor_reduce() const { return !xor_reduce(); }

  HLSH_CONSTEXPR int countLeadingZeros() const { return leading_zeros(natural<Width>(V.value)); }
  HLSH_CONSTEXPR bool sign() const { return is_negative<Width, Signed>(V.value); }
  HLSH_CONSTEXPR bool is_neg() const { return sign(); }
  HLSH_CONSTEXPR bool iszero() const { return !or_reduce(); }
  HLSH_CONSTEXPR bool is_zero() const { return !or_reduce(); }
  HLSH_CONSTEXPR bool to_bool() const { return or_reduce(); }
  HLSH_CONSTEXPR bool operator!() const { return !or_reduce(); }
};

template <int Width, bool Signed, bool OfFixed> const int number<Width, Signed, OfFixed>::width;

} // namespace types
} // namespace hlsh
HLSH_END_HEADER

// The named conversions of a class that has `hlsh_whole()`, its value as 64 bits.
#define HLSH_NAMED_CONVERSIONS(SPECIFIERS)                                                                   \
  SPECIFIERS char to_char() const { return char(hlsh_whole()); }                                             \
  SPECIFIERS signed char to_schar() const { return static_cast<signed char>(hlsh_whole()); }                 \
  SPECIFIERS unsigned char to_uchar() const { return static_cast<unsigned char>(hlsh_whole()); }             \
  SPECIFIERS short to_short() const { return short(hlsh_whole()); }                                          \
  SPECIFIERS unsigned short to_ushort() const { return static_cast<unsigned short>(hlsh_whole()); }          \
  SPECIFIERS int to_int() const { return int(hlsh_whole()); }                                                \
  SPECIFIERS unsigned to_uint() const { return unsigned(hlsh_whole()); }                                     \
  SPECIFIERS long to_long() const { return long(hlsh_whole()); }                                             \
  SPECIFIERS unsigned long to_ulong() const { return static_cast<unsigned long>(hlsh_whole()); }             \
  SPECIFIERS ap_slong to_int64() const { return ap_slong(hlsh_whole()); }                                    \
  SPECIFIERS ap_ulong to_uint64() const { return hlsh_whole(); }                                             \
  SPECIFIERS float to_float() const { return real_of(to_format<binary32>(*this)); }                          \
  SPECIFIERS double to_double() const { return real_of(to_format<binary64>(*this)); }                        \
  template <class Half = half> SPECIFIERS Half to_half() const { return Half(*this); }

// Volatile objects. These are templates so that the class keeps its trivial copy and assignment.
#define HLSH_VOLATILE_ACCESS(Name, Base)                                                                     \
  template <class = void>                                                                                    \
  HLSH_INLINE Name(const volatile Name &source) : Base(::hlsh::from_bits(), ::hlsh::load(source.V.value)) {} \
  template <class = void> HLSH_INLINE Name &operator=(Name source) {                                         \
    this->V = source.V;                                                                                      \
    return *this;                                                                                            \
  }                                                                                                          \
  template <class = void> HLSH_INLINE void operator=(Name source) volatile {                                 \
    ::hlsh::store(this->V.value, source.V.value);                                                            \
  }

// The constructors of a public type, which hand everything to its base class.
#define HLSH_PUBLIC_CONSTRUCTORS(Name)                                                                       \
  Name() = default;                                                                                          \
  template <class Value> HLSH_CONSTEXPR Name(::hlsh::from_bits tag, Value value) : Base(tag, value) {}       \
  template <class Source, ::hlsh::if_operand<Source> = 0>                                                    \
  HLSH_CONSTEXPR Name(Source source) : Base(source) {}                                                       \
  template <class Source, class Number = ::hlsh::number_in<Source>>                                          \
  HLSH_INLINE explicit Name(const Source &source) : Base(Number(source)) {}                                  \
  template <class Letter, ::hlsh::only_if<std::is_same<Letter, char>::value, int> = 0>                       \
  HLSH_INLINE Name(const Letter *text, int radix = 0) HLSH_CHECK_LITERAL(text, radix) : Base(text, radix) {} \
  HLSH_VOLATILE_ACCESS(Name, Base)

#endif
