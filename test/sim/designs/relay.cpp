#include <hls_stream.h>

struct Sample {
  char tag;
  int value;
};

extern "C" void relay(hls::stream<int> &in, hls::stream<Sample> &out) {
  for (char tag = 0; tag < 2; tag++) {
    out.write({tag, in.read() + 1});
  }
}

// The stream is filled once, and each call takes two of its words.
int main() {
  hls::stream<int> in;
  hls::stream<Sample> out;
  for (int word = 0; word < 601; word++) {
    in.write(3 * word);
  }
  for (int call = 0; call < 300; call++) {
    relay(in, out);
  }
  int errors = in.size() != 1 || in.read() != 1800 || out.size() != 600;
  for (int word = 0; !out.empty(); word++) {
    const Sample sample = out.read();
    errors += sample.tag != word % 2 || sample.value != 3 * word + 1;
  }
  return errors != 0;
}
