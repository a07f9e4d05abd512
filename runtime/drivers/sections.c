// The parts from which a driver's functions are put together. Each follows a line that names it, and is
// used once for each bundle or argument that it suits.

// SECTION control

#define READ_CONTROL(Register) XTop_ReadReg(InstancePtr->Bundle_BaseAddress, XTOP_BUNDLE_ADDR_##Register)
#define WRITE_CONTROL(Register, Data)                                                                        \
  XTop_WriteReg(InstancePtr->Bundle_BaseAddress, XTOP_BUNDLE_ADDR_##Register, Data)

enum { START = 0x01, DONE = 0x02, IDLE = 0x04, CONTINUE = 0x10, AUTO_RESTART = 0x80 };

void XTop_Start(XTop *InstancePtr) {
  CHECK_VOID(InstancePtr);
  WRITE_CONTROL(AP_CTRL, (READ_CONTROL(AP_CTRL) & AUTO_RESTART) | START);
}

u32 XTop_IsDone(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return (READ_CONTROL(AP_CTRL) & DONE) != 0;
}

u32 XTop_IsIdle(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return (READ_CONTROL(AP_CTRL) & IDLE) != 0;
}

// The block can take another call once it has cleared the last one's start.
u32 XTop_IsReady(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return (READ_CONTROL(AP_CTRL) & START) == 0;
}

void XTop_EnableAutoRestart(XTop *InstancePtr) {
  CHECK_VOID(InstancePtr);
  WRITE_CONTROL(AP_CTRL, AUTO_RESTART);
}

void XTop_DisableAutoRestart(XTop *InstancePtr) {
  CHECK_VOID(InstancePtr);
  WRITE_CONTROL(AP_CTRL, 0);
}

void XTop_InterruptGlobalEnable(XTop *InstancePtr) {
  CHECK_VOID(InstancePtr);
  WRITE_CONTROL(GIE, 1);
}

void XTop_InterruptGlobalDisable(XTop *InstancePtr) {
  CHECK_VOID(InstancePtr);
  WRITE_CONTROL(GIE, 0);
}

// In a mask, bit 0 stands for ap_done and bit 1 for ap_ready.
void XTop_InterruptEnable(XTop *InstancePtr, u32 Mask) {
  CHECK_VOID(InstancePtr);
  WRITE_CONTROL(IER, READ_CONTROL(IER) | Mask);
}

void XTop_InterruptDisable(XTop *InstancePtr, u32 Mask) {
  CHECK_VOID(InstancePtr);
  WRITE_CONTROL(IER, READ_CONTROL(IER) & ~Mask);
}

// A write toggles, so only the bits that are set are written.
void XTop_InterruptClear(XTop *InstancePtr, u32 Mask) {
  CHECK_VOID(InstancePtr);
  WRITE_CONTROL(ISR, READ_CONTROL(ISR) & Mask);
}

u32 XTop_InterruptGetEnabled(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return READ_CONTROL(IER);
}

u32 XTop_InterruptGetStatus(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return READ_CONTROL(ISR);
}

// SECTION continue

void XTop_Continue(XTop *InstancePtr) {
  CHECK_VOID(InstancePtr);
  WRITE_CONTROL(AP_CTRL, (READ_CONTROL(AP_CTRL) & AUTO_RESTART) | CONTINUE);
}

// SECTION set u32

void XTop_Set_argument(XTop *InstancePtr, u32 Data) {
  CHECK_VOID(InstancePtr);
  XTop_WriteReg(InstancePtr->Bundle_BaseAddress, DATA_ADDRESS, Data);
}

// SECTION get u32

u32 XTop_Get_argument(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return XTop_ReadReg(InstancePtr->Bundle_BaseAddress, DATA_ADDRESS);
}

// SECTION set u64

void XTop_Set_argument(XTop *InstancePtr, u64 Data) {
  CHECK_VOID(InstancePtr);
  XTop_WriteReg(InstancePtr->Bundle_BaseAddress, DATA_ADDRESS, Data);
  XTop_WriteReg(InstancePtr->Bundle_BaseAddress, DATA_ADDRESS + 4, Data >> 32);
}

// SECTION get u64

u64 XTop_Get_argument(XTop *InstancePtr) {
  u64 Low;
  CHECK(InstancePtr);
  Low = XTop_ReadReg(InstancePtr->Bundle_BaseAddress, DATA_ADDRESS);
  return Low | (u64)XTop_ReadReg(InstancePtr->Bundle_BaseAddress, DATA_ADDRESS + 4) << 32;
}

// SECTION type wide

typedef struct {
  u32 word_NUMBER;
} XTop_Argument;

// SECTION set wide

void XTop_Set_argument(XTop *InstancePtr, XTop_Argument Data) {
  CHECK_VOID(InstancePtr);
  XTop_WriteReg(InstancePtr->Bundle_BaseAddress, DATA_ADDRESS + 4 * NUMBER, Data.word_NUMBER);
}

// SECTION get wide

XTop_Argument XTop_Get_argument(XTop *InstancePtr) {
  XTop_Argument Data;
  Data.word_NUMBER = XTop_ReadReg(InstancePtr->Bundle_BaseAddress, DATA_ADDRESS + 4 * NUMBER);
  return Data;
}

// SECTION set valid

void XTop_Set_argument_vld(XTop *InstancePtr) {
  CHECK_VOID(InstancePtr);
  XTop_WriteReg(InstancePtr->Bundle_BaseAddress, XTOP_BUNDLE_ADDR_ARGUMENT_CTRL, 1);
}

// SECTION get valid

u32 XTop_Get_argument_vld(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return XTop_ReadReg(InstancePtr->Bundle_BaseAddress, XTOP_BUNDLE_ADDR_ARGUMENT_CTRL) & 1;
}

// SECTION set acknowledge

void XTop_Set_argument_ack(XTop *InstancePtr) {
  CHECK_VOID(InstancePtr);
  XTop_WriteReg(InstancePtr->Bundle_BaseAddress, XTOP_BUNDLE_ADDR_ARGUMENT_CTRL, 2);
}

// SECTION get acknowledge

u32 XTop_Get_argument_ack(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return XTop_ReadReg(InstancePtr->Bundle_BaseAddress, XTOP_BUNDLE_ADDR_ARGUMENT_CTRL) >> 1 & 1;
}

// SECTION arrays

// Each of these moves nothing, and gives 0, unless all that is asked for lies within the array's bytes.
static int lies_within(u32 Bytes, int Size, int Offset, int Length) {
  return Offset >= 0 && Length >= 0 && (u64)Offset + (u64)Length <= Bytes / Size;
}

static u32 write_words(UINTPTR Start, u32 Bytes, int Offset, const int *Data, int Length) {
  int At;
  for (At = 0; At < Length && lies_within(Bytes, 4, Offset, Length); At++) {
    XTop_WriteReg(Start, 4 * (Offset + At), Data[At]);
  }
  return At;
}

static u32 read_words(UINTPTR Start, u32 Bytes, int Offset, int *Data, int Length) {
  int At;
  for (At = 0; At < Length && lies_within(Bytes, 4, Offset, Length); At++) {
    Data[At] = (int)XTop_ReadReg(Start, 4 * (Offset + At));
  }
  return At;
}

static u32 write_bytes(UINTPTR Start, u32 Bytes, int Offset, const char *Data, int Length) {
  int At;
  for (At = 0; At < Length && lies_within(Bytes, 1, Offset, Length); At++) {
    const int Word = (Offset + At) & ~3, Shift = 8 * ((Offset + At) & 3);
    XTop_WriteReg(Start, Word,
                  (XTop_ReadReg(Start, Word) & ~((u32)0xff << Shift)) | (u32)(u8)Data[At] << Shift);
  }
  return At;
}

static u32 read_bytes(UINTPTR Start, u32 Bytes, int Offset, char *Data, int Length) {
  int At;
  for (At = 0; At < Length && lies_within(Bytes, 1, Offset, Length); At++) {
    Data[At] = (char)(XTop_ReadReg(Start, (Offset + At) & ~3) >> 8 * ((Offset + At) & 3));
  }
  return At;
}

// SECTION array

UINTPTR XTop_Get_argument_BaseAddress(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return InstancePtr->Bundle_BaseAddress + XTOP_BUNDLE_ADDR_ARGUMENT_BASE;
}

UINTPTR XTop_Get_argument_HighAddress(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return InstancePtr->Bundle_BaseAddress + XTOP_BUNDLE_ADDR_ARGUMENT_HIGH;
}

u32 XTop_Get_argument_TotalBytes(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return XTOP_BUNDLE_ADDR_ARGUMENT_HIGH - XTOP_BUNDLE_ADDR_ARGUMENT_BASE + 1;
}

u32 XTop_Get_argument_BitWidth(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return XTOP_BUNDLE_WIDTH_ARGUMENT;
}

u32 XTop_Get_argument_Depth(XTop *InstancePtr) {
  CHECK(InstancePtr);
  return XTOP_BUNDLE_DEPTH_ARGUMENT;
}

u32 XTop_Write_argument_Words(XTop *InstancePtr, int offset, int *data, int length) {
  const UINTPTR Start = XTop_Get_argument_BaseAddress(InstancePtr);
  return write_words(Start, XTop_Get_argument_TotalBytes(InstancePtr), offset, data, length);
}

u32 XTop_Read_argument_Words(XTop *InstancePtr, int offset, int *data, int length) {
  const UINTPTR Start = XTop_Get_argument_BaseAddress(InstancePtr);
  return read_words(Start, XTop_Get_argument_TotalBytes(InstancePtr), offset, data, length);
}

u32 XTop_Write_argument_Bytes(XTop *InstancePtr, int offset, char *data, int length) {
  const UINTPTR Start = XTop_Get_argument_BaseAddress(InstancePtr);
  return write_bytes(Start, XTop_Get_argument_TotalBytes(InstancePtr), offset, data, length);
}

u32 XTop_Read_argument_Bytes(XTop *InstancePtr, int offset, char *data, int length) {
  const UINTPTR Start = XTop_Get_argument_BaseAddress(InstancePtr);
  return read_bytes(Start, XTop_Get_argument_TotalBytes(InstancePtr), offset, data, length);
}
