// The patterns of examples/grammars/groups.rs. The payload is that of `shapes::digest`.
[ \t\r\n]+  { continue; }
[a-z]+ @a [=] ["] [^"\x00]* ["] {
    s->payload = PART(s->start, a) << 8 | PART(a + 2, s->cursor - 1) << 16;
    return Attribute;
}
"</" [a-z]+ ">" {
    s->payload = PART(s->start + 2, s->cursor - 1) << 8;
    return Close;
}
[0-9]+ @a ([.] [0-9]+ @b)? (@c [a-z%]+)? {
    s->payload = PART(s->start, a) << 8 | (b ? PART(a + 1, b) << 16 : 0)
        | (c ? PART(c, s->cursor) << 24 : 0);
    return Number;
}
[A-Za-z] [A-Za-z.]* @a [.] [A-Za-z]+ {
    s->payload = PART(s->start, a) << 8 | PART(a + 1, s->cursor) << 16;
    return Path;
}
[A-Za-z_]+                                                    { return Word; }
[^ \t\r\n0-9A-Za-z_\x00\x80-\xFF] | [\xC0-\xFF] [\x80-\xBF]*  { return Other; }
