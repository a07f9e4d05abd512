// The ways in which designs use the headers, beyond plain expressions. It must also compile for synthesis.

// Designs define such macros before they include anything.
#define N 3
#define W 4
#define T 5
#define SIZE 6
#define WIDTH 7

#include <ap_axi_sdata.h>
#include <ap_fixed.h>
#include <ap_shift_reg.h>
#include <ap_utils.h>
#include <hls/utils/x_hls_utils.h>
#include <hls_math.h>
#include <hls_stream.h>
#include <hls_vector.h>

#undef N
#undef W
#undef T

#include <algorithm>
#include <complex>
#include <iomanip>
#include <vector>

#include "check.h"

using namespace std;

static_assert(is_trivially_copyable<ap_int<70>>::value && is_trivially_copyable<ap_ufixed<9, 3>>::value, "");
static_assert(sizeof(ap_int<1>) == 1 && sizeof(ap_uint<17>) == 4 && sizeof(ap_fixed<33, 2>) == 8, "");
static_assert(alignof(ap_int<100>) == 8 && sizeof(half) == 2 && sizeof(hls::stream<int, 4>) == sizeof(void *), "");

struct settings {
  static const int scale = 3;
  enum { offset = 2 };
  unsigned field : 4;
};

struct counter : ap_uint<4> {
  counter() : ap_uint<4>(15) {}
};

struct gauge {
  operator double() const { return 2.5; }
};

template <int Width> static int width_of(ap_uint<Width>) { return Width; }
template <int Width, bool Signed> static bool is_signed_base(const ap_int_base<Width, Signed> &) { return Signed; }

static void with_other_types() {
  ap_uint<8> byte = 10;
  settings options = {5};
  CHECK(byte * settings::scale + settings::offset + options.field == 37)
  CHECK(width_of(byte * byte) == 16 && is_signed_base(byte - byte))
  CHECK(byte * 0.25 == 2.5 && 0.25f * byte == 2.5f && byte < 10.5 && !(byte < NAN) && byte != NAN)
  CHECK((1 << byte) == 1024 && (ap_uint<1024>(1) + ap_uint<1024>(-1)).length() == 1025)
  CHECK(ap_fixed<8, 4>(gauge()) == 2.5 && ap_int<8>(gauge()) == 2)

  int table[16] = {};
  table[byte] = 7;
  table[byte] += byte;
  CHECK(*(table + byte) == 17)
  switch (byte) {
  case 10:
    break;
  default:
    CHECK(false)
  }

  double total = 0;
  total += ap_fixed<8, 4>(1.5);
  CHECK(total == 1.5 && int(ap_fixed<8, 4>(-1.5)) == -1 && bool(ap_fixed<8, 4>(0.25)))

  counter wrapping;
  wrapping += 2;
  CHECK(++wrapping == 2)

  int steps = 0;
  for (ap_uint<3> up = 0, down = 7; up < down; up++, down--, steps++) {
  }
  CHECK(steps == 4)

  vector<ap_int<5>> values = {3, -4, 1};
  sort(values.begin(), values.end());
  CHECK(values[0] == -4 && max(values[1], values[2]) == 3)
}

static void storage() {
  const ap_int<17> negative = -2;
  int stored;
  memcpy(&stored, &negative, sizeof stored);
  CHECK(stored == -2)
  ap_int<1> flag = 1;
  CHECK(flag == -1 && -flag == 1 && flag * flag == 1)

  volatile ap_int<9> port;
  port = 200;
  port += 100;
  ap_int<9> copy = port;
  copy = port;
  port = copy + port;
  CHECK(copy == -212 && port == 88)
}

static void references() {
  ap_uint<16> word = 0x1234;
  ap_uint<4> nibble = 0;
  word(7, 4) += 2;
  word[0] |= 1;
  word[15] = word[0];
  CHECK(word == 0x9255 && word[0] + word[2] == 2 && (word[0] << 2) == 4 && word[ap_uint<4>(15)])
  (word[15], nibble, word(3, 0)) = 0x0ab;
  CHECK(word == 0x125b && nibble == 0xa)
  CHECK((nibble, word(11, 8), true) == 0x145 && (nibble, word(11, 8)).length() == 8)
  CHECK(word(15, 8).range(7, 4) == 1 && word(1, 0).and_reduce() && ap_uint<4>(~word(3, 0)) == 4)

  const ap_ufixed<8, 4> real = 15.5;
  CHECK((real.range() << 8) == 0xf800 && (real.range() << ap_uint<4>(8)) == 0xf800 && (real(7, 4), nibble) == 0xfa)

  ap_uint<600> wide = 0;
  wide(599, 536) = 0x8000000000000001ull;
  CHECK(wide.countLeadingZeros() == 0 && (wide >> 536) % 10 == 9 && wide.reverse() == 0x8000000000000001ull)
}

