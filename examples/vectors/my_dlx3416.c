/* A Siemens 3416's logic, for the vectors of: hdlx export vectors --part DLG3416 -o hdlx_vectors.h
   Its 18 pins need a uint32_t. */
#include <string.h>

#include "hdlx_vectors.h"

#define HIGH_TO_WRITE (HDLX_BIT_CE1 | HDLX_BIT_CE2)
#define LOW_TO_WRITE (HDLX_BIT_WR | HDLX_BIT_CE3 | HDLX_BIT_CE4)

typedef struct {
  uint8_t characters[4], cursors[4];
  uint32_t pins;
} display;

static void step(void *context, uint64_t time_ns, uint32_t pins) {
  display *self = context;
  int address = pins / HDLX_BIT_A0 & 3;
  (void)time_ns;
  self->pins = pins;
  if (!(pins & HDLX_BIT_CLR)) {
    memset(self->characters, 0x20, 4);
    memset(self->cursors, 0, 4);
  } else if ((pins & (HIGH_TO_WRITE | LOW_TO_WRITE)) == HIGH_TO_WRITE) {
    if (pins & HDLX_BIT_CU) self->characters[address] = pins & 0x7f;
    else self->cursors[address] = pins & HDLX_BIT_D0;
  }
}

static void show(void *context, hdlx_shown *shown) {
  const display *self = context;
  int level = self->pins & HDLX_BIT_BL ? 1000 : 0;
  for (int column = 0; column < 4; column++) {
    shown->codes[column] = self->characters[3 - column];
    shown->cursors[column] = self->pins & HDLX_BIT_CUE && self->cursors[3 - column];
    shown->levels[column] = shown->cursors[column] ? level / 2 : level;
  }
}

int main(void) {
  static display mine;
  int failures = hdlx_run_vectors(&mine, step, show);
  printf("%d of %d vectors fail\n", failures, HDLX_VECTOR_COUNT);
  return failures > 0;
}
