/* log.h: lines for standard error, which systemd sends to the journal. */
#pragma once

/* Control characters are replaced, so that nobody's text can forge a line. After a burst,
 * one line a second is written, and says how many were not. */
__attribute__((format(printf, 1, 2))) void log_line(const char *format, ...);
