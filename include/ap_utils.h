// Waits for hand-written protocols, in C and C++. They take clock cycles in hardware and nothing in
// simulation.

#ifndef HLSH_AP_UTILS_H
#define HLSH_AP_UTILS_H

#ifdef __SYNTHESIS__

#ifdef __cplusplus
extern "C" void __hlsh_wait(void) noexcept;
#else
void __hlsh_wait(void);
#endif

#define ap_wait() __hlsh_wait()
#define ap_wait_n(cycles)                                                                                    \
  do {                                                                                                       \
    for (int hlsh_cycles_left = (cycles); hlsh_cycles_left > 0; hlsh_cycles_left--) {                        \
      __hlsh_wait();                                                                                         \
    }                                                                                                        \
  } while (0)
#define ap_wait_until(condition)                                                                             \
  do {                                                                                                       \
    __hlsh_wait();                                                                                           \
  } while (!(condition))

#else

#define ap_wait() ((void)0)
#define ap_wait_n(cycles) ((void)(cycles))
#define ap_wait_until(condition)                                                                             \
  do {                                                                                                       \
  } while (!(condition))

#endif

#endif
