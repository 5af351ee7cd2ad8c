// The patterns of examples/grammars/json.rs.
hex       = [0-9a-fA-F];
in_string = [^"\\\x00-\x1F] | [\\] (["\\/bfnrt] | [u] hex{4});

[ \t\r\n]+                                                    { continue; }
["] in_string* ["]                                            { return Str; }
[-]? ([0] | [1-9] [0-9]*) ([.] [0-9]+)? ([eE] [+-]? [0-9]+)?  { return Number; }

// An error covers all that could still have become a token.
["] in_string* ([\\] ([u] hex{0,3})?)?                        { return Error; }
"tr" [u]? | "fa" ([l] [s]?)? | "nu" [l]?                      { return Error; }
