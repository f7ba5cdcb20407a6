// The baseline for `run`: simavr's ATmega328P, with nothing listening. Takes a binary and its seconds.
#include <simavr/sim_avr.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  avr_t *avr = avr_make_mcu_by_name("atmega328p");
  avr_init(avr);
  avr->frequency = 16000000;
  FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 2;
  avr->codeend = fread(avr->flash, 1, avr->flashend + 1, file);
  const avr_cycle_count_t end = atof(argv[2]) * avr->frequency;
  while (avr->cycle < end) {
    const int state = avr_run(avr);
    if (state == cpu_Done || state == cpu_Crashed) return 1;
  }
  return 0;
}
