// The CRC of Ethernet and zip, over a message whose length is known only at run time.

#include "crc32.h"

static uint32_t add_byte(uint32_t crc, uint8_t byte) {
  crc ^= byte;
bits:
  for (int bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xEDB88320u : 0);
  return crc;
}

uint32_t crc32(const uint8_t message[MAX_LENGTH], int length) {
  uint32_t crc = 0xFFFFFFFFu;
bytes:
  for (int i = 0; i < length; i++) crc = add_byte(crc, message[i]);
  return ~crc;
}
