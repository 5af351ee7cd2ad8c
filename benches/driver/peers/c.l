    /* The patterns of examples/grammars/c.rs. */
[ \t\r\n\v\f]+                         { }
\\\r?\n                                { }
"//"[^\n]*                             { }
"/*"[^*]*\*+([^*/][^*]*\*+)*"/"        { }
[A-Za-z_][A-Za-z0-9_]*                 { return Ident; }
\.?[0-9]([0-9A-Za-z_.]|[eEpP][+-])*    { return Number; }
\"([^"\\\n]|\\(.|\n))*\"               { return Str; }
'([^'\\\n]|\\.)+'                      { return Char; }

    /* An error covers all that could still have become a token. */
\"([^"\\\n]|\\(.|\n))*\\?              { return Error; }
'([^'\\\n]|\\.)*\\?                    { return Error; }
\\\r                                   { return Error; }
