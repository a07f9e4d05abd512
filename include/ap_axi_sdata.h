// One beat of an AXI4-Stream with its side channels. The members' names give the ports theirs.
// A side channel of width zero, or one that is not enabled, takes no room in the struct and has no port.

#ifndef HLSH_AP_AXI_SDATA_H
#define HLSH_AP_AXI_SDATA_H

#include "ap_int.h"

#define AXIS_DISABLE_ALL 0x00
#define AXIS_ENABLE_DATA 0x01
#define AXIS_ENABLE_DEST 0x02
#define AXIS_ENABLE_ID 0x04
#define AXIS_ENABLE_KEEP 0x08
#define AXIS_ENABLE_LAST 0x10
#define AXIS_ENABLE_STRB 0x20
#define AXIS_ENABLE_USER 0x40
#define AXIS_ENABLE_ALL 0x7f

namespace hlsh {

constexpr unsigned usual_axis_signals = AXIS_ENABLE_KEEP | AXIS_ENABLE_STRB | AXIS_ENABLE_LAST;

/// Takes the place of a side channel that is left out: it reads as zero and ignores what is written.
/// Members of one empty type cannot share an address, so each has a type of its own.
template <unsigned Signal = 0> struct absent_channel {
  template <class Value> HLSH_INLINE void operator=(const Value &) const {}
  HLSH_INLINE operator int() const { return 0; }
};

template <unsigned Signal, int Width>
using axis_channel =
    typename std::conditional<Width != 0, ap_uint<Width ? Width : 1>, absent_channel<Signal>>::type;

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
#define HLSH_AXIS_CHANNEL_false(width, name) static constexpr hlsh::absent_channel<> name = {}

#define HLSH_AXIS_ACCESSORS(Type, name)                                                                      \
  HLSH_INLINE Type get_##name() const { return Type(name); }                                                 \
  HLSH_INLINE void set_##name(const Type &value) { name = value; }

#define HLSH_AXIS_METHODS                                                                                    \
  HLSH_AXIS_ACCESSORS(Data, data)                                                                            \
  HLSH_AXIS_ACCESSORS(byte_mask, keep)                                                                       \
  HLSH_AXIS_ACCESSORS(byte_mask, strb)                                                                       \
  HLSH_AXIS_ACCESSORS(ap_uint<UserWidth ? UserWidth : 1>, user)                                              \
  HLSH_AXIS_ACCESSORS(ap_uint<1>, last)                                                                      \
  HLSH_AXIS_ACCESSORS(ap_uint<IdWidth ? IdWidth : 1>, id)                                                    \
  HLSH_AXIS_ACCESSORS(ap_uint<DestWidth ? DestWidth : 1>, dest)                                              \
  HLSH_INLINE void keep_all() { keep = -1; }

// With the usual signals, a side channel of width zero is no member, and has no place in a braced
// initialiser.
#define HLSH_AXIS(has_user, has_id, has_dest)                                                                \
  template <class Data, int UserWidth, int IdWidth, int DestWidth>                                           \
  struct axis<Data, UserWidth, IdWidth, DestWidth, hlsh::usual_axis_signals, false, has_user, has_id,        \
              has_dest> {                                                                                    \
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
    HLSH_AXIS_METHODS                                                                                        \
  };                                                                                                         \
  HLSH_AXIS_DEFINITION_##has_user(has_user, has_id, has_dest, user)                                          \
      HLSH_AXIS_DEFINITION_##has_id(has_user, has_id, has_dest, id)                                          \
          HLSH_AXIS_DEFINITION_##has_dest(has_user, has_id, has_dest, dest)

#define HLSH_AXIS_DEFINITION_true(has_user, has_id, has_dest, name)
#define HLSH_AXIS_DEFINITION_false(has_user, has_id, has_dest, name)                                         \
  template <class Data, int UserWidth, int IdWidth, int DestWidth>                                           \
  constexpr hlsh::absent_channel<> axis<Data, UserWidth, IdWidth, DestWidth, hlsh::usual_axis_signals,       \
                                        false, has_user, has_id, has_dest>::name;

namespace hls {

template <class Data, int UserWidth = 0, int IdWidth = 0, int DestWidth = 0,
          unsigned Signals = hlsh::usual_axis_signals, bool IsStrict = false, bool HasUser = (UserWidth > 0),
          bool HasId = (IdWidth > 0), bool HasDest = (DestWidth > 0)>
struct axis {
  static_assert(
      !IsStrict || (Signals & (AXIS_ENABLE_DATA | AXIS_ENABLE_USER | AXIS_ENABLE_ID | AXIS_ENABLE_DEST)) ==
                       (AXIS_ENABLE_DATA | HasUser * AXIS_ENABLE_USER | HasId * AXIS_ENABLE_ID |
                        HasDest * AXIS_ENABLE_DEST),
      "A strict hls::axis must enable its data, and just those of user, id and dest that have a width.");

  static constexpr int bytes = (hlsh::axis_data_width<Data>::value + 7) / 8;
  typedef ap_uint<bytes> byte_mask;

  Data data;
  [[no_unique_address]] hlsh::axis_channel<AXIS_ENABLE_KEEP, Signals & AXIS_ENABLE_KEEP ? bytes : 0> keep;
  [[no_unique_address]] hlsh::axis_channel<AXIS_ENABLE_STRB, Signals & AXIS_ENABLE_STRB ? bytes : 0> strb;
  [[no_unique_address]] hlsh::axis_channel<AXIS_ENABLE_USER, UserWidth> user;
  [[no_unique_address]] hlsh::axis_channel<AXIS_ENABLE_LAST, Signals & AXIS_ENABLE_LAST ? 1 : 0> last;
  [[no_unique_address]] hlsh::axis_channel<AXIS_ENABLE_ID, IdWidth> id;
  [[no_unique_address]] hlsh::axis_channel<AXIS_ENABLE_DEST, DestWidth> dest;

  HLSH_AXIS_METHODS
};

template <class Data, unsigned Signals = AXIS_ENABLE_DATA, bool IsStrict = false>
using axis_data = axis<Data, 0, 0, 0, Signals, IsStrict>;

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
#undef HLSH_AXIS_METHODS
#undef HLSH_AXIS_CHANNEL_true
#undef HLSH_AXIS_CHANNEL_false
#undef HLSH_AXIS_DEFINITION_true
#undef HLSH_AXIS_DEFINITION_false

template <int DataWidth, int UserWidth = 0, int IdWidth = 0, int DestWidth = 0,
          unsigned Signals = hlsh::usual_axis_signals, bool IsStrict = false>
using ap_axis = hls::axis<ap_int<DataWidth>, UserWidth, IdWidth, DestWidth, Signals, IsStrict>;

template <int DataWidth, int UserWidth = 0, int IdWidth = 0, int DestWidth = 0,
          unsigned Signals = hlsh::usual_axis_signals, bool IsStrict = false>
using ap_axiu = hls::axis<ap_uint<DataWidth>, UserWidth, IdWidth, DestWidth, Signals, IsStrict>;

#endif
