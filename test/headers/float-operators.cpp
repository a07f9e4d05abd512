// Checks every floating-point operator against the host's own, on all pairs of edge values and on random
// operands. Usage: float-operators COUNT. It prints each operator that differs, and then a total.

#include "../../runtime/operators/arithmetic.cpp"
#include "../../runtime/operators/comparison.cpp"
#include "../../runtime/operators/conversion.cpp"

#include "float-operands.h"

#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>

namespace {

std::map<std::string, long> failures;
long checks = 0;

void record(bool same, const char *name, u64 first, u64 second) {
  checks++;
  if (!same && failures[name]++ == 0) {
    std::printf("%s differs on %llx, %llx\n", name, first, second);
  }
}

#define CHECK(condition, name) record(condition, name, first, second)

#define CHECK_INTEGER(type, Real, Integer, low, high)                                                        \
  CHECK(same_real(__hlsh_##type##_from_##Integer(Integer(integer)), Real(Integer(integer))), #type "_from_" #Integer); \
  if (double(left) > low && double(left) < high) {                                                           \
    CHECK(__hlsh_##type##_to_##Integer(first) == Integer(double(left)), #type "_to_" #Integer);              \
  }

// Halves are computed in double, which is wide enough for each result to be rounded as if only once.
#define DEFINE_CHECK(type, Real, Wide, narrow, NarrowReal, wide, WideReal)                                   \
  void check_##type(type first, type second) {                                                               \
    const Real left = reinterpreted<Real>(first);                                                            \
    const Real right = reinterpreted<Real>(second);                                                          \
    const Real product = Real(Wide(left) * Wide(right));                                                     \
    CHECK(same_real(__hlsh_##type##_add(first, second), Real(Wide(left) + Wide(right))), #type "_add");      \
    CHECK(same_real(__hlsh_##type##_mul(first, second), product), #type "_mul");                             \
    CHECK(same_real(__hlsh_##type##_div(first, second), Real(Wide(left) / Wide(right))), #type "_div");      \
    CHECK(same_real(__hlsh_##type##_sqrt(first), Real(std::sqrt(Wide(left)))), #type "_sqrt");               \
    CHECK(__hlsh_##type##_less(first, second) == (left < right), #type "_less");                             \
    CHECK(__hlsh_##type##_equal(first, second) == (left == right), #type "_equal");                          \
    CHECK(__hlsh_##type##_unordered(first, second) == (left != left || right != right), #type "_unordered"); \
    CHECK(same_real(__hlsh_##type##_to_##narrow(first), NarrowReal(left)), #type "_to_" #narrow);            \
    CHECK(same_real(__hlsh_##type##_to_##wide(first), WideReal(left)), #type "_to_" #wide);                  \
    const type third = type(random_value<type##_format>(reinterpreted<type>(product)));                      \
    CHECK(same_real(__hlsh_##type##_fma(first, second, third), fused(left, right, reinterpreted<Real>(third))), \
          #type "_fma");                                                                                     \
    const u64 integer = random_integer();                            \
    CHECK_INTEGER(type, Real, i32, -0x1p31 - 1, 0x1p31)                                                      \
    CHECK_INTEGER(type, Real, u32, -1, 0x1p32)                                                               \
    CHECK_INTEGER(type, Real, i64, -0x1.0000000000001p63, 0x1p63)                                            \
    CHECK_INTEGER(type, Real, u64, -1, 0x1p64)                                                               \
  }
DEFINE_CHECK(f16, _Float16, double, f32, float, f64, double)
DEFINE_CHECK(f32, float, float, f16, _Float16, f64, double)
DEFINE_CHECK(f64, double, double, f16, _Float16, f32, float)

template <class Format, class Word> void check_format(void (*check)(Word, Word), long count) {
  const std::vector<u64> edges = edge_values<Format>();
  for (u64 first : edges) {
    for (u64 second : edges) {
      check(Word(first), Word(second));
    }
  }
  for (long index = 0; index < count; index++) {
    const u64 first = random_value<Format>(generator());
    check(Word(first), Word(random_value<Format>(first)));
  }
}

} // namespace

int main(int, char **arguments) {
  const long count = std::atol(arguments[1]);
  check_format<f16_format>(check_f16, count);
  check_format<f32_format>(check_f32, count);
  check_format<f64_format>(check_f64, count);
  std::printf("%ld checks, %zu operators differ\n", checks, failures.size());
  return !failures.empty();
}
