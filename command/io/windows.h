/* What the two files for Windows share. */
#ifndef TSI_IO_WINDOWS_H
#define TSI_IO_WINDOWS_H

#ifdef _WIN32
#include <windows.h>
#endif
#include <stddef.h>

/* UTF-8 as UTF-16, to be freed; NULL if memory ran out. */
wchar_t *io_widen(const char *text);

/* Gives the console back the code page that it had before it was set to UTF-8. */
void io_restore_console(void);

#endif