static void text() {
  CHECK(ap_fixed<16, 8, AP_RND>("-1.3") == ap_fixed<16, 8, AP_RND>(-1.3) && ap_fixed<16, 8>("0x1.8p1") == 3)
  CHECK(ap_fixed<16, 8>("1.5e1") == 15 && ap_fixed<8, 4, AP_TRN, AP_SAT>("1e30") == 7.9375 && ap_int<8>("-12") == -12)
  CHECK(ap_ufixed<4, -4>("0.03125") == 0.03125 && ap_ufixed<4, 8>("0x30") == 48)
  CHECK_PRINTS("2460508560057040035.375", ap_ufixed<72, 62>("2460508560057040035.375").to_string(10))
  CHECK_PRINTS("-0.03125 800 1e-05 0", (ap_fixed<6, -2>(-0.03)) << " " << (ap_ufixed<8, 11>(800)) << " "
                                                            << (ap_fixed<60, 3>(1e-5)) << " " << (ap_fixed<8, 3>(0)))
  CHECK_PRINTS("10 -0.13", fixed << setprecision(2) << (ap_fixed<40, 8>(9.999)) << " " << (ap_fixed<8, 4>(-0.125)))
  CHECK_PRINTS("-0x5 1 300", hex << ap_int<7>(-5) << " " << ap_int<7>(-5)[0] << dec << " " << ap_uint<9>(300)(8, 0))

  istringstream input("-17 2.5 ff oops");
  ap_int<8> whole;
  ap_fixed<8, 4> real;
  ap_uint<8> byte;
  input >> whole >> real >> hex >> byte;
  CHECK(input && whole == -17 && real == 2.5 && byte == 255 && !(input >> byte))
}

static void complex_numbers() {
  typedef ap_fixed<8, 4> part;
  complex<part> left(1.3125, 0.6875);
  const complex<part> right(0.4375, -1.1875);
  CHECK(left * right == complex<part>(1.375, -1.3125) && left / right == complex<part>(-0.125, 1.125))
  CHECK(norm(left) == 2.1875 && conj(left).imag() == -0.6875 && (left - right).real() == 0.875)
  left.real() = 2;
  left.imag(3);
  CHECK_PRINTS("(2,3)", left)
  const complex<ap_fixed<16, 8>> widened = left;
  left = 0;
  CHECK(widened.imag() == 3 && left.real() == 0)
}

static void halves() {
  half value = 2049;
  CHECK(value == 2048 && value + half(1) == 2048 && value + 1.0f == 2049 && -value < 0)
  CHECK_TYPE(value * 2, half);
  CHECK_TYPE(value * 2.0, double);
  value /= 3;
  CHECK(value.get_bits() == 0x6155 && ap_fixed<16, 12>(value) == 682.5 && half(ap_int<20>(70000)) == INFINITY)
  CHECK_PRINTS("682.5", value)

  const fp_struct<float> parts(-1.5f);
  CHECK(parts.sign == 1 && parts.expv() == 0 && parts.sig == 0x400000 && parts.to_int() == 0xbfc00000)
  CHECK(fp_struct<half>(half(2)).data() == 0x4000 && fp_struct<double>(0x4000000000000000ull).to_double() == 2)
  CHECK(hls::numeric_limits<ap_fixed<8, 4>>::min() == -8 && hls::numeric_limits<ap_ufixed<8, 4>>::max() == 15.9375)
}

