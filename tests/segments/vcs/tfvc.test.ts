import { expect, test } from "bun:test";
import { ADD, DELETE, EDIT, LOCK, pendingChanges, properties } from "../../vcs/tfvc/fixtures.ts";
import { explanation, vcsSandbox } from "./support.ts";

function workspace() {
  const box = vcsSandbox('tfvc.symbol = ""');
  const mappings: [string, string][] = [
    ["$/Café/Main", box.directory],
    ["$/Shared/*", box.path("lib")],
    ["$/Cloaked", ""],
  ];
  return box.files({ ".tf/properties.tf1": properties([box.path(".tf")], mappings) });
}

test.each([
  ["", "$/Café/Main"],
  ["lib/deep", "$/Shared"],
  ["library", "$/Café/Main"],
  [".tf", "$/Café/Main"],
])("the folder %j is under %s", async (folder, path) => {
  expect(await workspace().cd(folder).render("$tfvc")).toBe(`on ${path} `);
});

test("a workspace made on Windows is read from another path", async () => {
  const table = properties(
    ["C:\\Work\\$tf"],
    [
      ["$/Main", "C:\\Work"],
      ["$/Lib", "c:\\work\\Lib"],
    ],
  );
  const box = vcsSandbox('tfvc.symbol = ""').files({ "$tf/properties.tf1": table });
  expect(await box.render("$tfvc")).toBe("on $/Main ");
  expect(await box.cd("lib").render("$tfvc")).toBe("on $/Lib ");
});

test.each([
  [[], ""],
  [[{ type: EDIT }], "[!] "],
  [[{ type: LOCK, lock: 1 }], "[⊠] "],
  [
    [
      { type: ADD, folder: true },
      { type: EDIT, lock: 2 },
    ],
    "[⊠!] ",
  ],
  [[{ type: ADD | EDIT, candidate: true }], "[?] "],
  [[{ type: DELETE, candidate: true }], "[!] "],
])("pending changes %j", async (changes, shown) => {
  const box = workspace().files({ ".tf/pendingchanges.tf1": pendingChanges(changes) });
  expect(await box.render("$tfvc")).toBe(`on $/Café/Main ${shown}`);
});

test("a table is found while it is being replaced", async () => {
  const box = workspace().files({ ".tf/pendingchanges.tf2": pendingChanges([{ type: EDIT }]) });
  expect(await box.render("$tfvc")).toEndWith("[!] ");
});

test("pending changes on another disk are read, or else unknown", async () => {
  const box = workspace();
  box.files({
    ".tf/properties.tf1": properties([box.path(".tf"), box.path("~/disk/.tf")], [["$/A", box.directory]], 1),
  });
  expect(await box.render("$tfvc")).toBe("on $/A [⌀] ");
  box.files({ "~/disk/.tf/pendingchanges.tf1": pendingChanges([{ type: EDIT }]) });
  expect(await box.render("$tfvc")).toBe("on $/A [!] ");
});

test("a truncated table or a FIFO gives unknown, and the reason", async () => {
  const box = workspace().files({ ".tf/pendingchanges.tf1": pendingChanges([{ type: EDIT }]).subarray(0, 30) });
  expect(await box.render("$tfvc")).toBe("on $/Café/Main [⌀] ");
  expect(await explanation(box, "tfvc")).toEndWith("pendingchanges.tf1: it is cut short at byte 30");
  box.sh("rm .tf/properties.tf1; mkfifo .tf/properties.tf1");
  expect(await box.render("$tfvc")).toBe("on (unknown) [⌀] ");
});

test("a folder that is only named .tf is no workspace", async () => {
  expect(await vcsSandbox().files({ ".tf/main.tf": "" }).render("$tfvc")).toBe("");
});
