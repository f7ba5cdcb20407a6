/* A driver for one HDLx-2416 on the STM32 HAL. Nothing in it knows about the host. */
#include "display.h"
#include "main.h"

#define SETUP_NS 10
#define PULSE_NS 75
#define HOLD_NS 40

static void put(GPIO_TypeDef *port, uint16_t pins, uint16_t levels) {
  if (pins & levels) HAL_GPIO_WritePin(port, pins & levels, GPIO_PIN_SET);
  if (pins & ~levels) HAL_GPIO_WritePin(port, pins & ~levels, GPIO_PIN_RESET);
}

static void write_digit(uint8_t digit, uint8_t code) {
  put(CONTROL_GPIO_Port, A0_Pin | A1_Pin, digit);
  put(DATA_GPIO_Port, DATA_Pins, code);
  delay_ns(SETUP_NS);
  HAL_GPIO_WritePin(CONTROL_GPIO_Port, WR_Pin, GPIO_PIN_RESET);
  delay_ns(PULSE_NS);
  HAL_GPIO_WritePin(CONTROL_GPIO_Port, WR_Pin, GPIO_PIN_SET);
  delay_ns(HOLD_NS);
}

void display_init(void) {
  HAL_GPIO_WritePin(CONTROL_GPIO_Port, WR_Pin | CLR_Pin, GPIO_PIN_SET);
  HAL_GPIO_WritePin(CONTROL_GPIO_Port, CLR_Pin, GPIO_PIN_RESET);
  HAL_Delay(1);
  HAL_GPIO_WritePin(CONTROL_GPIO_Port, CLR_Pin, GPIO_PIN_SET);
  HAL_Delay(1);
}

void display_print(const char *text) {
  /* Digit 3 is the leftmost. */
  for (int digit = 3; digit >= 0; digit--) write_digit(digit, *text ? *text++ : ' ');
}
