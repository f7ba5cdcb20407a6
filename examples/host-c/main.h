/* A stand-in for the main.h that STM32CubeMX writes, with only what the driver uses. */
#ifndef MAIN_H
#define MAIN_H

#include <stdint.h>

typedef struct { const char *names[16]; } GPIO_TypeDef;
typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;

extern GPIO_TypeDef host_ports[];
#define GPIOA (&host_ports[0])
#define GPIOB (&host_ports[1])

/* D0 to D6 are PA0 to PA6. CE1 and CE2 are tied low, as is CUE; CU and BL are tied high. */
#define DATA_GPIO_Port GPIOA
#define DATA_Pins 0x007F
#define CONTROL_GPIO_Port GPIOB
#define A0_Pin 0x0001
#define A1_Pin 0x0002
#define WR_Pin 0x0004
#define CLR_Pin 0x0008

void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state);
void HAL_Delay(uint32_t ms);
/* The HAL has no short delay; on the processor this is your own, from a timer. */
void delay_ns(uint32_t ns);

#endif
