#ifndef DISPLAY_H
#define DISPLAY_H

void display_init(void);
/* Shows up to four ASCII characters. */
void display_print(const char *text);

#endif