static void maths() {
  CHECK(hls::sinf(0.5f) == hls::sin(0.5f) && hls::half_sqrt(9) == 3 && hls::pow(2.0f, 10) == 1024)
  CHECK_TYPE(hls::pow(2.0f, 10), float);
  CHECK_TYPE(hls::atan2(1.0f, 1.0), double);
  CHECK(hls::abs(-3) == 3 && hls::abs(ap_int<5>(-3)) == 3 && hls::abs(-0.5) == 0.5 && hls::fma(2.0f, 3, 4) == 10)
  CHECK(hls::nextafter(1.0f, 2.0f) == nextafterf(1, 2) && hls::nextafter(0.0, -1.0) == nextafter(0.0, -1.0))
  CHECK(hls::nexttoward(1.0f, 1 - 1e-12) == nextafterf(1, 0) && hls::mad(2.0, 3.0, 1.0) == 7 && hls::lround(2.5) == 3)
  CHECK(hls::isnan(hls::nanf("")) && hls::fpclassify(1e-310) == FP_SUBNORMAL && hls::signbit(-0.0))
  CHECK(hls::isgreater(2.0, 1.0) && !hls::isgreaterequal(NAN, 1.0f) && hls::isunordered(NAN, 1.0f) && hls::isnotequal(NAN, NAN))
  CHECK(hls::select(1.0f, 2.0f, 1.0f) == 2 && hls::bitselect(1.0f, -2.0f, -0.0f) == -1 && !hls::any(0.0f))
  CHECK((hls::rsqrt<16, 6>(ap_ufixed<16, 6>(2) + ap_ufixed<16, 6>(2))) == 0.5)
  CHECK(hls::sqrt(ap_uint<10>(144)) == 12 && hls::pow(ap_fixed<16, 8>(1.5), 2) == 2.25)
  CHECK(hls::fmax(ap_fixed<8, 4>(-1), ap_ufixed<8, 6>(40)) == 40 && hls::nextafter(ap_fixed<8, 4>(1), 0) == 0.9375)
  ap_fixed<16, 8> whole;
  int power;
  CHECK(hls::modf(ap_fixed<16, 8>(-2.75), &whole) == -0.75 && whole == -2)
  CHECK(hls::frexp(ap_fixed<16, 8>(12), &power) == 0.75 && power == 4 && hls::ilogb(ap_fixed<16, 8>(0.25)) == -2)
  using namespace hls;
  CHECK(sqrt(16.0) == 4 && sqrtf(16) == 4 && sqrt(ap_fixed<16, 8>(6.25)) == 2.5)
}

static void containers() {
  static ap_shift_reg<int, 3> history;
  history.shift(1);
  history.shift(2);
  CHECK(history.shift(9, 0, false) == 2 && history.shift(3, 1) == 1 && history.read() == 1)
  ap_wait();

  hls::vector<int, 4> lanes = {1, 2, 3};
  lanes = lanes * lanes + 1;
  CHECK(lanes[2] == 10 && lanes.reduce_add() == 18 && lanes < lanes + 1 && alignof(hls::vector<int, 4>) == 16)

  ap_axis<12, 2, 5, 6> full = {-1, 3, 3, 2, 1, 4, 5};
  ap_axiu<32, 0, 0, 0> bare;
  bare.set_last(full.last);
  CHECK(full.keep.width == 2 && full.dest == 5 && bare.get_last() && sizeof bare == 8)

  hls::stream<ap_axiu<32, 0, 0, 0>, 4> packets("packets");
  hls::stream<ap_axiu<32, 0, 0, 0>> &plain = packets;
  plain << bare;
  CHECK(!plain.empty() && !plain.full() && plain.write_nb(bare) && plain.size() == 2 && plain.read().last)
  CHECK(plain.read_nb(bare) && !plain.read_nb(bare))

  hls::stream<long> numbers;
  long sum = 0;
  for (int index = 0; index < 1000; index++) {
    numbers << 2 * index;
    numbers << 2 * index + 1;
    sum += numbers.read() == index;
  }
  for (int index = 1000; !numbers.empty(); index++) {
    sum += numbers.read() == index;
  }
  CHECK(sum == 2000)
}

static void older_designs() {
  ap_fixed<12, 4> real = 2.25;
  ap_uint<8> count = 16;
  CHECK(sqrt(real) == 1.5 && sqrt(count) == 4 && fabs(-real) == 2.25 && pow(2, count) == 65536 && pow(real, 2) == 5.0625)
  CHECK(real.V == 576 && ap_uint<12>(real.V) == 576)
  count *= real;
  real.V = count.V;
  CHECK(count == 32 && real == 0.125)

  qdma_axis<16, 0, 0, 0> beat;
  beat.keep_all();
  CHECK(beat.get_keep() == 3)
}

int main() {
  older_designs();
  with_other_types();
  storage();
  references();
  text();
  complex_numbers();
  halves();
  maths();
  containers();
  return finish();
}
