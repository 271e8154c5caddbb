import { describe, expect, test } from "bun:test";
import { TOOLCHAINS } from "../../../segments/toolchains/table.ts";
import { ROWS } from "./rows.ts";
import { Workshop } from "./support.ts";

test("every row of the table is tried below", () => {
  expect([...new Set(ROWS.map(([name]) => name))]).toEqual(Object.keys(TOOLCHAINS));
});

describe.each(ROWS)("%s with %j", (name, file, command, output, expected) => {
  const workshop = (options = "") => {
    const box = new Workshop(`add_newline = false\n[${name}]\ndisabled = false\n${options}`);
    return command ? box.answers(command, output) : box;
  };
  const [path, contents = ""] = [file].flat();

  test("shows only in a project, and asks the tool once", async () => {
    const box = workshop();
    expect(await box.render(`$${name}`)).toBe("");
    box.files({ [path]: contents });
    expect(await box.render(`$${name}`)).toBe(expected);
    expect(await box.render("$all")).toContain(expected);
    expect(box.runs.length).toBe(command ? 1 : 0);
  });

  test("runs nothing for a format without the version", async () => {
    const box = workshop('format = "[seen]($style)"').files({ [path]: contents });
    expect(await box.render(`$${name}`)).toBe("seen");
    expect(box.runs).toEqual([]);
  });
});
