// Blends two pixels. Products this small can be had in LUTs, which leaves the DSPs for other work.

unsigned char operator_core(unsigned char front, unsigned char back, unsigned char opacity) {
  int mixed = front * opacity + back * (unsigned char)~opacity;
  return (unsigned char)(mixed >> 8);
}
