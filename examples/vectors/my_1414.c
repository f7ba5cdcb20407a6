/* A 1414's logic, for the vectors of: hdlx export vectors --part HPDL-1414 -o hdlx_vectors.h */
#include "hdlx_vectors.h"

static void step(void *context, uint64_t time_ns, uint16_t pins) {
  uint8_t *characters = context;
  (void)time_ns;
  if (!(pins & HDLX_BIT_WR)) characters[pins / HDLX_BIT_A0 & 3] = pins & 0x7f;
}

static void show(void *context, hdlx_shown *shown) {
  const uint8_t *characters = context;
  for (int column = 0; column < 4; column++) {
    shown->codes[column] = characters[3 - column];
    shown->levels[column] = 1000;
  }
}

int main(void) {
  static uint8_t characters[4];
  int failures = hdlx_run_vectors(characters, step, show);
  printf("%d of %d vectors fail\n", failures, HDLX_VECTOR_COUNT);
  return failures > 0;
}
