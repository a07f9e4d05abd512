// Bits, ranges and concatenations, on both sides of an assignment. Each reads as an unsigned integer
// through `hlsh_read` and is written through `hlsh_write`; its `length` may be known only at run time.
// All are whole multiples of a pointer in size, because copies of padding would survive into synthesis.

#ifndef HLSH_REFERENCES_H
#define HLSH_REFERENCES_H

#include "int_types.h"

HLSH_BEGIN_HEADER
namespace hlsh {

/// A whole variable within a concatenation.
template <int Width, bool Signed> struct variable_part {
  typedef reference_operand<integer_kind, Width> hlsh_operand;
  bits<Width, Signed> *target;

  HLSH_INLINE variable_part(types::ap_int_base<Width, Signed> &variable) : target(&variable.V) {}
  HLSH_INLINE int length() const { return Width; }
  HLSH_INLINE natural<Width> hlsh_read() const { return natural<Width>(target->value); }
  HLSH_INLINE void hlsh_write(natural<Width> value) const { target->value = integer<Width, Signed>(value); }
};

/// A constant or a temporary within a concatenation, which then cannot be assigned to.
template <int Width> struct value_part {
  typedef reference_operand<integer_kind, Width> hlsh_operand;
  natural<larger(Width, 64)> value;

  template <class Source>
  HLSH_INLINE value_part(Source source) : value(to_integer<Width, false, Source>::from(source)) {}
  HLSH_INLINE int length() const { return Width; }
  HLSH_INLINE natural<Width> hlsh_read() const { return natural<Width>(value); }
};

/// How a concatenation holds an argument of type `Argument &&`.
template <class Argument, class Type = typename std::decay<Argument>::type, class = void> struct part_for {
  typedef
      typename std::conditional<std::is_same<Argument, Type &>::value && operand<Type>::kind == integer_kind,
                                variable_part<operand<Type>::width, operand<Type>::is_signed>,
                                value_part<operand<Type>::width>>::type type;
};

template <class Argument, class Type>
struct part_for<Argument, Type, decltype(void(std::declval<Type>().hlsh_read()))> {
  typedef Type type;
};

template <class Type, operand_kind Kind = operand<typename std::decay<Type>::type>::kind>
using if_joinable = only_if<Kind == bit_kind || Kind == integer_kind, int>;
template <class Type> using if_native = only_if<operand<Type>::kind == native_kind, int>;

namespace types {

template <int Width, bool Signed> class ap_bit_ref {
public:
  typedef reference_operand<bit_kind, 1> hlsh_operand;
  typedef ap_bit_ref hlsh_target;
  typedef ap_uint<1> hlsh_plain;

  HLSH_INLINE ap_bit_ref(bits<Width, Signed> &target, int index)
      : target_(&target), index_(checked_index(index, Width)) {}
  ap_bit_ref(const ap_bit_ref &) = default;

  HLSH_INLINE bool get() const { return bit_access<Width>::bit(natural<Width>(target_->value), int(index_)); }
  HLSH_INLINE operator bool() const { return get(); }
  HLSH_INLINE bool to_bool() const { return get(); }
  HLSH_INLINE bool operator~() const { return !get(); }
  HLSH_INLINE int length() const { return 1; }
  HLSH_INLINE void invert() { hlsh_write(natural<1>(!get())); }
  HLSH_INLINE printed to_string() const { return to_text(*this, 10, false); }

  /// Any value but zero sets the bit.
  template <class Source, if_operand<Source> = 0> HLSH_INLINE ap_bit_ref &operator=(Source source) {
    hlsh_write(natural<1>(!!source));
    return *this;
  }
  HLSH_INLINE ap_bit_ref &operator=(const ap_bit_ref &source) { return *this = source.get(); }

  HLSH_INLINE natural<1> hlsh_read() const { return natural<1>(get()); }
  HLSH_INLINE void hlsh_write(natural<1> value) const {
    target_->value = integer<Width, Signed>(
        bit_access<Width>::with_bit(natural<Width>(target_->value), int(index_), value != natural<1>(0)));
  }

private:
  bits<Width, Signed> *target_;
  long index_;
};

// The members that a range and a concatenation share.
#define HLSH_REFERENCE_MEMBERS(Name, kind)                                                                   \
  typedef reference_operand<kind, Width> hlsh_operand;                                                       \
  typedef Name hlsh_target;                                                                                  \
  typedef typename int_type<Width, false>::type hlsh_plain;                                                  \
                                                                                                             \
  Name(const Name &) = default;                                                                              \
  HLSH_INLINE Name &operator=(const Name &source) { return *this = source.get(); }                           \
  template <class Letter> HLSH_INLINE Name &operator=(const Letter *text) {                                  \
    return *this = hlsh_plain(text);                                                                         \
  }                                                                                                          \
                                                                                                             \
  HLSH_INLINE hlsh_plain get() const { return hlsh_plain(from_bits(), hlsh_read()); }                        \
  HLSH_INLINE operator ap_ulong() const { return hlsh_whole(); }                                             \
  HLSH_INLINE ap_ulong hlsh_whole() const { return ap_ulong(hlsh_read()); }                                  \
  HLSH_NAMED_CONVERSIONS(HLSH_INLINE)                                                                        \
  HLSH_INLINE printed to_string(int radix = 2) const { return to_text(*this, radix, false); }                \
                                                                                                             \
  HLSH_INLINE bool and_reduce() const { return hlsh_read() == low_mask<Width>(length()); }                   \
  HLSH_INLINE bool or_reduce() const { return get().or_reduce(); }                                           \
  HLSH_INLINE bool xor_reduce() const { return get().xor_reduce(); }                                         \
  HLSH_INLINE bool nand_reduce() const { return !and_reduce(); }                                             \
  HLSH_INLINE bool nor_reduce() const { return !or_reduce(); }                                               \
  HLSH_INLINE bool xnor_reduce() const { return !xor_reduce(); }                                             \
  HLSH_INLINE bool to_bool() const { return or_reduce(); }                                                   \
  HLSH_INLINE bool operator!() const { return !or_reduce(); }                                                \
                                                                                                             \
  template <class Index> HLSH_INLINE const ap_uint<1> operator[](Index index) const {                        \
    return get().test(int(index));                                                                           \
  }                                                                                                          \
  HLSH_INLINE const hlsh_plain range(int high, int low) const { return get().range(high, low); }             \
  HLSH_INLINE const hlsh_plain operator()(int high, int low) const { return range(high, low); }

template <int Width, bool Signed, bool OfFixed> class ap_range_ref {
public:
  HLSH_INLINE ap_range_ref(bits<Width, Signed> &target, int high, int low)
      : target_(&target), low_(checked_index(low, Width)), span_(checked_index(high, Width) - low) {}

  HLSH_REFERENCE_MEMBERS(ap_range_ref, (OfFixed && Width <= 64 ? bit_kind : integer_kind))

  HLSH_INLINE int length() const { return bit_access<Width>::length(span_); }

  /// A range of a fixed-point variable takes another's bits; every other assignment takes the value.
  template <class Source, if_operand<Source> = 0> HLSH_INLINE ap_range_ref &operator=(Source source) {
    constexpr operand_kind kind = operand<Source>::kind;
    hlsh_write(to_integer<Width, false, Source, (OfFixed && kind == fixed_kind ? integer_kind : kind)>::from(
        source));
    return *this;
  }

  HLSH_INLINE natural<Width> hlsh_read() const {
    return bit_access<Width>::range(natural<Width>(target_->value), low_, span_);
  }
  HLSH_INLINE void hlsh_write(natural<Width> value) const {
    target_->value = integer<Width, Signed>(
        bit_access<Width>::with_range(natural<Width>(target_->value), low_, span_, value));
  }

private:
  bits<Width, Signed> *target_;
  int low_;
  int span_;
};

template <class High, class Low> class ap_concat_ref {
  static const int Width = operand<High>::width + operand<Low>::width;

public:
  HLSH_INLINE ap_concat_ref(High high, Low low) : high_(high), low_(low) {}

  HLSH_REFERENCE_MEMBERS(ap_concat_ref, integer_kind)

  HLSH_INLINE int length() const { return high_.length() + low_.length(); }

  template <class Source, if_operand<Source> = 0> HLSH_INLINE ap_concat_ref &operator=(Source source) {
    hlsh_write(to_integer<Width, false, Source>::from(source));
    return *this;
  }

  HLSH_INLINE natural<Width> hlsh_read() const {
    return shifter<Width, false>::left(natural<Width>(high_.hlsh_read()), low_.length()) |
           natural<Width>(low_.hlsh_read());
  }
  HLSH_INLINE void hlsh_write(natural<Width> value) const {
    low_.hlsh_write(natural<operand<Low>::width>(value));
    high_.hlsh_write(natural<operand<High>::width>(shifter<Width, false>::right(value, low_.length())));
  }

private:
  High high_;
  Low low_;
};

#undef HLSH_REFERENCE_MEMBERS

template <class High, class Low, if_joinable<High> = 0, if_joinable<Low> = 0>
HLSH_INLINE ap_concat_ref<typename part_for<High>::type, typename part_for<Low>::type> operator,(High &&high,
                                                                                                 Low &&low) {
  return {high, low};
}

template <class High, class Low, if_joinable<High> = 0, if_native<Low> = 0>
HLSH_INLINE ap_concat_ref<typename part_for<High>::type, value_part<operand<Low>::width>>
operator,(High &&high, Low low) {
  return {high, low};
}

template <class High, class Low, if_native<High> = 0, if_joinable<Low> = 0>
HLSH_INLINE ap_concat_ref<value_part<operand<High>::width>, typename part_for<Low>::type>
operator,(High high, Low &&low) {
  return {high, low};
}

} // namespace types
} // namespace hlsh
HLSH_END_HEADER

#endif
