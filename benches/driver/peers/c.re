// The patterns of examples/grammars/c.rs.
in_string = [^"\\\n\x00] | [\\] [^\x00];
in_char   = [^'\\\n\x00] | [\\] [^\n\x00];

[ \t\r\n\v\f]+                                         { continue; }
[\\] [\r]? [\n]                                        { continue; }
"//" [^\n\x00]*                                        { continue; }
"/*" [^*\x00]* [*]+ ([^*/\x00] [^*\x00]* [*]+)* [/]    { continue; }
[A-Za-z_] [A-Za-z0-9_]*                                { return Ident; }
[.]? [0-9] ([0-9A-Za-z_.] | [eEpP] [+-])*              { return Number; }
["] in_string* ["]                                     { return Str; }
['] in_char+ [']                                       { return Char; }

// An error covers all that could still have become a token.
["] in_string* [\\]? | ['] in_char* [\\]? | [\\] [\r]  { return Error; }
