/* Runs the scanner that flex generated on standard input, and prints one line for each token:
   its number, its start and its end. */

#include "scanner.c"

int main(void) {
    static char input[1 << 16];
    size_t length = fread(input, 1, sizeof input, stdin);
    if (!feof(stdin)) {
        fputs("the input could not be read whole\n", stderr);
        return 1;
    }
    const char *base = yy_scan_bytes(input, (int)length)->yy_ch_buf;
    for (int token; (token = yylex()) != 0;) {
        /* yytext and yyleng have no meaning in an <<EOF>> rule. */
        size_t start = token == UNCLOSED ? length : (size_t)(yytext - base);
        size_t end = token == UNCLOSED ? length : start + (size_t)yyleng;
        printf("%d %zu %zu\n", token, start, end);
    }
    return 0;
}
