// The determinant of a 3 x 3 matrix of small numbers. A limit on multipliers trades cycles for DSPs.

int allocation(short a, short b, short c, short d, short e, short f, short g, short h, short i) {
  return a * (short)(e * i - f * h) - b * (short)(d * i - f * g) + c * (short)(d * h - e * g);
}
