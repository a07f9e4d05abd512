// Bare-metal software for the block: it sets the arguments, starts it, takes the interrupt and reads the results.
#include "xparameters.h"
#include "xweigh.h"

#include <stdio.h>

XWeigh_Config XWeigh_ConfigTable[] = {{XPAR_XWEIGH_0_DEVICE_ID, XPAR_XWEIGH_0_S_AXI_CONTROL_BASEADDR}};

static XWeigh block;
static volatile int interrupts;

void on_interrupt(void) {
  printf("interrupt with status %u\n", (unsigned)XWeigh_InterruptGetStatus(&block));
  XWeigh_InterruptClear(&block, 3);
  interrupts++;
}

int program(void) {
  short weights[6] = {1, -2, 3, -4, 5, 30000};
  const XWeigh_Key_v key = {0x00020001, 0x00040003, 0xffff0005};
  char signs[6];
  if (XWeigh_Initialize(&block, 1) != XST_DEVICE_NOT_FOUND || XWeigh_Initialize(&block, 0) != XST_SUCCESS) return 1;
  XWeigh_InterruptEnable(&block, 1);
  XWeigh_InterruptGlobalEnable(&block);
  printf("wrote %u words, and %u past the end\n", (unsigned)XWeigh_Write_weights_Words(&block, 0, (int *)weights, 3),
         (unsigned)XWeigh_Write_weights_Words(&block, 3, (int *)weights, 2));
  XWeigh_Write_weights_Bytes(&block, 4, "\7", 1);
  XWeigh_Set_key_V(&block, key);
  XWeigh_Set_count_i(&block, 41);
  XWeigh_Set_bias(&block, -9);
  XWeigh_Start(&block);
  for (int cycle = 0; cycle < 100; cycle++) wait_for_a_cycle();
  printf("without its bias: idle %u, interrupts %d\n", (unsigned)XWeigh_IsIdle(&block), interrupts);
  XWeigh_Set_bias_vld(&block);
  while (interrupts == 0) wait_for_a_cycle();
  printf("done %u, ready %u\n", (unsigned)XWeigh_IsDone(&block), (unsigned)XWeigh_IsReady(&block));
  printf("sum %lld\n", (long long)XWeigh_Get_return(&block));
  printf("count %u, valid %u", (unsigned)XWeigh_Get_count_o(&block), (unsigned)XWeigh_Get_count_o_vld(&block));
  printf(", then %u\n", (unsigned)XWeigh_Get_count_o_vld(&block));
  XWeigh_Read_signs_Bytes(&block, 0, signs, 6);
  printf("signs %d%d%d%d%d%d\n", signs[0], signs[1], signs[2], signs[3], signs[4], signs[5]);
  return interrupts != 1;
}
