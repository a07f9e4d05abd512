// Checks the CRC against well-known values.

#include "crc32.h"

#include <stdio.h>
#include <string.h>

static int is_wrong(const char *text, uint32_t expected) {
  uint8_t message[MAX_LENGTH] = {0};
  memcpy(message, text, strlen(text));
  uint32_t crc = crc32(message, (int)strlen(text));
  printf("%08x for \"%s\"\n", crc, text);
  return crc != expected;
}

int main(void) {
  int errors = is_wrong("", 0);
  errors += is_wrong("123456789", 0xCBF43926u);
  errors += is_wrong("The quick brown fox jumps over the lazy dog", 0x414FA339u);
  return errors;
}
