// The tokens, their details, and the mistakes of a grammar.

import assert from "node:assert/strict";
import { readExamples } from "../examples.ts";
import { grammarOf } from "./browser.ts";
import { commandRows, lexgen, scenario } from "./scenario.ts";

const WORDS = grammarOf('#[regex("[a-z]+")] Word,\n#[regex("[0-9]+")] Int,');

scenario("every example has the command's tokens and notes", async (tab) => {
  const examples = readExamples();
  const titles = examples.map(({ title }) => title);
  assert.deepEqual(await tab.page.locator("#menu option").allTextContents(), titles);
  assert.equal(await tab.read("Grammar"), examples[0]?.grammar);
  assert.match(await tab.text("#summary"), / 0 errors/);
  for (const { title, grammar, input } of examples) {
    await tab.choose(title);
    const expected = commandRows(grammar, input);
    assert(expected.length >= 4, title);
    assert.deepEqual(await tab.rows(), expected, title);
    assert.equal(await tab.text("#problems"), "", title);
    // `--html` has the notes of the listing, but for the one on the types of fields.
    // The page has no options, so it leaves out the note on `--off`.
    const notes = lexgen("tokens grammar.rs --html", grammar, input)
      .err.replace(/^note: .* with --off$/m, "")
      .replaceAll("note:", "note");
    assert.equal(await tab.text("#reports li:has(.level-note)"), notes.trim(), title);
  }
});

scenario("tokens follow each keystroke, in place and in the list", async (tab) => {
  await tab.write(WORDS, "");
  assert.equal(await tab.names(), "");
  for (const [key, names] of Object.entries({ a: "Word", b: "Word", "!": "Word error" })) {
    await tab.append("Input", key);
    assert.equal(await tab.names(), names);
  }
  await tab.append("Input", "12 c");
  const colour = (text: string) => tab.token(text).evaluate((it) => getComputedStyle(it).color);
  assert.equal(await colour("ab"), await colour("c"));
  assert.notEqual(await colour("ab"), await colour("12"));
  await tab.write(WORDS.replace("[a-z]+", "[a-z!]+"), null);
  assert.equal(await tab.names(), "Word Int Word");
});

scenario("wide characters, CRLF, a byte order mark and bytes keep their places", async (tab) => {
  const text = grammarOf('#[regex(r"\\w+")] Word, #[token("🌍")] Earth');
  const bytes = grammarOf(
    '#[regex(b"[a-z]+")] Word, #[regex(b"(?s).", priority = 0)] Byte',
    "utf8 = false",
  );
  const input = "\uFEFFé 🌍🌍 変数\r\n\u00A0 end";
  for (const grammar of [text, bytes]) {
    await tab.write(grammar, input);
    assert.deepEqual(await tab.rows(), commandRows(grammar, input));
    await tab.token("end").hover();
    assert.match(await tab.text("#details"), /^Wordspan 26\.\.29/);
    assert.equal((await tab.text("#reports")).includes("CRLF"), grammar === text);
  }
});

scenario("pointing shows the variant, span, mode and groups, and marks the rule", async (tab) => {
  const variants = `// 🌍🌍
    #[token("<", push = Tag)] Open,
    #[regex("(?<key>[a-z]+)=(?<value>[0-9]+)?", mode = Tag)] Pair { key: String, value: Option<u8> },
    #[regex("[0-9]+", mode = Tag)] ${"\n".repeat(100)}
    #[regex("0x[0-9]+", mode = Tag)] Int,
    #[eof(mode = Tag)] End`;
  await tab.write(grammarOf(variants, 'modes(Text, Tag), skip(" ", mode = Tag)'), "<ab=1 c= 0x1");
  const facts = () => tab.page.locator("#details p > *").allTextContents();
  await tab.token("ab=1").hover();
  assert.deepEqual(await facts(), [
    "Pair",
    "span 1..5, at 1:2",
    "mode Tag",
    'groups key="ab"  value="1"',
    'rule on line 6 regex("(?<key>[a-z]+)=(?<value>[0-9]+)?")',
  ]);
  await tab.page.getByRole("option", { name: '"c="' }).hover();
  assert((await facts()).includes('groups key="c"'));
  await tab.page.locator('[data-sign="∅"]').hover();
  assert.deepEqual((await facts()).slice(0, 2), ["End", "span 12..12, at 1:13"]);

  // This rule does the same as the one before it, and is out of sight.
  await tab.token("0x1").hover();
  const winner = tab.page.locator(".winning-pattern", { hasText: "0x" });
  assert.equal(await winner.textContent(), '"0x[0-9]+"');
  const [mark, editor] = [
    await winner.boundingBox(),
    await tab.page.locator("#grammar-text").boundingBox(),
  ];
  assert(mark && editor && mark.y >= editor.y && mark.y < editor.y + editor.height);
});

