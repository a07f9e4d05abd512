// The values that the vendor's manual works out for ap_int and ap_fixed, with its misprints corrected.

#include <ap_fixed.h>
#include <ap_int.h>
#include <iomanip>

#include "check.h"

static void strings() {
  CHECK(ap_uint<6>("101010", 2) == 42 && ap_uint<6>("40", 8) == 32)
  CHECK(ap_uint<6>("55", 10) == 55 && ap_uint<6>("2A", 16) == 42)
  CHECK(ap_uint<6>("0b101010", 2) == 42 && ap_uint<6>("0o40", 8) == 32 && ap_uint<6>("0x2A") == 42)
  const ap_uint<72> large("10fedcba9876543210");
  CHECK_PRINTS("313512663723845890576", large)
  CHECK_PRINTS("0x10FEDCBA9876543210", std::hex << large)
  CHECK_PRINTS("0o41773345651416625031020", std::oct << large)
  const ap_int<72> negative("80fedcba9876543210");
  CHECK(negative.to_string(10) == "-2342818482890329542128")
  CHECK(negative.to_string(8, false) == "0o401773345651416625031020")
  CHECK(negative.to_string(16, true) == "-0x7F0123456789ABCDF0")
}

static bool is_nonzero(ap_uint<65> data) { return data; }

static void extension() {
  const ap_int<7> minus_one = 0x7f;
  const ap_uint<6> ones = 0x3f;
  CHECK(ap_uint<10>(minus_one) == 0x3ff && ap_uint<10>(ones) == 0x03f)
  CHECK(ap_uint<10>(ap_uint<7>(minus_one)) == 0x07f && ap_uint<10>(ap_int<6>(ones)) == 0x3ff)
  CHECK(!is_nonzero(ap_uint<65>(1) << 64) && (ap_uint<65>(1) << 64).to_bool())
}

static void arithmetic() {
  const ap_uint<42> five = 5;
  const ap_int<23> minus_eight = -8;
  CHECK(five + minus_eight == -3 && five - minus_eight == 13 && five * minus_eight == -40)
  CHECK(50 / minus_eight == -6 && 50 % minus_eight == 2)
  CHECK_TYPE(five + minus_eight, ap_int<44>);
  CHECK_TYPE(five * minus_eight, ap_int<65>);
  CHECK_TYPE(50 / minus_eight, ap_int<33>);
  CHECK_TYPE(50 % minus_eight, ap_int<23>);
  ap_uint<10> total = 630;
  total += ap_int<3>(-3) - ap_uint<5>(27);
  CHECK(total == 600)
  CHECK(ap_uint<15>(32767) / ap_int<15>(-2) == -16383)
}

static void shifts_and_concatenation() {
  const ap_uint<7> narrow = 0x41;
  CHECK(ap_uint<13>(narrow << 6) == 0x0040 && (ap_uint<13>(narrow) << 6) == 0x1040)
  CHECK(ap_uint<13>(ap_int<7>(-63) >> 4) == 0x1ffc)
  CHECK((ap_uint<15>(24) >> ap_int<15>(-2)) == 96 && (ap_uint<15>(0x7234) << ap_int<15>(4)) == 9024)

  ap_int<3> first = -3;
  ap_int<7> second = 54;
  CHECK(ap_uint<10>((second, first)) == 0x1b5 && ap_uint<10>(first.concat(second)) == 0x2b6)
  (first, second) = 0xab;
  CHECK(first == 1 && second == 43)
}

static void ranges_and_bits() {
  ap_uint<8> target = 0x5f;
  const ap_uint<8> source = 0xaa;
  CHECK(target.range(3, 0) == 0xf)
  target(3, 0) = source(3, 0);
  CHECK(target == 0x5a)
  target(3, 0) = source(4, 1);
  CHECK(target == 0x55 && target.range(4, 7) == 0xa)
  ap_int<64> wide = 0x12345678;
  wide.range(43, 8) = ap_uint<64>(0xabcdef).range(23, 8);
  CHECK(wide == 0xabcd78)

  CHECK(!source.and_reduce() && source.or_reduce() && !source.xor_reduce())
  CHECK(source.nand_reduce() && !source.nor_reduce() && source.xnor_reduce())

  ap_uint<8> value = 0x12;
  CHECK(value.test(4) && ap_uint<8>(value).reverse() == 0x48)
  value.set(0, 1);
  CHECK(value == 0x13)
  value.set_bit(4, false);
  CHECK(value == 0x03)
  value.set(7);
  CHECK(value == 0x83)
  value.clear(1);
  CHECK(value == 0x81)
  value.invert(4);
  CHECK(value == 0x91)
  value = 0x12;
  CHECK(value.rrotate(3) == 0x42)
  CHECK(value.lrotate(6) == 0x90)
  value = 0x12;
  value.b_not();
  CHECK(value == 0xed)
  CHECK(sizeof(ap_int<127>) == 16 && sizeof(ap_int<128>) == 16 && sizeof(ap_int<129>) == 24)
}

template <ap_q_mode Rounding> static bool rounds(double value, double up, double down) {
  return ap_fixed<3, 2, Rounding, AP_SAT>(value) == up && ap_fixed<3, 2, Rounding, AP_SAT>(-1.25) == down;
}

template <ap_o_mode Overflow> static bool overflows(int above, int below) {
  return ap_fixed<4, 4, AP_RND, Overflow>(19.0) == above && ap_fixed<4, 4, AP_RND, Overflow>(-19.0) == below;
}

