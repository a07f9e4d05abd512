// How the headers' functions are declared, in simulation and in synthesis.

#ifndef HLSH_CONFIG_H
#define HLSH_CONFIG_H

#if !defined(__SYNTHESIS__) || !defined(__clang__)
#define HLSH_INLINE inline
#elif defined(__x86_64__) && defined(__cplusplus)
// These functions never survive as calls. This convention keeps values of 65 to 128 bits whole, where the
// usual one would leave them split in two and joined again around every operator.
#define HLSH_INLINE inline __attribute__((always_inline, nodebug, ms_abi))
#else
#define HLSH_INLINE inline __attribute__((always_inline, nodebug))
#endif

// Under clang, tables of constants become plain data instead of a constructor call for each element.
// It allows local constants in a constexpr function even in C++11, so such functions never assign.
// Conditions are joined with `&` and `|` throughout, because `&&` and `||` are branches.
#ifdef __clang__
#define HLSH_CONSTEXPR HLSH_INLINE constexpr
#define HLSH_BEGIN_HEADER                                                                                    \
  _Pragma("clang diagnostic push") _Pragma("clang diagnostic ignored \"-Wc++14-extensions\"")                \
      _Pragma("clang diagnostic ignored \"-Wbit-int-extension\"")                                            \
          _Pragma("clang diagnostic ignored \"-Wbitwise-instead-of-logical\"")
#define HLSH_END_HEADER _Pragma("clang diagnostic pop")
#else
#define HLSH_CONSTEXPR inline
#define HLSH_BEGIN_HEADER
#define HLSH_END_HEADER
#endif

// A multiplexer. Hardware computes both sides, which leaves no branch; simulation computes only one.
#ifdef __SYNTHESIS__
#define HLSH_SELECT(condition, when_true, when_false) ::hlsh::choose(condition, when_true, when_false)
#else
#define HLSH_SELECT(condition, when_true, when_false) ((condition) ? (when_true) : (when_false))
#endif

#endif
