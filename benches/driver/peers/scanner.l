/* The template of a flex scanner: default tables, reading the text in place. */

%option noyywrap nounput noinput never-interactive

%{
@KINDS@

#define yyterminate() return End
%}

%%
@LITERALS@
@PATTERNS@
[\xC0-\xFF][\x80-\xBF]*  { return Error; }
.                        { return Error; }
%%

struct scanner {
    const char *text, *start, *cursor;
    size_t payload;
};

static struct scanner open_scanner(unsigned char *text, size_t length) {
    char *buffer = (char *)text;
    yylex_destroy();
    yy_scan_buffer(buffer, length + 2);
    return (struct scanner){buffer, buffer, buffer};
}

static inline int next_token(struct scanner *s) {
    int kind = yylex();
    s->start = yytext;
    s->cursor = yytext + yyleng;
    return kind;
}

@CONSUMER@
