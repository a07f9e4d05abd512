// error: 'board::read_sensor' is called at @call, but none of the design's files defines it.
namespace board {
float read_sensor(int channel);
}

float top(int channel) { return board::read_sensor(channel); } // @call
