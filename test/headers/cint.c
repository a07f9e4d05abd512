// The manual's figures for ap_cint.h, and C's promotions in each place where they apply.

#include <ap_cint.h>
#include <string.h>

static int failures = 0;

#define CHECK(condition)                                                                                     \
  if (!(condition)) {                                                                                        \
    printf("line %d: %s\n", __LINE__, #condition);                                                           \
    failures++;                                                                                              \
  }

#define CHECK_TEXT(expected, ...)                                                                            \
  {                                                                                                          \
    char text[200] = "";                                                                                     \
    FILE *file = fmemopen(text, sizeof text, "w");                                                           \
    __VA_ARGS__;                                                                                             \
    fclose(file);                                                                                            \
    CHECK(strcmp(text, expected) == 0)                                                                       \
  }

static const int128 from_literal = apint_string2bits_hex("-123456789ABCDEF", 128);
static const int folded = (uint5)31 * (uint11)2047;
static const int1 flags[4] = {0, 1, 2};

static void promotions(void) {
  int3 three = 4;
  CHECK(three == -4)
  uint5 small = 31;
  uint11 large = 2047;
  CHECK(small * large == 63457)
  CHECK(folded == 63457)
  CHECK(small - large < 0)
  CHECK(~small == -32 && -small == -31)
  CHECK((small << 6) == 1984 && (small >> 6) == 0)
  CHECK(three < small)
  CHECK((small ? three : large) == -4)
  CHECK(sizeof(small + small) == sizeof(int))

  int18 left = 131071;
  int36 product = left * left;
  CHECK(product == -262143)
  product = (int36)left * (int36)left;
  CHECK(product == 17179607041LL)
  CHECK(product * 4 == 68718428164LL)

  uint100 wide = (uint100)1 << 99;
  CHECK(wide + wide == 0 && (wide >> 98) == 2)

  switch (small) {
  case -1:
    CHECK(0)
  }
}

static void assignments(void) {
  uint5 values[2] = {31, 31};
  int index = 0;
  values[index++] >>= 6;
  CHECK(values[0] == 0 && index == 1)
  register uint5 kept = 30;
  kept /= (int3)-2;
  CHECK(kept == 17)
  uint40 far = 100;
  far /= -50;
  CHECK(far == 0xfffffffffeULL)
  int plain = 1000;
  plain += values[1] * values[1];
  CHECK(plain == 1961)

  int4 back = -2;
  uint8 shifted = 24;
  CHECK((shifted >> back) == 96 && (shifted << back) == 6 && (shifted>>-back<<back) == 1)
  shifted <<= back;
  CHECK(shifted == 6)
}

static int1 lowest_bit(int value) { return value; }

static void one_signed_bit(void) {
  typedef int1 flag_t;
  flag_t flag = 1;
  CHECK(flag == -1 && flags[1] == -1 && flags[2] == 0 && (int1)3 == -1 && lowest_bit(5) == -1)
  CHECK(flag++ == -1 && flag == 0 && --flag == -1)
  flag += 1;
  CHECK(flag == 0)
  flag |= 1;
  CHECK(flag * 3 == -3 && apint_bitwidthof(flag) == 1)
}

static void functions(void) {
  int5 five = -1;
  CHECK(apint_bitwidthof(five) == 5 && apint_bitwidthof(int7) == 7 && apint_bitwidthof(uint1024) == 1024)
  CHECK(apint_bitwidthof(int) == 32 && apint_bitwidthof(int2) == 2 && apint_bitwidthof(uint1) == 1)
  CHECK(apint_and_reduce(five) && !apint_nand_reduce(five) && apint_or_reduce(five))
  five = 1;
  CHECK(!apint_and_reduce(five) && apint_xor_reduce(five) && !apint_xnor_reduce(five) && !apint_nor_reduce(five))
  five = 0;
  CHECK(!apint_or_reduce(five) && !apint_xor_reduce(five) && apint_xnor_reduce(five) && apint_nor_reduce(five))

  CHECK(apint_concatenate((int7)54, (int3)-3) == 0x1b5)
  CHECK(apint_concatenate(apint_concatenate((uint1)1, (uint70)0), (int1)-1) == ((uint72)1 << 71 | 1))
  uint8 byte = 0x5f;
  CHECK(apint_get_range(byte, 3, 0) == 0xf && apint_get_range(byte, 4, 7) == 0xa)
  CHECK(apint_set_range(byte, 3, 0, 0xaa) == 0x5a && apint_set_range(byte, 0, 3, 1) == 0x58)
  CHECK(apint_get_bit(byte, 6) == 1 && apint_get_bit(byte, 5) == 0 && apint_set_bit(byte, 7, 1) == 0xdf)
  CHECK(apint_get_range(from_literal, 127, 120) == 0xff)

  char text[] = "-5";
  CHECK(from_literal == -0x123456789abcdefLL && apint_vstring2bits_hex(text, 128) == -5)
  CHECK(apint_string2bits("42", 8) == 42 && apint_string2bits_oct("40", 8) == 32)
  CHECK_TEXT("FFFFFFFFFFFFFFFFFEDCBA9876543211", apint_fprint(file, from_literal, 16))
  CHECK_TEXT("-81985529216486895", apint_fprint(file, from_literal, 10))
  CHECK_TEXT("01011111", apint_fprint(file, byte, 2))

  uint164 wide = 0x123456789ABCDEFULL;
  CHECK_TEXT("-1985229329 -12817 2309737967 123456789abcdef", fprintf(file, "%d %hd %u %lx", wide, wide, wide, wide))
  CHECK_TEXT("-3 é", fprintf(file, "%d é", (int3)5))
}

int main(void) {
  promotions();
  assignments();
  one_signed_bit();
  functions();
  CHECK(__builtin_LINE() == __LINE__)
  printf("%d failures\n", failures);
  return failures != 0;
}