scenario("a mistake is underlined, and the last good tokens stay as out of date", async (tab) => {
  await tab.write(WORDS, "ab 12");
  const flag = tab.page.locator("#input").getByText("out of date");
  assert(!(await flag.isVisible()));

  const broken = `// é🌍\n${WORDS.replace("[0-9]+", "[0-9]*")}`;
  await tab.write(broken, null);
  const [, message, help] =
    /^error: (.*)\n[^=]*= help: (.*)/.exec(lexgen("check grammar.rs", broken).err) ?? [];
  assert.equal(await tab.text("#problems"), `error 6:9 ${message}help ${help}`);
  assert.equal(await tab.text(".cm-lintRange-error"), '"[0-9]*"');
  assert(await flag.isVisible());
  assert.equal(await tab.names(), "Word Int");

  await tab.editor("Input").press("ControlOrMeta+Home");
  await tab.page.keyboard.type("7 ");
  await tab.settle();
  await tab.token("12").hover();
  assert.match(await tab.text("#details"), /^Int/);
  assert(await flag.isVisible());

  await tab.write(WORDS, null);
  assert.equal(await tab.names(), "Int Word Int");
  assert.equal(await tab.text("#problems, .cm-lintRange"), "");
  assert(!(await flag.isVisible()));
});

scenario("text that is not Rust, or has no lexer, gets a message", async (tab) => {
  await tab.write(WORDS.replace("Word,", "Word Word,"), null);
  assert.match(await tab.text("#problems"), /^error 4:25 this is not valid Rust: expected `,`/);
  assert.equal(await tab.text(".cm-lintRange-error"), "Word");
  await tab.write(WORDS.replace("}", ""), null);
  assert.match(await tab.text("#problems"), /^error 3:12 .*unmatched bracket/);
  await tab.write(`${WORDS}enum Next\n`, null);
  assert.match(await tab.text("#problems"), /^error 7:10 .*unexpected end of input/);
  await tab.write("", null);
  assert.match(await tab.text("#problems"), /has no enum with `#\[derive\(Lexer\)\]`/);
});

scenario("a warning is underlined, and the grammar still runs", async (tab) => {
  await tab.write(grammarOf('#[regex("[a-z]+", priority = 9)] Word, #[token("if")] If'), "if");
  assert.match(await tab.text("#problems"), /^warning 4:/);
  assert.equal(await tab.text(".cm-lintRange-warning"), '"if"');
  assert.equal(await tab.names(), "Word");
});

scenario("a lexical error shows its report, and a callback a note", async (tab) => {
  await tab.write(null, '@ "open');
  const reports = "error 1:1 unexpected character `@`\nerror 1:3 the input ends inside a string";
  assert.equal(await tab.text("#reports li"), reports);
  await tab.page.getByRole("button", { name: "1:1" }).click();
  assert.match(await tab.text("#details"), /report unexpected character `@`/);
  await tab.write(grammarOf('#[regex("[0-9]+", |lex| lex.slice().parse())] Int(u8)'), "999");
  assert.match(await tab.text("#reports"), /^note callbacks are not run/);
});

scenario("conditions are followed, and a guard gets a note", async (tab) => {
  const grammar = grammarOf(`#[regex("[a-z]+")] Word, #[token("/")] Slash,
    #[regex("/[a-z]+/", not_after(Word))] Regex, #[token("async", when = |_| true)] Async`);
  await tab.write(grammar, "/a/ b /c/ async");
  assert.equal(await tab.names(), "Regex Word Slash Word Slash Async");
  assert.match(await tab.text("#reports"), /^note guards are not run/);
  await tab.token("/a/").hover();
  assert.match(await tab.text(".winning-line"), /not_after/);
});

scenario("a file with several enums offers a choice, which is saved", async (tab) => {
  const menu = tab.page.getByLabel("Enum");
  assert(!(await menu.isVisible()));
  await tab.write(`${WORDS}mod inner { ${grammarOf('#[regex(".")] Any', "")} }`, "ab");
  assert.equal(await tab.names(), "Word");
  await menu.selectOption("inner::Token");
  await tab.reload();
  assert.equal(await tab.names(), "Any Any");
  await tab.view("Check");
  assert.match(await tab.text("#check-text"), /^Token: 1 rule,/);
});
