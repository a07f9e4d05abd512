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

#endif
