import { expect, test } from "bun:test";
import { marked } from "../../layout/support.ts";
import { Sandbox } from "../../support/sandbox.ts";

function deep(keys: string, root = "") {
  const config = `${root}\n[directory]\nformat = "$path"\nstyle = ""\ntruncation_length = 0\n${keys}`;
  return new Sandbox(config)
    .files({ "~/code/comics/": "", "~/code/company/webshop/package.json": '{ "name": "@us/shop" }' })
    .cd("~/code/company/webshop/source/library/deep");
}
const MARKED = 'anchor_files = ["package.json"]';

test("parents are cut to unique prefixes from the left, only as far as the width requires, and anchors last", async () => {
  const box = deep(MARKED, "input_room = 0");
  const at = (width: number) => box.render("$directory", { width });
  expect(await at(42)).toBe("~/code/company/webshop/source/library/deep");
  expect(await at(41)).toBe("~/c/company/webshop/source/library/deep");
  expect(await at(38)).toBe("~/c/comp/webshop/source/library/deep");
  expect(await at(25)).toBe("~/c/comp/webshop/s/l/deep");
  expect(await at(20)).toBe("~/…/webshop/s/l/deep");
});

test.each([
  ["max_width = 36", 200],
  ['max_width = "18%"', 200],
  ['typing_room = [10, "50%"]', 74],
])("%s shortens a path that would fit", async (key, width) => {
  expect(await deep(`${MARKED}\n${key}`).render("$directory", { width })).toBe("~/c/comp/webshop/source/library/deep");
});

test("anchors and shortened folders have styles of their own", async () => {
  const box = deep(`${MARKED}\nanchor_style = "bold"\nshortened_style = "red"\nmax_width = 39`);
  expect(marked(await box.render("$directory", { shell: "ansi", width: 80 }))).toBe(
    "<1>~<0>/<31>c<0>/company/<1>webshop<0>/source/library/<1>deep<0>",
  );
});

test.each([
  ['shorten = "to_start"\nshorten_length = 3', "~/code/com…/web…/sou…/lib…/deep"],
  ['shorten = "to_ends"\nshorten_length = 2', "~/code/co…ny/we…op/so…ce/li…ry/deep"],
  ['shorten = "to_ellipsis"\nshorten_length = 2', "~/code/…/…/…/library/deep"],
  [`shorten = "between_anchors"\n${MARKED}`, "~/…/webshop/…/deep"],
  ['shorten = "to_tail"\nshorten_length = 9', "…rary/deep"],
  [`start_at = "last_anchor"\n${MARKED}`, "webshop/source/library/deep"],
  ['start_at = "package"', "@us/shop/source/library/deep"],
])("%j", async (keys, path) => {
  expect(await deep(keys).render("$directory")).toBe(path);
});

test("the symbol and the style follow the place", async () => {
  const box = new Sandbox(`[directory]
    format = "[$symbol]($style)"
    symbol = "elsewhere"
    place_symbols = { "~/*" = "below", "~" = "home" }
    place_styles = { "~/work" = "red" }`);
  const at = async (folder: string) => marked(await box.cd(folder).render("$directory", { shell: "ansi" }));
  expect([await at("~/"), await at("~/work/a"), await at("/")]).toEqual([
    "<1;36>home<0>",
    "<31>below<0>",
    "<1;36>elsewhere<0>",
  ]);
});
