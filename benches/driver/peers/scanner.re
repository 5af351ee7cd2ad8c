/* The template of every re2c scanner. A NUL ends the input, so there is no bounds check. */

#include <stddef.h>

#define PART(start, end) ((size_t)((end) - (start)) + 1)

@KINDS@

struct scanner {
    const unsigned char *text, *start, *cursor;
    size_t payload;
};

static struct scanner open_scanner(unsigned char *text, size_t length) {
    return (struct scanner){text, text, text};
}

static inline __attribute__((always_inline)) int next_token(struct scanner *s) {
    const unsigned char *marker, *a, *b, *c;
    /*!stags:re2c format = "const unsigned char *@@;"; */
    s->payload = 0;
    for (;;) {
        s->start = s->cursor;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = "s->cursor";
        re2c:define:YYMARKER = "marker";
        re2c:yyfill:enable = 0;

@LITERALS@
@PATTERNS@
        [\x00]                    { return End; }
        [\xC0-\xFF] [\x80-\xBF]*  { return Error; }
        *                         { return Error; }
        */
    }
}

@CONSUMER@
