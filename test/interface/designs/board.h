// What a board support package gives a driver. The test includes this under the package's usual file names.
#pragma once

#include <assert.h>
#include <stddef.h>
#include <stdint.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef uintptr_t UINTPTR;

#define XST_SUCCESS 0
#define XST_DEVICE_NOT_FOUND 2
#define XIL_COMPONENT_IS_READY 0x11111111
#define Xil_AssertVoid assert
#define Xil_AssertNonvoid assert

#define XPAR_XWEIGH_NUM_INSTANCES 1
#define XPAR_XWEIGH_0_DEVICE_ID 0
#define XPAR_XWEIGH_0_S_AXI_CONTROL_BASEADDR 0x43c00000

void Xil_Out32(UINTPTR address, u32 data);
u32 Xil_In32(UINTPTR address);
void wait_for_a_cycle(void);
