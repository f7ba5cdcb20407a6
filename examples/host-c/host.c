/* Runs the driver on the host, and writes what its pins do as VCD, for `hdlx replay -`. */
#include <stdio.h>

#include "display.h"
#include "main.h"

/* Each port's pins from bit 0, by the display's names for them. */
GPIO_TypeDef host_ports[] = {
  {{"D0", "D1", "D2", "D3", "D4", "D5", "D6"}},
  {{"A0", "A1", "WR", "CLR"}},
};

static unsigned long long now_ns;

void delay_ns(uint32_t ns) { now_ns += ns; }
void HAL_Delay(uint32_t ms) { now_ns += ms * 1000000ULL; }

void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state) {
  /* A call takes 1 ns, so that a pulse with no delay in it is seen, and is too short. */
  printf("#%llu\n", now_ns++);
  for (int bit = 0; bit < 16; bit++) {
    if ((pins >> bit & 1) && port->names[bit]) printf("%d%s\n", state != 0, port->names[bit]);
  }
}

int main(void) {
  puts("$timescale 1ns $end");
  for (size_t port = 0; port < sizeof host_ports / sizeof *host_ports; port++) {
    for (int bit = 0; bit < 16; bit++) {
      const char *name = host_ports[port].names[bit];
      if (name) printf("$var wire 1 %s %s $end\n", name, name);
    }
  }
  puts("$enddefinitions $end");

  display_init();
  display_print("21.5");
  HAL_Delay(20);

  printf("#%llu\n", now_ns);
  return 0;
}
