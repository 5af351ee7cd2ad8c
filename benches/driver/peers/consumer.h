/* The measuring loops of a C scanner: the same as `harness/src/consumer.rs`.
 *
 * Include it after defining `struct scanner` (with `text`, `start`, `cursor` and `payload`),
 * `open_scanner` and `next_token`. Two NUL bytes follow the text. */

#include <stdint.h>

#define EXPORT __attribute__((visibility("default")))

struct token {
    uint64_t kind, payload;
    size_t start, end;
};

EXPORT uint64_t checksum(unsigned char *text, size_t length) {
    struct scanner s = open_scanner(text, length);
    uint64_t sum = 0;
    for (int kind; (kind = next_token(&s)) != End;) {
        uint64_t start = s.start - s.text, end = s.cursor - s.text;
        sum = (sum << 5 | sum >> 59) + (kind ^ s.payload ^ start << 12 ^ end << 36);
    }
    return sum;
}

/* `out` has room for `length` tokens. Returns how many there are. */
EXPORT size_t tokens(unsigned char *text, size_t length, struct token *out) {
    struct scanner s = open_scanner(text, length);
    size_t count = 0;
    for (int kind; (kind = next_token(&s)) != End;) {
        out[count++] = (struct token){kind, s.payload, s.start - s.text, s.cursor - s.text};
    }
    return count;
}
