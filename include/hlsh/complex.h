// std::complex of arbitrary-precision parts. Unlike the general template, `real()` and `imag()` return
// references: older designs assign to them, which would otherwise compile and change only a temporary.

#ifndef HLSH_COMPLEX_H
#define HLSH_COMPLEX_H

#include "operators.h"

#ifdef __GLIBCXX__
// Only the designs that use <complex> pay for compiling it.
namespace std {
template <class> struct complex;
}
#else
#include <complex>
#endif

HLSH_BEGIN_HEADER
namespace std {

// A macro and not a base class, because port names come from the members of std::complex itself.
#define HLSH_COMPLEX_MEMBERS(...)                                                                            \
public:                                                                                                      \
  typedef __VA_ARGS__ value_type;                                                                            \
                                                                                                             \
  HLSH_CONSTEXPR complex() : _M_real(0), _M_imag(0) {}                                                       \
  HLSH_CONSTEXPR complex(const value_type &real, const value_type &imaginary = value_type(0))                \
      : _M_real(real), _M_imag(imaginary) {}                                                                 \
  template <class Part, hlsh::if_operand<Part> = 0>                                                          \
  HLSH_CONSTEXPR complex(Part real) : _M_real(real), _M_imag(0) {}                                           \
  template <class Part>                                                                                      \
  HLSH_CONSTEXPR complex(const complex<Part> &other) : _M_real(other.real()), _M_imag(other.imag()) {}       \
                                                                                                             \
  HLSH_INLINE value_type &real() { return _M_real; }                                                         \
  HLSH_INLINE value_type &imag() { return _M_imag; }                                                         \
  HLSH_INLINE const value_type &real() const { return _M_real; }                                             \
  HLSH_INLINE const value_type &imag() const { return _M_imag; }                                             \
  HLSH_INLINE void real(value_type value) { _M_real = value; }                                               \
  HLSH_INLINE void imag(value_type value) { _M_imag = value; }                                               \
  HLSH_INLINE complex __rep() const { return *this; }                                                        \
                                                                                                             \
  HLSH_INLINE complex &operator+=(const value_type &real) {                                                  \
    return *this = complex(_M_real + real, _M_imag);                                                         \
  }                                                                                                          \
  HLSH_INLINE complex &operator-=(const value_type &real) {                                                  \
    return *this = complex(_M_real - real, _M_imag);                                                         \
  }                                                                                                          \
  HLSH_INLINE complex &operator*=(const value_type &real) {                                                  \
    return *this = complex(_M_real * real, _M_imag * real);                                                  \
  }                                                                                                          \
  HLSH_INLINE complex &operator/=(const value_type &real) {                                                  \
    return *this = complex(_M_real / real, _M_imag / real);                                                  \
  }                                                                                                          \
  template <class Part> HLSH_INLINE complex &operator+=(const complex<Part> &other) {                        \
    return *this = complex(_M_real + other.real(), _M_imag + other.imag());                                  \
  }                                                                                                          \
  template <class Part> HLSH_INLINE complex &operator-=(const complex<Part> &other) {                        \
    return *this = complex(_M_real - other.real(), _M_imag - other.imag());                                  \
  }                                                                                                          \
  template <class Part> HLSH_INLINE complex &operator*=(const complex<Part> &other) {                        \
    return *this = complex(_M_real * other.real() - _M_imag * other.imag(),                                  \
                           _M_real * other.imag() + _M_imag * other.real());                                 \
  }                                                                                                          \
  template <class Part> HLSH_INLINE complex &operator/=(const complex<Part> &other) {                        \
    const complex conjugate(other.real(), -other.imag());                                                    \
    complex numerator = *this;                                                                               \
    numerator *= conjugate;                                                                                  \
    complex denominator = other;                                                                             \
    denominator *= conjugate;                                                                                \
    return *this = numerator /= denominator._M_real;                                                         \
  }                                                                                                          \
                                                                                                             \
private:                                                                                                     \
  value_type _M_real;                                                                                        \
  value_type _M_imag;

template <int Width> struct complex<ap_int<Width>> {
  HLSH_COMPLEX_MEMBERS(ap_int<Width>)
};

template <int Width> struct complex<ap_uint<Width>> {
  HLSH_COMPLEX_MEMBERS(ap_uint<Width>)
};

template <int Width, int Whole, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>
struct complex<ap_fixed<Width, Whole, Rounding, Overflow, SaturationBits>> {
  HLSH_COMPLEX_MEMBERS(ap_fixed<Width, Whole, Rounding, Overflow, SaturationBits>)
};

template <int Width, int Whole, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>
struct complex<ap_ufixed<Width, Whole, Rounding, Overflow, SaturationBits>> {
  HLSH_COMPLEX_MEMBERS(ap_ufixed<Width, Whole, Rounding, Overflow, SaturationBits>)
};

#undef HLSH_COMPLEX_MEMBERS

} // namespace std
HLSH_END_HEADER

#endif
