// Holds the design to the host's own arithmetic, on all pairs of edge values and on COUNT random operands.
// Usage: float-bench COUNT. -DHOST names the host's type of the same format as REAL.

#include "../float-operands.h"
#include "float-design.h"

#include <cstdio>
#include <cstdlib>
#include <type_traits>

namespace {

typedef hlsh::operand<REAL>::format format;
// Halves are computed in double, which is wide enough for each result to be rounded as if only once.
typedef std::conditional<sizeof(HOST) == 2, double, HOST>::type wide;

long failures = 0;

template <class Ours, class Host> bool same(Ours ours, Host expected) {
  const Host actual = reinterpreted<Host>(ours);
  return std::memcmp(&actual, &expected, sizeof actual) == 0 || (actual != actual && expected != expected);
}

#define EXPECT(member, expected)                                                                             \
  if (!same(out.member, expected) && failures++ < 10) {                                                      \
    std::printf(#member " differs on %a, %a, %a, %lld\n", double(a), double(b), double(c), in.integer);      \
  }

// C leaves undefined the conversion of a number that does not fit.
#define EXPECT_INTEGER(member, low, high)                                                                    \
  if (double(a) > low && double(a) < high) {                                                                 \
    EXPECT(member, decltype(out.member)(double(a)))                                                          \
  }

void check(const operands &in, const results &out) {
  const HOST a = reinterpreted<HOST>(in.left), b = reinterpreted<HOST>(in.right);
  const HOST c = reinterpreted<HOST>(in.third);
  EXPECT(sum, HOST(wide(a) + wide(b)))
  EXPECT(difference, HOST(wide(a) - wide(b)))
  EXPECT(product, HOST(wide(a) * wide(b)))
  EXPECT(quotient, HOST(wide(a) / wide(b)))
  EXPECT(root, HOST(std::sqrt(wide(a))))
  EXPECT(fused, fused(a, b, c))
  EXPECT(quarter, HOST(wide(a) / 4))
  EXPECT(huge, HOST(wide(a) * (in.integer & 1 ? -32768 : 2)))
  EXPECT(from_int, HOST(int(in.integer)))
  EXPECT(from_unsigned, HOST(unsigned(in.integer)))
  EXPECT(from_long, HOST(in.integer))
  EXPECT(from_unsigned_long, HOST(u64(in.integer)))
  EXPECT(to_half, _Float16(a))
  EXPECT(to_float, float(a))
  EXPECT(to_double, double(a))
  EXPECT_INTEGER(to_int, -0x1p31 - 1, 0x1p31)
  EXPECT_INTEGER(to_unsigned, -1, 0x1p32)
  EXPECT_INTEGER(to_long, -0x1.0000000000001p63, 0x1p63)
  EXPECT_INTEGER(to_unsigned_long, -1, 0x1p64)
  EXPECT(relations, relations_of(a, b))
}

} // namespace

int main(int, char **arguments) {
  const std::vector<u64> edges = edge_values<format>();
  const long pairs = edges.size() * edges.size();
  const long count = pairs + std::atol(arguments[1]);
  static operands in[batch];
  static results out[batch];
  long done = 0;
  while (done < count) {
    for (operands &next : in) {
      const u64 left = done < pairs ? edges[done / edges.size()] : random_value<format>(generator());
      const u64 right = done < pairs ? edges[done % edges.size()] : random_value<format>(left);
      next.left = reinterpreted<REAL>(left);
      next.right = reinterpreted<REAL>(right);
      u64 product = 0;
      const REAL near = next.left * next.right;
      std::memcpy(&product, &near, sizeof near);
      next.third = reinterpreted<REAL>(random_value<format>(product));
      next.integer = random_integer();
      done++;
    }
    operators(in, out);
    for (int index = 0; index < batch; index++) {
      check(in[index], out[index]);
    }
  }
  std::printf("%ld operands, %ld failures\n", done, failures);
  return failures != 0;
}
