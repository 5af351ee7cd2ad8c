// The patterns of examples/grammars/sql.rs.
[ \t\r\n\f]+                                             { continue; }
"--" [^\n\x00]*                                          { continue; }
"/*" [^*\x00]* [*]+ ([^*/\x00] [^*\x00]* [*]+)* [/]      { continue; }
[A-Za-z_] [A-Za-z0-9_$]*                                 { return Ident; }
["] ([^"\x00] | ["] ["])* ["]                            { return QuotedIdent; }
['] ([^'\x00] | ['] ['])* [']                            { return Str; }
([0-9]+ ([.] [0-9]*)? | [.] [0-9]+) ([eE] [+-]? [0-9]+)? { return Number; }
[$] [0-9]+                                               { return Param; }
[$] [A-Za-z_]* [$]                                       { return DollarQuote; }

// An error covers all that could still have become a token.
["] [^"\x00]* | ['] [^'\x00]* | [$] [A-Za-z_]+           { return Error; }
