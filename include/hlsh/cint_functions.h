// The apint_* functions of ap_cint.h. They are macros, because each takes operands of any width.
// Each evaluates its arguments once.

#ifndef HLSH_CINT_FUNCTIONS_H
#define HLSH_CINT_FUNCTIONS_H

// Wide enough for the concatenation of any two.
typedef unsigned _BitInt(2048) __hlsh_widest;

// A signed type keeps one of the patterns ...0101 and ...1010 positive, and then half of its bits are ones.
#define HLSH_ONES(type, pattern) __builtin_popcountg((__hlsh_widest)(type)(pattern))
#define HLSH_EVEN_BITS (~(__hlsh_widest)0 / 3)
#define HLSH_WIDTH_OF(type)                                                                                  \
  ((type)(-1) > 0             ? HLSH_ONES(type, -1)                                                          \
   : (type)HLSH_EVEN_BITS > 0 ? 2 * HLSH_ONES(type, HLSH_EVEN_BITS)                                          \
                              : 2 * HLSH_ONES(type, ~HLSH_EVEN_BITS) + 1)

#define apint_bitwidthof(type_or_value) HLSH_WIDTH_OF(__typeof__(type_or_value))

// Declares name_value, its name_width, its bits as name_bits, and the same in a word that is never promoted.
#define HLSH_OPERAND(name, argument)                                                                         \
  __auto_type name##_value = (argument);                                                                     \
  enum {                                                                                                     \
    name##_width = apint_bitwidthof(name##_value),                                                           \
    name##_span = name##_width <= 32   ? 32                                                                  \
                  : name##_width <= 64 ? 64                                                                  \
                                       : name##_width                                                        \
  };                                                                                                         \
  typedef unsigned _BitInt(name##_width) name##_bits;                                                        \
  typedef unsigned _BitInt(name##_span) name##_word;                                                         \
  const name##_word name = (name##_bits)name##_value

#ifdef __SYNTHESIS__
#define HLSH_INDEX(index) ((int)(index))
#else
#define HLSH_INDEX(index) __hlsh_checked_index(index, __source_width)

static inline int __hlsh_checked_index(int __index, int __width) {
  if (__index < 0 || __index >= __width) {
    fprintf(stderr, "WARNING: Bit index %d is outside the value, whose bits are 0 to %d.\n", __index,
            __width - 1);
  }
  return __index;
}
#endif

// Declares the range's direction, its start within the word in that direction, and a mask of its length.
#define HLSH_RANGE(high, low)                                                                                \
  const int __low = HLSH_INDEX(low);                                                                         \
  const int __distance = HLSH_INDEX(high) - __low;                                                           \
  const int __start = __distance < 0 ? __source_span - 1 - __low : __low;                                    \
  const __source_word __mask = ~(__source_word)0 >> (__source_span - 1 - __builtin_abs(__distance))

#define HLSH_ORDERED(word) (__distance < 0 ? __builtin_elementwise_bitreverse(word) : (word))

#define apint_get_bit(source, index)                                                                         \
  __extension__({                                                                                            \
    HLSH_OPERAND(__source, source);                                                                          \
    (int)(__source >> HLSH_INDEX(index) & 1);                                                                \
  })

#define apint_set_bit(source, index, value)                                                                  \
  __extension__({                                                                                            \
    HLSH_OPERAND(__source, source);                                                                          \
    const __source_word __mask = (__source_word)1 << HLSH_INDEX(index);                                      \
    (__typeof__(__source_value))((__source & ~__mask) | (__mask & -(__source_word)((value) != 0)));          \
  })

#define apint_get_range(source, high, low)                                                                   \
  __extension__({                                                                                            \
    HLSH_OPERAND(__source, source);                                                                          \
    HLSH_RANGE(high, low);                                                                                   \
    (__source_bits)(HLSH_ORDERED(__source) >> __start & __mask);                                             \
  })

#define apint_set_range(source, high, low, part)                                                             \
  __extension__({                                                                                            \
    HLSH_OPERAND(__source, source);                                                                          \
    HLSH_RANGE(high, low);                                                                                   \
    const __source_word __place = __mask << __start;                                                         \
    const __source_word __part = ((__source_word)(part) & __mask) << __start;                                \
    (__typeof__(__source_value))((__source & ~HLSH_ORDERED(__place)) | HLSH_ORDERED(__part));                \
  })

#define apint_concatenate(high, low)                                                                         \
  __extension__({                                                                                            \
    HLSH_OPERAND(__upper, high);                                                                             \
    HLSH_OPERAND(__lower, low);                                                                              \
    typedef unsigned _BitInt(__upper_span + __lower_span) __both;                                            \
    (unsigned _BitInt(__upper_width + __lower_width))((__both)__upper << __lower_width | __lower);           \
  })

#define HLSH_REDUCED(source, test)                                                                           \
  __extension__({                                                                                            \
    HLSH_OPERAND(__source, source);                                                                          \
    test;                                                                                                    \
  })

#define apint_and_reduce(source) HLSH_REDUCED(source, __source == (__source_bits)(-1))
#define apint_or_reduce(source) HLSH_REDUCED(source, __source != 0)
#define apint_xor_reduce(source) HLSH_REDUCED(source, __builtin_popcountg(__source) & 1)
#define apint_nand_reduce(source) (!apint_and_reduce(source))
#define apint_nor_reduce(source) (!apint_or_reduce(source))
#define apint_xnor_reduce(source) (!apint_xor_reduce(source))

/// A call with a literal is replaced by its value before compilation, so it may initialize a static variable.
static inline __hlsh_widest __hlsh_string_to_bits(const char *__text, int __radix) {
  const char *__cursor = __text + (*__text == '-' || *__text == '+');
  if (__cursor[0] == '0' && (__cursor[1] | 0x20) == (__radix == 16 ? 'x' : __radix == 8 ? 'o' : 'b')) {
    __cursor += __radix == 10 ? 0 : 2;
  }
  __hlsh_widest __sum = 0;
  for (; *__cursor != 0; __cursor++) {
    const int __letter = *__cursor | 0x20;
    const int __digit = *__cursor >= '0' && *__cursor <= '9' ? *__cursor - '0'
                        : __letter >= 'a'                    ? __letter - 'a' + 10
                                                             : 16;
    if (__digit >= __radix) {
      fprintf(stderr, "ERROR: \"%s\" is not a number in radix %d.\n", __text, __radix);
      __builtin_abort();
    }
    __sum = (__radix == 10 ? (__sum << 3) + (__sum << 1) : __sum << __builtin_ctz(__radix)) + __digit;
  }
  return *__text == '-' ? -__sum : __sum;
}

#define HLSH_FROM_STRING(text, width, radix)                                                                 \
  ((signed _BitInt((width) > 1 ? (width) : 2)) __hlsh_string_to_bits(text, radix))

#define apint_string2bits(text, width) HLSH_FROM_STRING(text, width, 10)
#define apint_string2bits_bin(text, width) HLSH_FROM_STRING(text, width, 2)
#define apint_string2bits_oct(text, width) HLSH_FROM_STRING(text, width, 8)
#define apint_string2bits_hex(text, width) HLSH_FROM_STRING(text, width, 16)
#define apint_vstring2bits(text, width) HLSH_FROM_STRING(text, width, 16)
#define apint_vstring2bits_bin(text, width) HLSH_FROM_STRING(text, width, 2)
#define apint_vstring2bits_oct(text, width) HLSH_FROM_STRING(text, width, 8)
#define apint_vstring2bits_hex(text, width) HLSH_FROM_STRING(text, width, 16)

#ifdef __SYNTHESIS__
#define apint_fprint(file, value, radix) ((void)(value))
#else

/// Divides a little-endian number of `count` bytes in place, and returns the remainder.
static inline int __hlsh_divide_bytes(unsigned char *__bytes, int __count, int __divisor) {
  int __remainder = 0;
  for (int __index = __count - 1; __index >= 0; __index--) {
    __remainder = __remainder << 8 | __bytes[__index];
    __bytes[__index] = (unsigned char)(__remainder / __divisor);
    __remainder %= __divisor;
  }
  return __remainder;
}

/// Radix 10 shows the value with its sign; the others show every bit.
static inline void __hlsh_print_bits(FILE *__file, __hlsh_widest __bits, int __width, int __negative,
                                     int __radix) {
  if (__radix != 2 && __radix != 8 && __radix != 10 && __radix != 16) {
    fprintf(stderr, "ERROR: apint_print takes a radix of 2, 8, 10 or 16, not %d.\n", __radix);
    __builtin_abort();
  }
  if (__radix == 10 && __negative) {
    fputc('-', __file);
    __bits = ((__hlsh_widest)1 << __width) - __bits;
  }
  char __digits[2048];
  int __count = 0;
  do {
    __digits[__count++] =
        "0123456789ABCDEF"[__hlsh_divide_bytes((unsigned char *)&__bits, (__width + 7) / 8, __radix)];
  } while (__radix == 10 ? __bits != 0 : __count * __builtin_ctz(__radix) < __width);
  while (__count > 0) {
    fputc(__digits[--__count], __file);
  }
}

#define apint_fprint(file, value, radix)                                                                     \
  __extension__({                                                                                            \
    HLSH_OPERAND(__source, value);                                                                           \
    __hlsh_print_bits(file, __source, __source_width, __source_value < 0, radix);                            \
  })
#endif

#define apint_print(value, radix) apint_fprint(stdout, value, radix)

#endif
