// The end of the generated bench. Each of `rows` holds three operands and a result, in hexadecimal.

#include <stdio.h>

static word word_of(const char *digits) {
  word value = 0;
  for (; *digits; digits++) {
    value = value << 4 | word(*digits <= '9' ? *digits - '0' : *digits - 'a' + 10);
  }
  return value;
}

int main() {
  static word in[3 * case_count];
  static word out[case_count];
  const int vector_count = sizeof rows / sizeof rows[0] / case_count;
  int mismatches = 0;
  for (int vector = 0; vector < vector_count; vector++) {
    for (int index = 0; index < 3 * case_count; index++) {
      in[index] = word_of(rows[vector * case_count + index / 3][index % 3]);
    }
    expressions(in, out);
    for (int index = 0; index < case_count; index++) {
      if (out[index] != word_of(rows[vector * case_count + index][3])) {
        mismatches++;
        printf("mismatch %d %d ", index, vector);
        for (int shift = word::width - 64; shift >= 0; shift -= 64) {
          printf("%016llx", (unsigned long long)word(out[index] >> shift).to_uint64());
        }
        printf("\n");
      }
    }
  }
  printf("%d results, %d mismatches\n", vector_count * case_count, mismatches);
  return mismatches != 0;
}
