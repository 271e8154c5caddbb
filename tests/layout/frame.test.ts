import { expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";
import { draw } from "./support.ts";

function framed(lines: string[], rest = "") {
  return new Sandbox(`format = ${JSON.stringify(lines.join("\n"))}\nright_format = "r"\n[frame]\n${rest}`);
}

test("links follow which lines have content, on each side", async () => {
  const { left, right } = await draw(framed(["$jobs", "a$fill", "${fill}b", "c", "d${fill}e", ">"]), { width: 16 });
  expect(left.split("\n")).toEqual([
    "",
    "╭─ a...........",
    "│..........b ─╮",
    "├─ c          │",
    "├─ d.......e ─┤",
    "╰─ >",
  ]);
  expect(right).toBe("r ─╯");
});

test("a lone line has nothing to link", async () => {
  expect(await draw(framed([">"], 'none = "- "'))).toEqual({ left: "- >", right: "r" });
});

test("links and rulers may differ by line", async () => {
  const box = framed(
    ["a$fill", "b$fill", "c$fill", ">"],
    'middle = ["", "1", "2"]\n[fill]\nline_symbols = ["=", "-+"]',
  );
  expect((await draw(box, { width: 7, rightIndent: 0 })).left).toBe("╭─ a===\n1b-+-+-\n2c-+-+-\n╰─ >");
});

test("bash has no right prompt, so its frame is not left open", async () => {
  const { left } = await draw(framed(["a${fill}b", ">"], 'style = ""\n[fill]\nstyle = ""'), {
    shell: "bash",
    width: 12,
  });
  expect(left).toBe("╭─ a......b\n╰─ >");
});

test("`print --right` closes the frame that the left side opened", () => {
  const box = framed(["a$fill$jobs", ">"]);
  expect(box.prompt(["print", "--right", "--shell", "plain", "--jobs", "2"]).stdout).toBe("r ─╯");
  expect(box.prompt(["print", "--right", "--shell", "plain"]).stdout).toBe("r");
});
