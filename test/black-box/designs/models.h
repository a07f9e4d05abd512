#include <hls_stream.h>
#include <stdint.h>

typedef hls::stream<uint8_t> Bytes;

uint16_t mix(uint16_t a, const uint16_t &b, uint16_t *gap);
uint16_t swap_bytes(uint16_t word);
void drain(Bytes &in, Bytes &out, uint8_t words[3], unsigned &total);
