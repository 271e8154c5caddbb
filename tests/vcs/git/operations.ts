// Random things that people and programs do to a work tree. Few names are used, so that they collide often.
import * as fs from "node:fs";
import { dirname } from "node:path";
import type { Sandbox } from "../../support/sandbox.ts";

const FOLDERS = ["d", "d", "e", "f", "x y"];
const FILES = ["a", "a", "b", "b", "n.log", ":é*"];
const RULES = ["*.log", "d/", "/e", "f", "!a", "d/e/", "b", "x y/", "*", "!*/", ""];
const ATTRIBUTES = ["", "a eol=crlf", "* -text", "* text=auto", "* text=auto eol=crlf", "b ident", "b filter=upper"];
const LINES = ["0\n", "1\n", "x\n", "X\n", "0\r\n", "$Id: 0 $\n"];
const GIT = [
  ...[
    "add -u",
    "restore PATH",
    "restore --staged PATH",
    "checkout HEAD~ -- PATH",
    "reset -q HEAD~",
    "pull -q --rebase",
  ],
  ...["update-index --skip-worktree PATH", "update-index --no-skip-worktree PATH", "update-index --chmod=+x PATH"],
  ...["update-index --index-version 2", "update-index --index-version 4", "update-index --refresh", "init -q FOLDER"],
  ...["add -A", "add -A", "add PATH", "add -f PATH", "add -N PATH", "rm -rq --cached PATH", "mv PATH PATH", "status"],
  ...["commit -qm next", "commit -qam next", "commit -qam next", "commit -q --amend -m again", "clean -fdq"],
  ...[
    "checkout -q main",
    "checkout -q side",
    "checkout -qf -B side",
    "checkout -qf --detach HEAD~",
    "checkout -q -- .",
  ],
  ...[
    "reset -q",
    "reset -q --hard",
    "reset -q --soft HEAD~",
    "reset -q --hard HEAD~",
    "stash -q",
    "stash -qu",
    "stash pop",
  ],
  ...[
    "merge main",
    "merge --no-commit --no-ff side",
    "merge --abort",
    "rebase main",
    "rebase --apply side",
    "rebase --abort",
  ],
  ...[
    "rebase --root --exec false",
    "rebase --quit",
    "cherry-pick side",
    "cherry-pick --quit",
    "revert -n HEAD",
    "revert --quit",
  ],
  ...[
    "bisect start",
    "bisect reset",
    "push -qf origin HEAD",
    "fetch -q",
    "branch -u origin/main",
    "branch --unset-upstream",
  ],
  ...[
    "branch -dr origin/main",
    "pack-refs --all",
    "update-index --assume-unchanged PATH",
    "config core.fileMode false",
  ],
  ...[
    "-C f commit -qam inner",
    "-C f add -A",
    "-C f checkout -qf HEAD~",
    "-C f/f reset -q --hard",
    "submodule -q update -f",
  ],
];

export class Operations {
  readonly log: string[] = [];

  constructor(
    private readonly box: Sandbox,
    private seed: number,
  ) {}

  below(bound: number) {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * bound);
  }

  private pick<T>(choices: readonly T[]) {
    return choices[this.below(choices.length)];
  }

  private folder(depth = 1 + this.below(2)) {
    return Array.from({ length: depth }, () => this.pick(FOLDERS)).join("/") || ".";
  }

  private file() {
    return `${this.folder(this.below(3))}/${this.pick(this.below(12) ? FILES : FOLDERS)}`;
  }

  private change() {
    const { box } = this;
    const [file, other, folder, elsewhere] = [this.file(), this.file(), this.folder(), this.folder()];
    const text = this.pick(LINES).repeat(this.below(3));
    const rules = `${this.pick(RULES)}\n${this.pick(RULES)}\n`;
    const attributes = this.pick(ATTRIBUTES);
    const at = (name: string) => box.path(name);
    const remove = (name: string) => fs.rmSync(at(name), { recursive: true, force: true });
    const overwrite = () => fs.writeFileSync(at(file), fs.readFileSync(at(file)).reverse());
    const common = {
      [`write ${file}`]: () => box.files({ [file]: text }),
      [`append to ${file}`]: () => fs.appendFileSync(at(file), "more\n"),
      [`overwrite ${file} at the same size`]: overwrite,
      [`save ${file} by a rename`]: () => fs.renameSync(box.files({ [`${file}~`]: text }).path(`${file}~`), at(file)),
      [`rename ${file} over ${other}`]: () => fs.renameSync(at(file), at(other)),
      [`remove ${file}`]: () => fs.unlinkSync(at(file)),
      [`touch ${file}`]: () => fs.utimesSync(at(file), 1e9, 1e9 + this.below(99)),
      [`chmod ${file}`]: () => fs.lstatSync(at(file)).isFile() && fs.chmodSync(at(file), this.pick([0o644, 0o755])),
      [`make ${folder}/${elsewhere}`]: () => box.files({ [`${folder}/${elsewhere}/`]: "" }),
      [`move ${folder} to ${elsewhere}`]: () => fs.renameSync(at(folder), at(elsewhere)),
    };
    const rare = {
      [`link ${file}`]: () => [fs.rmSync(at(file), { force: true }), fs.symlinkSync("nowhere", at(file))],
      [`remove ${folder}`]: () => remove(folder),
      [`recreate ${folder}`]: () => [remove(folder), box.files({ [`${folder}/a`]: text })],
      [`move ${folder} out`]: () => [remove("~/outside"), fs.renameSync(at(folder), at("~/outside"))],
      [`move ${folder} in`]: () => fs.renameSync(box.files({ "~/outside/d/a": text }).path("~/outside"), at(folder)),
      [`ignore ${rules} beside ${file}`]: () => box.files({ [`${dirname(file)}/.gitignore`]: rules }),
      [`unignore beside ${file}`]: () => remove(`${dirname(file)}/.gitignore`),
      [`ignore ${rules} everywhere`]: () => box.files({ "~/.config/git/ignore": rules.replace(/^\*$/gm, "") }),
      [`set ${attributes} beside ${file}`]: () => box.files({ [`${dirname(file)}/.gitattributes`]: `${attributes}\n` }),
      [`overwrite ${file} and set its time back`]: () => {
        const { mtimeMs } = fs.statSync(at(file));
        overwrite();
        fs.utimesSync(at(file), mtimeMs / 1000, mtimeMs / 1000);
      },
      [`copy ${file} to ${other}`]: () => fs.writeFileSync(at(other), fs.readFileSync(at(file))),
      [`write ${file} in capitals`]: () => box.files({ [file.toUpperCase()]: text }),
      "move the time of the index": () => fs.utimesSync(at(".git/index"), 1e9, Date.now() / 1000 + this.below(5) - 2),
    };
    const [name, action] = this.pick(Object.entries(this.below(4) ? common : rare));
    this.log.push(name);
    try {
      action();
    } catch (error) {
      if (!error.code) throw error; // Many random changes are impossible, which is as good a step as any.
    }
  }

  /** Does one to three things, and says whether git did any of them. */
  step(gitPercent: number) {
    let ranGit = false;
    for (let left = this.pick([1, 1, 2, 3]); left > 0; left--) {
      if (this.below(100) >= gitPercent) this.change();
      else {
        const args = this.pick(GIT)
          .split(" ")
          .map((word) => (word === "PATH" ? this.file() : word === "FOLDER" ? this.folder(2) : word));
        this.log.push(`git ${args.join(" ")}`);
        this.box.run(["git", ...args]);
        ranGit = true;
      }
    }
    return ranGit;
  }
}
