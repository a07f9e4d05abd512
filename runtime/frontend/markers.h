// Included ahead of every design file in synthesis. Each HLS pragma becomes a call of
// __hlsh_pragma, so that the compiler resolves its variable and evaluates its expressions.

#ifdef __cplusplus

extern "C" void __hlsh_pragma(int id, const volatile void *data, unsigned long element_size, ...);

// The data that a name stands for: an array's elements, a pointer's target, or the variable itself.
template <class T> __attribute__((always_inline, nodebug)) inline T *__hlsh_data(T &variable) {
  return __builtin_addressof(variable);
}
template <class T> __attribute__((always_inline, nodebug)) inline T *__hlsh_data(T *&pointer) {
  return pointer;
}
template <class T> __attribute__((always_inline, nodebug)) inline T *__hlsh_data(T *const &pointer) {
  return pointer;
}
template <class T, unsigned long N>
__attribute__((always_inline, nodebug)) inline T *__hlsh_data(T (&array)[N]) {
  return array;
}

// Named with each argument of the top function. Looking it up by that argument instantiates the templates in
// the argument's type, which an unused pointer or reference would leave with no layout.
template <class T> char __hlsh_complete(const T &);

#else

void __hlsh_pragma(int id, const volatile void *data, unsigned long element_size, ...);

#endif