template <ap_o_mode Overflow> static bool overflows_unsigned(int above, int below) {
  return ap_ufixed<4, 4, AP_RND, Overflow>(19.0) == above && ap_ufixed<4, 4, AP_RND, Overflow>(-19.0) == below;
}

static void modes() {
  CHECK(rounds<AP_RND>(1.25, 1.5, -1) && rounds<AP_RND_ZERO>(1.25, 1, -1) && rounds<AP_RND_MIN_INF>(1.25, 1, -1.5))
  CHECK(rounds<AP_RND_INF>(1.25, 1.5, -1.5) && rounds<AP_RND_CONV>(0.75, 1, -1))
  CHECK(rounds<AP_TRN>(1.25, 1, -1.5) && rounds<AP_TRN_ZERO>(1.25, 1, -1))
  CHECK(overflows<AP_SAT>(7, -8) && overflows<AP_SAT_ZERO>(0, 0) && overflows<AP_SAT_SYM>(7, -7))
  CHECK(overflows<AP_WRAP>(3, -3) && overflows<AP_WRAP_SM>(-4, 2) && ap_fixed<4, 4, AP_RND>(31.0) == -1)
  // Not in the manual: the bit that decides on a reflection is taken before rounding.
  CHECK(ap_fixed<4, 4, AP_RND, AP_WRAP_SM>(15.75) == 0 && ap_fixed<4, 4, AP_RND, AP_WRAP_SM>(31.75) == -1)
  CHECK(overflows_unsigned<AP_SAT>(15, 0) && overflows_unsigned<AP_SAT_ZERO>(0, 0))
  CHECK(overflows_unsigned<AP_SAT_SYM>(15, 0) && overflows_unsigned<AP_WRAP>(3, 13))
}

static void fixed_arithmetic() {
  CHECK(ap_fixed<16, 11>(ap_fixed<11, 6>(22.96875) + ap_ufixed<12, 11>(512.5)) == 535.46875)
  const ap_fixed<5, 2> small = 1625.153;
  const ap_fixed<75, 62> large = 6721.35595703125;
  CHECK(small == 1.125)
  CHECK_PRINTS("6722.480957 6720.230957", std::setprecision(10) << small + large << " " << large - small)
  CHECK_PRINTS("7561.525452", std::setprecision(10) << small * large)
  // The manual prints the true quotient, 5974.538628; the type keeps only the dividend's 13 fraction bits.
  CHECK(large / small == std::floor(5974.538628 * 8192) / 8192)
  CHECK((small & large) == 1)
  CHECK_PRINTS("6721.480957 6720.480957", std::setprecision(10) << (small | large) << " " << (small ^ large))

  ap_fixed<8, 5> value = 5.125;
  CHECK(+value == 5.125 && -value == -5.125 && ~value == -5.25 && !!value)
  CHECK(value++ == 5.125)
  CHECK(value-- == 6.125)
  CHECK(++value == 6.125)
  CHECK(--value == 5.125)
  value = 5.375;
  CHECK((value << ap_uint<4>(2)) == -10.5 && (value >> ap_uint<4>(2)) == 1.25)
  CHECK((value >> ap_int<4>(-2)) == -10.5 && (value << ap_int<4>(-2)) == 1.25)
  const ap_fixed<5, 3, AP_RND, AP_SAT> saturating = 3.75;
  CHECK((saturating >> 2) == 0.75 && (saturating << 2) == -1)
  CHECK(ap_ufixed<8, 5>(1.25) == ap_fixed<9, 4>(17.25) && ap_ufixed<8, 5>(1.25) < ap_fixed<10, 5>(3.25))
}

static void fixed_bits_and_printing() {
  ap_fixed<8, 5> value = 1.375;
  CHECK(value[3] && !value[4])
  value[2] = 1;
  CHECK(value == 1.875)
  value[3] = 0;
  CHECK(value == 0.875)
  ap_ufixed<4, 2> nibble = 1.25;
  CHECK(nibble.range(3, 0) == 0x5 && nibble.range() == 0x5 && nibble.range(0, 3) == 0xa)
  nibble() = ap_uint<8>(0xaa)(3, 0);
  CHECK(nibble == 2.5)

  const ap_ufixed<256, 77> wide = 333.789;
  CHECK(wide.to_double() == 333.789 && wide.to_float() == 333.789f && wide.to_half() == 333.75)
  CHECK(wide.to_ap_int() == 333 && wide.to_uint() == 333 && wide.to_uint64() == 333 && wide.length() == 256)

  const ap_fixed<6, 3, AP_RND, AP_WRAP> short_value = 3.25;
  CHECK(short_value.to_string(2) == "0b011.010" && short_value.to_string(10) == "3.25")
  CHECK_PRINTS("3.1416", std::setprecision(5) << ap_fixed<64, 32>(3.14159))
  CHECK_PRINTS("3.14159", std::setprecision(9) << ap_fixed<64, 32>(3.14159))
  CHECK_PRINTS("TTT1.2346e+05", std::setprecision(5) << std::setw(13) << std::setfill('T') << ap_fixed<65, 32>(123456))
}

int main() {
  strings();
  extension();
  arithmetic();
  shifts_and_concatenation();
  ranges_and_bits();
  modes();
  fixed_arithmetic();
  fixed_bits_and_printing();
  return finish();
}
