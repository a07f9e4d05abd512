// The lines of a raw string are data, whatever they look like, and the loops after it keep their labels.
// tcl: set_directive_unroll -factor 2 top/letters
// figures: letters.trips = 4
static const char plain[] = R"(a
#define X 1
b)";
static const char prefixed[] = u8R"x(" {
#pragma HLS pipeline
)x";

int top(int from) {
  int sum = sizeof plain + sizeof prefixed;
letters:
  for (int i = 0; i < 8; i++) sum += plain[from + i];
  return sum;
}

int main() { return top(1) == 0; }
