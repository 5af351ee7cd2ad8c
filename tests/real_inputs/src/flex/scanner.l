%option noyywrap stack
%s ASM
%x COMMENT

%{
enum { ASM_START = 1, ASM_END, REGISTER, DIRECTIVE, KEYWORD, CALL, NAME,
       INT, FLOAT, STRING, OPERATOR, CONTINUATION, UNCLOSED, OTHER };
%}

DIGIT  [0-9]
ID     [[:alpha:]_][[:alnum:]_]*
UTF8   [\300-\377][\200-\277]+

%%

[ \t\r\n]+              ;
"//".*                  ;
<*>"/*"                 { yy_push_state(COMMENT); }
<COMMENT>"*/"           { yy_pop_state(); }
<COMMENT>.|\n           ;

<INITIAL>"asm"          { BEGIN(ASM); return ASM_START; }
<ASM>"end"              { BEGIN(INITIAL); return ASM_END; }
<ASM>"%"{ID}            { return REGISTER; }
^"#"{ID}                { return DIRECTIVE; }
"if"|"else"             { return KEYWORD; }
{ID}/"("                { if (!strcmp(yytext, "if")) REJECT; return CALL; }
{ID}                    { return NAME; }
{DIGIT}+                { return INT; }
{DIGIT}+".."            { yyless(yyleng - 2); return INT; }
{DIGIT}+"."{DIGIT}*     { return FLOAT; }
\"([^"\\\n]|\\.)*\"     { return STRING; }
"=="|".."|\<|[-+*/%=()] { return OPERATOR; }
\\$                     { return CONTINUATION; }
<COMMENT><<EOF>>        { yy_pop_state(); return UNCLOSED; }
.|{UTF8}                { return OTHER; }
