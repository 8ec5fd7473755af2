// Drives the playground in Chromium, and leaves screenshots in build/screenshots/.
/* global document, getComputedStyle, innerWidth, navigator */
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import test from "node:test";

const { chromium } = createRequire(resolve("build/browser-tools/x"))("playwright-core");
const server = spawn(
  "python3",
  ["-u", "-m", "http.server", "--bind", "127.0.0.1", "--directory", "dist/web", "0"],
  { stdio: ["ignore", "pipe", "ignore"] },
);
const origin = String(await once(server.stdout, "data")).match(/http:[^)]*\//)[0];
const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
});
test.after(async () => {
  server.kill();
  await browser.close();
});

/** A test on a new page, which must log no error and ask nothing of any other server. */
function onPage(name, options, body) {
  test(name, async () => {
    const context = await browser.newContext({
      viewport: { width: 1100, height: 900 },
      ...options,
    });
    const page = await context.newPage();
    page.setDefaultTimeout(20000);
    const complaints = [];
    page.on("console", (m) => m.type() === "error" && complaints.push(m.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("dialog", (dialog) => complaints.push(dialog.message()));
    page.on("request", (r) => r.url().startsWith(origin) || complaints.push(r.url()));
    await page.goto(`${origin}playground/`);
    const shows = (id, text) => page.locator(id, { hasText: text }).waitFor();
    await shows("#repairs", "No edit of one letter");
    await body(page, shows);
    assert.deepEqual(complaints, []);
    await context.close();
  });
}

const shoot = (page, name, clip) =>
  page.screenshot({ path: `build/screenshots/${name}.png`, fullPage: true, clip });
const press = (page, name) => page.getByRole("button", { name }).click();
const texts = (page, selector) => page.locator(selector).allTextContents();
const titles = (page, selector) =>
  page.locator(selector).evaluateAll((marks) => marks.map((mark) => mark.title).sort());

/** Found and measured in one step, since the strip may be drawn again at any time. */
const boxOf = (page, selector) =>
  page.evaluate((s) => document.querySelector(s).getBoundingClientRect().toJSON(), selector);
const cellAt = (position) => `#strip .letters span:nth-child(${position})`;

async function pointAt(page, position) {
  const cell = await boxOf(page, cellAt(position));
  await page.mouse.move(cell.x + cell.width / 2, cell.y + 5);
}

async function pasteHere(page, text) {
  await page.context().grantPermissions(["clipboard-write"]);
  await page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
  await page.keyboard.press("Control+V");
}

async function paste(page, text, clears = true) {
  await (clears ? press(page, "Clear") : page.focus("#text"));
  await pasteHere(page, text);
}

onPage("it opens on tiles that overlap, and defines its terms", {}, async (page, shows) => {
  await shows("#summary", "21 letters: border 8, period 13, cover 3");
  const tiles = [1, 4, 6, 9, 12, 14, 17, 19].map((x) => `tile from ${x} to ${x + 2}`);
  assert.deepEqual(await titles(page, "#strip .tile"), tiles.sort());
  assert.deepEqual(await texts(page, "#strip .tile"), Array(8).fill("aba"));
  assert.deepEqual((await texts(page, "#terms dfn")).slice(0, 3), ["cover", "border", "period"]);
  await shoot(page, "opening");
});

onPage("borders, runs and interruptions", {}, async (page, shows) => {
  await press(page, "FMR1");
  await shows("#repeats", "1 repeat: “GCG” × 20.6 from 1 to 62, with 1 interruption");
  assert.deepEqual(await texts(page, "#strip .interruption"), ["A"]);
  assert.ok((await titles(page, "#strip .run")).includes("run from 1 to 31, period 3"));
  await page.fill("#text", "abracadabra");
  await shows("#summary", "11 letters: border 4, period 7, cover 11");
  assert.deepEqual(await titles(page, "#strip .mark"), [
    "border from 1 to 4",
    "border from 8 to 11",
  ]);
});

onPage("FASTA gives its sequence, and says so", {}, async (page, shows) => {
  const record = ">NM_1 a <b>gene</b>\r\ncagcagcag\r\nCAGCAGCAG \r\nCAG\r\n\r\n";
  await press(page, "A routine");
  await paste(page, record, false);
  await shows("#summary", "21 letters: border 18, period 3, cover 3");
  await shows("#fasta", "This is FASTA. Take only the sequence of “NM_1”, in upper case");
  await shoot(page, "fasta");
  await page.uncheck("#takes-sequence");
  await shows("#summary", `${record.replaceAll("\r", "").length} letters`);
  await page.check("#takes-sequence");

  for (const lines of ["  1 cagCAGcag cagCAGcag\n 19 cag", "; a remark\nmkv\nmkvmkvmkvmkvmkvmkv"]) {
    await page.fill("#text", "");
    await shows("#summary", "0 letters");
    await page.fill("#text", `;old style\n>x\n${lines}\n>y\n?`);
    await shows("#summary", "21 letters: border 18");
  }

  await paste(page, `\ufeff>long\n${`${"ACGTT".repeat(12)}\n`.repeat(1000)}${record}`);
  await shows("#summary", "60,000 letters: border 59995");
  await shows("#fasta", "“long”, the first of 2 records");
});

onPage("an edit of FASTA is in upper case too, and keeps the rest", {}, async (page, shows) => {
  await paste(page, ">a b\ncagcagcag\ncatcagcagcag\n>c\nTT");
  await page.fill("#from", "12");
  await page.fill("#to", "12");
  await page.fill("#with", "g");
  await shows("#after-summary", "cover 3");
  await press(page, "Make this edit");
  await shows("#summary", "21 letters: border 18");
  assert.equal(await page.inputValue("#text"), `>a b\n${"CAG".repeat(7)}\n>c\nTT`);
});

onPage("other text is not taken for FASTA, or lost to it", {}, async (page, shows) => {
  for (const text of [">You wrote\nand I agree", ">x\nACGT?", ">x\nAC>GT"]) {
    await paste(page, text);
    await shows("#summary", `${text.length} letters`);
    await shows("#text-note", "This starts like FASTA, but no sequence follows.");
  }
  await page.selectOption("#unit", "line");
  await paste(page, "> npm test\nok\nok\n");
  await shows("#summary", "3 lines");
  await paste(page, ">x\nACGT", false);
  await shows("#summary", "5 lines");
});

onPage("words", {}, async (page, shows) => {
  await press(page, "A routine");
  await shows("#summary", "9 words: border 3, period 6, cover 9");
  assert.deepEqual(await texts(page, "#strip .interruption"), ["help"]);
  await page.locator("#strip .letters span", { hasText: "help" }).click();
  await page.keyboard.type("mail");
  await shows("#after-summary", "9 words: border 7, period 2, cover 3");
  assert.deepEqual(await texts(page, "#after .chosen"), ["mail"]);
  assert.deepEqual(await texts(page, "#after .tile"), Array(4).fill("homemailhome"));
  await shoot(page, "words");
  await press(page, "delete 6: border 3, cover 3");
  await shows("#summary", "8 words");
  assert.equal(await page.inputValue("#text"), "home mail home mail home home mail home");

  await page.fill("#text", "\ufeffthe\u00a0the\u0085the the\ntheory ");
  await shows("#repeats", "“the” × 4 from 1 to 4");
  assert.deepEqual(await texts(page, "#strip .letters span"), [
    ...Array(4).fill("the"),
    "theory",
    "",
  ]);
  await page.selectOption("#unit", "char");
  await shows("#summary", "24 letters");
});

onPage("lines, with their ends in sight", {}, async (page, shows) => {
  await press(page, "A stack trace");
  await shows("#summary", "10 lines");
  await shows("#repeats", "“at isEven (parity.js:4)↵at isOdd (parity.js:9)↵” × 4 from 2 to 9");
  await shoot(page, "lines");
  await page.fill("#text", "a b\n\na b");
  await shows("#summary", "3 lines: border 1, period 2");
  assert.deepEqual(await texts(page, "#strip .letters span"), ["a b↵", "↵", "a b", ""]);
  assert.deepEqual(await texts(page, "#strip .ruler span"), ["1", "2", "3, same as 1"]);
  await page.fill("#from", "4");
  await page.fill("#to", "3");
  await page.press("#with", "Shift+Enter");
  await page.keyboard.type("a b");
  await shows("#after-summary", "5 lines: border 3, period 2, cover 3");
  await shows("#edit-sql", "scae(idx, 4, 3, '' || char(10) || 'a b')");
  await page.fill("#with", "");
  await pasteHere(page, "x\n".repeat(2000));
  await shows("#after-summary", "2,003 lines");

  await page.selectOption("#unit", "char");
  await shows("#summary", "8 letters");
  assert.equal((await texts(page, "#strip .letters span")).join(""), "a␣b↵↵a␣b");
  await page.fill("#text", "ab\nab\nab ab\n");
  await shows("#repairs", "change 9 to “↵”");
});

onPage("a compound repeat, before and after an edit", {}, async (page, shows) => {
  await press(page, "A compound repeat");
  await shows("#repeats", "2 repeats: “CAG” × 7.3 from 3 to 24, with 1 interruption“CGC” × 5.6");
  assert.deepEqual(await texts(page, "#strip .repeat"), ["CAG × 7.3", "CGC × 5.6"]);
  await page.fill("#from", "14");
  await page.fill("#to", "14");
  await page.fill("#with", "GCAG");
  await shows("#after-repeats", "“CAG” × 8.3 from 3 to 27; ");
  await shows("#before-repeats", "with 1 interruption");
  assert.deepEqual(await texts(page, "#before .interruption"), ["T"]);
  assert.equal(await page.locator("#after .interruption").count(), 0);
  await shoot(page, "compound");
});

onPage("an edit with the mouse", {}, async (page, shows) => {
  await press(page, "FMR1");
  await shows("#repairs", "change 32");
  await pointAt(page, 32);
  await page.mouse.down();
  await page.mouse.up();
  await page.keyboard.type("C");
  await shows("#after-summary", "62 letters: border 59, period 3, cover 5");
  await shows("#before-summary", "cover 62");
  await shows("#edit-sql", "scae(idx, 32, 32, 'C')");
  const { y } = await page.locator("#sql-title").boundingBox();
  await shoot(page, "edit", { x: 0, y: 0, width: 1100, height: y - 20 }); // the README's picture
  await page.fill("#sql", await page.textContent("#edit-sql"));
  await press(page, "Run");
  await shows("#sql-status", "1 row");
  assert.deepEqual(await texts(page, "td"), ["59", "3", "5"]);

  await page.locator("#strip").scrollIntoViewIfNeeded();
  await pointAt(page, 6);
  await page.mouse.down();
  await pointAt(page, 3);
  await page.mouse.up();
  await shows("#edit-sql", "scae(idx, 3, 6, 'C')");
});

onPage("an edit with the keyboard alone", {}, async (page, shows) => {
  const keys = async (list) => {
    for (const key of list.split(" ")) await page.keyboard.press(key);
  };
  await keys(`${"Tab ".repeat(7)}Enter`);
  await page.keyboard.type("abaabbba");
  await shows("#summary", "8 letters");
  await keys("Tab End ArrowLeft Shift+ArrowLeft a b");
  await shows("#edit-sql", "scae(idx, 6, 7, 'ab')");
  assert.deepEqual(await titles(page, "#after .tile"), [
    "tile from 1 to 3",
    "tile from 4 to 6",
    "tile from 6 to 8",
  ]);
  await keys("Enter");
  await shows("#summary", "cover 3");
  assert.equal(await page.inputValue("#text"), "abaababa");
});

onPage("repairs that give a cover or mend a repeat come first", {}, async (page, shows) => {
  await shows("#repairs", "Only to lengthen the border:insert “a” before 19: border 14");
  await press(page, "A compound repeat");
  await shows("#repairs", "To mend an interruption:change 14 to “G”, in the repeat of “CAG”");
  assert.equal(await page.locator("#repairs button").count(), 1);
  await press(page, "change 14");
  await shows("#repeats", "“CAG” × 7.3 from 3 to 24“CGC”");

  await press(page, "FMR1");
  await shows("#repairs", "To give it a cover:change 32 to “C”: border 59, cover 5");
  assert.equal(await page.getByRole("button", { name: "change 32 to “C”" }).count(), 1);
  await press(page, "change 32 to “C”");
  await shows("#summary", "border 59, period 3, cover 5");
  assert.equal(await page.inputValue("#text"), `${"GCG".repeat(20)}GC`);
});

onPage("a bad edit", {}, async (page, shows) => {
  await page.fill("#from", "70");
  await page.fill("#to", "71");
  await shows("#edit-error", "the edit i=70, j=71 is out of range for a text of length 21");
  await page.fill("#from", "1,2");
  await shows("#edit-error", "i must be a 64-bit integer, not '1,2'");
  assert.ok(await page.isDisabled("#apply"));
});

onPage("cancelling", {}, async (page, shows) => {
  await page.fill(
    "#sql",
    "WITH n(k) AS (VALUES (1) UNION ALL SELECT k FROM n) SELECT sum(k) FROM n",
  );
  await press(page, "Run");
  await press(page, "A routine");
  await shows("#summary", "9 words");
  await page.click("#stop");
  await shows("#sql-status", "Cancelled");
  await page.fill("#sql", "SELECT text FROM doc");
  await page.press("#sql", "Control+Enter");
  await shows("td", "home mail home");

  let [shorter, fibonacci] = ["a", "ab"];
  while (fibonacci.length < 1e6) [shorter, fibonacci] = [fibonacci, fibonacci + shorter];
  await page.selectOption("#unit", "char");
  await paste(page, fibonacci);
  await page.click("#cancel");
  await shows("#status", "Cancelled");
  await press(page, "A routine");
  await shows("#summary", "9 words");
});

/** Seeded letters with no pattern. */
function noise(size, letters, seed) {
  const next = () => letters[((seed = (seed * 48271) % 2147483647) >> 8) % letters.length];
  return Array.from({ length: size }, next).join("");
}

onPage("one repeat in 100,000 letters can be found and mended", {}, async (page, shows) => {
  const repeat = `TTT${"CAG".repeat(20)}CAT${"CAG".repeat(20)}TTT`;
  await paste(page, noise(70000, "ACGT", 1) + repeat + noise(29871, "ACGT", 2));
  await shows("#summary", "100,000 letters");
  await press(page, "“CAG” × 41 from 70004 to 70126, with 1 interruption");
  await shows("#strip .repeat", "CAG × 41");
  await page.click("#overview", { position: { x: 1, y: 5 } });
  await page.locator("#strip .repeat", { hasText: "CAG × 41" }).waitFor({ state: "detached" });

  await page.fill("#from", "70066");
  await page.fill("#to", "70066");
  await page.fill("#with", "G");
  await shows("#edit-sql", "70066, 'G'");
  assert.deepEqual(await texts(page, "#strip .chosen"), ["T"]);
  assert.match(await page.textContent("#after-repeats"), /“CAG” × 41 from 70004 to 70126(;|$)/);
  await shoot(page, "long");
  await press(page, "change 70066 to “G”, in the repeat of “CAG”");
  await page.getByRole("button", { name: /70004 to 70126$/ }).waitFor();
  await shows("#strip .repeat", "CAG × 41");
});

onPage("a megabyte, of which only what is in view is drawn", {}, async (page, shows) => {
  await paste(page, `${"CAG".repeat(333333)}T`);
  await shows("#summary", "1,000,000 letters");
  await page.press("#strip", "End");
  await page.keyboard.type("C");
  await shows("#after-summary", "border 999997, period 3, cover 4");
  assert.deepEqual(await texts(page, "#strip .chosen"), ["T"]);
  assert.ok((await page.locator("body *").count()) < 600);
  await shoot(page, "megabyte");
});

onPage("hostile text stays text", {}, async (page, shows) => {
  const hostile = `<script>alert(1)</script><img src=x onerror=alert(2)>'); --`;
  await page.fill("#text", hostile.repeat(3));
  await shows("#repeats", `“${hostile}” × 3`);
  await page.fill("#from", "1");
  await page.fill("#to", "0");
  await page.fill("#with", hostile);
  await shows("#after-summary", `${4 * hostile.length} letters`);
  await page.fill("#sql", 'SELECT text AS "<img src=x>" FROM doc');
  await press(page, "Run");
  await shows("td", hostile);
  assert.equal(await page.locator("body script, body img").count(), 0);
});

const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: "dark" };
onPage("Chinese and emoji line up, on a dark phone", PHONE, async (page, shows) => {
  await page.fill("#text", "中文😀中文😀中a😀中文😀");
  await shows("#repairs", "change 8 to “文”");
  const [first, last] = [await boxOf(page, cellAt(1)), await boxOf(page, cellAt(7))];
  const run = await boxOf(page, '#strip [title^="run from 1 to 7,"]');
  assert.deepEqual([run.x, run.x + run.width], [first.x, last.x + last.width]);
  await page.tap(cellAt(8));
  await page.fill("#with", "文");
  await shows("#after-summary", "cover 3");
  const [excess, paper] = await page.evaluate(() => [
    document.documentElement.scrollWidth - innerWidth,
    getComputedStyle(document.body).backgroundColor,
  ]);
  assert.deepEqual([excess, paper], [0, "rgb(20, 23, 27)"]);
  await shoot(page, "phone");
});
