#ifndef CRC32_H
#define CRC32_H

#include <stdint.h>

#define MAX_LENGTH 64

uint32_t crc32(const uint8_t message[MAX_LENGTH], int length);

#endif
