// One beat of an AXI4-Stream with its side channels. The members' names give the ports theirs.
// A side channel of width zero is left out of the struct, and so has no port.

#ifndef HLSH_AP_AXI_SDATA_H
#define HLSH_AP_AXI_SDATA_H

#include "ap_int.h"

namespace hlsh {

/// Takes the place of a side channel of width zero: it reads as zero and ignores what is written.
struct absent_channel {
  template <class Value> HLSH_INLINE void operator=(const Value &) const {}
  HLSH_INLINE operator int() const { return 0; }
};

template <class Data> struct axis_data_width : std::integral_constant<int, 8 * sizeof(Data)> {};
template <int Width> struct axis_data_width<ap_int<Width>> : std::integral_constant<int, Width> {};
template <int Width> struct axis_data_width<ap_uint<Width>> : std::integral_constant<int, Width> {};
template <int Width, int Whole, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>
struct axis_data_width<ap_fixed<Width, Whole, Rounding, Overflow, SaturationBits>>
    : std::integral_constant<int, Width> {};
template <int Width, int Whole, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>
struct axis_data_width<ap_ufixed<Width, Whole, Rounding, Overflow, SaturationBits>>
    : std::integral_constant<int, Width> {};

} // namespace hlsh

#define HLSH_AXIS_CHANNEL_true(width, name) ap_uint<width> name
#define HLSH_AXIS_CHANNEL_false(width, name) static constexpr hlsh::absent_channel name = {}

#define HLSH_AXIS_ACCESSORS(Type, name)                                                                      \
  HLSH_INLINE Type get_##name() const { return name; }                                                       \
  HLSH_INLINE void set_##name(const Type &value) { name = value; }

// One definition for each choice of side channels keeps the members in one flat struct, in their usual order.
#define HLSH_AXIS(has_user, has_id, has_dest)                                                                \
  template <class Data, int UserWidth, int IdWidth, int DestWidth>                                           \
  struct axis<Data, UserWidth, IdWidth, DestWidth, has_user, has_id, has_dest> {                             \
    typedef ap_uint<(hlsh::axis_data_width<Data>::value + 7) / 8> byte_mask;                                 \
                                                                                                             \
    Data data;                                                                                               \
    byte_mask keep;                                                                                          \
    byte_mask strb;                                                                                          \
    HLSH_AXIS_CHANNEL_##has_user(UserWidth, user);                                                           \
    ap_uint<1> last;                                                                                         \
    HLSH_AXIS_CHANNEL_##has_id(IdWidth, id);                                                                 \
    HLSH_AXIS_CHANNEL_##has_dest(DestWidth, dest);                                                           \
                                                                                                             \
    HLSH_AXIS_ACCESSORS(Data, data)                                                                          \
    HLSH_AXIS_ACCESSORS(byte_mask, keep)                                                                     \
    HLSH_AXIS_ACCESSORS(byte_mask, strb)                                                                     \
    HLSH_AXIS_ACCESSORS(ap_uint<1>, last)                                                                    \
    HLSH_INLINE void keep_all() { keep = -1; }                                                               \
  };                                                                                                         \
  HLSH_AXIS_DEFINITION_##has_user(has_user, has_id, has_dest, user)                                          \
      HLSH_AXIS_DEFINITION_##has_id(has_user, has_id, has_dest, id)                                          \
          HLSH_AXIS_DEFINITION_##has_dest(has_user, has_id, has_dest, dest)

#define HLSH_AXIS_DEFINITION_true(has_user, has_id, has_dest, name)
#define HLSH_AXIS_DEFINITION_false(has_user, has_id, has_dest, name)                                         \
  template <class Data, int UserWidth, int IdWidth, int DestWidth>                                           \
  constexpr hlsh::absent_channel                                                                             \
      axis<Data, UserWidth, IdWidth, DestWidth, has_user, has_id, has_dest>::name;

namespace hls {

template <class Data, int UserWidth = 0, int IdWidth = 0, int DestWidth = 0, bool HasUser = (UserWidth > 0),
          bool HasId = (IdWidth > 0), bool HasDest = (DestWidth > 0)>
struct axis;

HLSH_AXIS(false, false, false)
HLSH_AXIS(false, false, true)
HLSH_AXIS(false, true, false)
HLSH_AXIS(false, true, true)
HLSH_AXIS(true, false, false)
HLSH_AXIS(true, false, true)
HLSH_AXIS(true, true, false)
HLSH_AXIS(true, true, true)

} // namespace hls

/// The beat of a QDMA stream, which has no side channels but these.
template <int DataWidth, int UserWidth, int IdWidth, int DestWidth> struct qdma_axis {
  static_assert(UserWidth == 0 && IdWidth == 0 && DestWidth == 0,
                "The last three widths of a qdma_axis must be 0.");
  typedef ap_uint<(DataWidth + 7) / 8> byte_mask;

  ap_uint<DataWidth> data;
  byte_mask keep;
  ap_uint<1> last;

  HLSH_AXIS_ACCESSORS(ap_uint<DataWidth>, data)
  HLSH_AXIS_ACCESSORS(byte_mask, keep)
  HLSH_AXIS_ACCESSORS(ap_uint<1>, last)
  HLSH_INLINE void keep_all() { keep = -1; }
};

#undef HLSH_AXIS
#undef HLSH_AXIS_ACCESSORS
#undef HLSH_AXIS_CHANNEL_true
#undef HLSH_AXIS_CHANNEL_false
#undef HLSH_AXIS_DEFINITION_true
#undef HLSH_AXIS_DEFINITION_false

template <int DataWidth, int UserWidth, int IdWidth, int DestWidth>
using ap_axis = hls::axis<ap_int<DataWidth>, UserWidth, IdWidth, DestWidth>;

template <int DataWidth, int UserWidth, int IdWidth, int DestWidth>
using ap_axiu = hls::axis<ap_uint<DataWidth>, UserWidth, IdWidth, DestWidth>;

#endif
