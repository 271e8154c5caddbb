import { describe, expect, test } from "bun:test";
import { existsSync, readdirSync } from "node:fs";
import fc from "fast-check";
import { Resident } from "../../support/resident.ts";
import { Sandbox } from "../../support/sandbox.ts";

const DAY = 86_400_000;

test("none of them creates a file for someone who has never used its tool", async () => {
  const box = new Sandbox("");
  expect(await box.render("$todo$taskwarrior$timewarrior")).toBe("");
  expect(readdirSync(box.home).filter((name) => /todo|task|time|local/.test(name))).toEqual([]);
});

describe.skipIf(!Bun.which("task"))("taskwarrior", () => {
  const withTasks = (config = "") => {
    const box = new Sandbox(config).files({ "~/.taskrc": "data.location=~/tasks\nconfirmation=off\n", "~/tasks/": "" });
    box.sh("task add late due:yesterday +work; task add soon due:now+1d; task add later wait:now+5d; task add free");
    return box;
  };

  test("counts as task does, in the current context, and as time passes", async () => {
    const box = withTasks();
    expect(box.sh("task +OVERDUE count; task +PENDING count")).toBe("1\n3\n");
    expect(await box.render("$taskwarrior")).toBe("task !1/3 ");
    expect(await box.render("$taskwarrior", { now: Date.now() + 2 * DAY })).toBe("task !2/3 ");
    box.sh("task context define work +work; task context work");
    expect(await box.render("$taskwarrior")).toBe("task !1/1 ");
    box.sh("task +work done");
    expect(await box.render("$taskwarrior")).toBe("");
    box.sh("task context none");
    expect(await box.render("$taskwarrior")).toBe("task 2 ");
  });

  test("runs no hook, asks once for each change, and is followed by the resident", async () => {
    const box = withTasks('format = "$taskwarrior"\nadd_newline = false\ncommand_timeout = 30000');
    box.tool("task", `echo >>"$HOME/runs"; exec ${Bun.which("task")} "$@"`);
    box.sh(
      `mkdir -p ~/tasks/hooks; printf '#!/bin/sh\\ntouch ~/hooked\\n' >~/tasks/hooks/on-launch; chmod +x ~/tasks/hooks/*`,
    );
    await using resident = new Resident(box);
    // The first report creates completed.data, which counts as a change.
    for (let count = 0; count < 2; count++) await resident.settled();
    const runs = Bun.file(box.path("~/runs")).size;
    for (let count = 0; count < 3; count++) expect(await resident.settled()).toBe("task !1/3 ");
    expect([Bun.file(box.path("~/runs")).size, existsSync(box.path("~/hooked"))]).toEqual([runs, false]);
    box.sh("task add another");
    expect(await resident.settled()).toBe("task !1/4 ");
  });
});

describe.skipIf(!Bun.which("timew"))("timewarrior", () => {
  test("shows the tags of the open interval", async () => {
    const box = new Sandbox('timewarrior.separator = ","');
    box.sh(`timew :yes start 2h ago 'a b' c 'q"#'; timew annotate @1 'a note'`);
    expect(await box.render("$timewarrior")).toBe('timew a b,c,q"# ');
    expect(await box.config('timewarrior.format = "$duration"').render("$timewarrior")).toStartWith("2h0m");
    box.config("").sh("timew stop 1h ago");
    expect(await box.render("$timewarrior")).toBe("");
    box.sh("timew start 10min ago");
    expect(await box.render("$timewarrior")).toBe("timew ");
  });

  test("finds an interval that began before an empty month, and cuts long tags", async () => {
    const box = new Sandbox();
    box.sh("timew :yes start; timew cancel; timew start 2020-01-05T10:00 abcdefghijklmnopqrstuvwxyz");
    expect(await box.render("$timewarrior")).toBe("timew abcdefghijklmnopqrstuvwx… ");
  });
});

test("timewarrior reads back any quoted tags", async () => {
  const box = new Sandbox('timewarrior = { format = "$tags", separator = "|", truncation_length = 0 }');
  await fc.assert(
    fc.asyncProperty(fc.array(fc.stringMatching(/^[a#" \\]{1,6}$/), { minLength: 1, maxLength: 4 }), async (tags) => {
      box.files({
        "~/.timewarrior/data/2024-01.data": `inc 20240101T000000Z # ${tags.map((tag) => JSON.stringify(tag)).join(" ")} # "note"\n`,
      });
      expect(await box.render("$timewarrior")).toBe(tags.join("|"));
    }),
    { numRuns: 40 },
  );
});

describe.skipIf(!Bun.which("todo-txt"))("todo, with Debian's todo-txt (Linux only)", () => {
  test("counts as todo.sh does, through the user's filter", async () => {
    const box = new Sandbox();
    box.sh("todo-txt add first; todo-txt add second @home; todo-txt add 'TODO: 7 of 9 tasks shown'");
    expect(await box.render("$todo")).toBe("todo 3 ");
    box.files({ "~/.todo/config": ". /etc/todo-txt/config\nexport TODOTXT_FINAL_FILTER='grep @home'" });
    expect(await box.render("$todo")).toBe("todo 1/3 ");
    box.sh("todo-txt -f del 2");
    expect(await box.render("$todo")).toBe("todo 0/2 ");
    expect(await box.config("todo.hide_zero_filtered = true").render("$todo")).toBe("");
    box.config("").sh("todo-txt -f del 1; todo-txt -f del 3");
    expect(await box.render("$todo")).toBe("");
    expect(await box.config("todo.hide_zero_total = false").render("$todo")).toBe("todo 0 ");
  });
});
