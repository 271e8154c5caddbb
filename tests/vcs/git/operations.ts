// Random things that people and programs do to a work tree. Few names are used, so that they collide often.
import * as fs from "node:fs";
import { dirname, relative } from "node:path";
import type { Sandbox } from "../../support/sandbox.ts";
import { GIT_COMMANDS } from "./git-commands.ts";

const FOLDERS = ["d", "d", "e", "f", "x y"];
const FILES = ["a", "a", "b", "b", "n.log", ":é*"];
const RULES = ["*.log", "d/", "/e", "f", "!a", "d/e/", "b", "x y/", "*", "!*/", ""];
const ATTRIBUTES = ["", "a eol=crlf", "* -text", "* text=auto", "* text=auto eol=crlf", "b ident", "b filter=upper"];
const LINES = ["0\n", "1\n", "x\n", "X\n", "0\r\n", "$Id: 0 $\n"];
/** How often an operation that fails is tried on other paths. Most names that chance gives do not exist. */
const TRIES = 3;

export interface Outcome {
  kind: string;
  worked: boolean;
}

interface Operands {
  box: Sandbox;
  /** These four are absolute paths. */
  file: string;
  other: string;
  folder: string;
  elsewhere: string;
  text: string;
  rules: string;
  attributes: string;
  /** A whole number below 100. */
  number: number;
}

/** It is impossible if it throws an error of the file system, or gives false. */
type FileChange = (operands: Operands) => unknown;

const remove = (path: string) => fs.rmSync(path, { recursive: true });
const overwrite = (file: string) => fs.writeFileSync(file, fs.readFileSync(file).reverse());

const COMMON_CHANGES: Record<string, FileChange> = {
  "write FILE": ({ box, file, text }) => box.files({ [file]: text }),
  "append to FILE": ({ file }) => fs.appendFileSync(file, "more\n"),
  "overwrite FILE at the same size": ({ file }) => overwrite(file),
  "save FILE by a rename": ({ box, file, text }) => {
    box.files({ [`${file}~`]: text });
    fs.renameSync(`${file}~`, file);
  },
  "rename FILE over OTHER": ({ file, other }) => fs.renameSync(file, other),
  "remove FILE": ({ file }) => fs.unlinkSync(file),
  "touch FILE": ({ file, number }) => fs.utimesSync(file, 1e9, 1e9 + number),
  "chmod FILE": ({ file, number }) => fs.lstatSync(file).isFile() && fs.chmodSync(file, number % 2 ? 0o644 : 0o755),
  "make FOLDER/ELSEWHERE": ({ box, folder, elsewhere }) =>
    box.files({ [`${folder}/${relative(box.directory, elsewhere)}/`]: "" }),
  "move FOLDER to ELSEWHERE": ({ folder, elsewhere }) => fs.renameSync(folder, elsewhere),
};

const RARE_CHANGES: Record<string, FileChange> = {
  "link FILE": ({ file }) => {
    fs.rmSync(file, { force: true });
    fs.symlinkSync("nowhere", file);
  },
  "remove FOLDER": ({ folder }) => remove(folder),
  "recreate FOLDER": ({ box, folder, text }) => {
    remove(folder);
    box.files({ [`${folder}/a`]: text });
  },
  "move FOLDER out": ({ box, folder }) => {
    fs.rmSync(box.path("~/outside"), { recursive: true, force: true });
    fs.renameSync(folder, box.path("~/outside"));
  },
  "move FOLDER in": ({ box, folder, text }) =>
    fs.renameSync(box.files({ "~/outside/d/a": text }).path("~/outside"), folder),
  "ignore RULES beside FILE": ({ box, file, rules }) => box.files({ [`${dirname(file)}/.gitignore`]: rules }),
  "unignore beside FILE": ({ file }) => remove(`${dirname(file)}/.gitignore`),
  "ignore RULES everywhere": ({ box, rules }) => box.files({ "~/.config/git/ignore": rules.replace(/^\*$/gm, "") }),
  "set ATTRIBUTES beside FILE": ({ box, file, attributes }) =>
    box.files({ [`${dirname(file)}/.gitattributes`]: `${attributes}\n` }),
  "overwrite FILE and set its time back": ({ file }) => {
    const { mtimeMs } = fs.statSync(file);
    overwrite(file);
    fs.utimesSync(file, mtimeMs / 1000, mtimeMs / 1000);
  },
  "copy FILE to OTHER": ({ file, other }) => fs.writeFileSync(other, fs.readFileSync(file)),
  "write FILE in capitals": ({ box, file, text }) => box.files({ [relative(box.directory, file).toUpperCase()]: text }),
  "move the time of the index": ({ box, number }) =>
    fs.utimesSync(box.path(".git/index"), 1e9, Date.now() / 1000 + (number % 5) - 2),
};

const FILE_CHANGES = { ...COMMON_CHANGES, ...RARE_CHANGES };
const WEIGHTED_COMMANDS = [...Object.keys(GIT_COMMANDS), "git add -A", "git commit -qam next"];
export const KINDS = [...Object.keys(FILE_CHANGES), ...Object.keys(GIT_COMMANDS)];

export class Operations {
  readonly log: string[] = [];
  /** What has been tried since `takeOutcomes` was last called. */
  private readonly outcomes: Outcome[] = [];

  constructor(
    private readonly box: Sandbox,
    private seed: number,
  ) {}

  below(bound: number) {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * bound);
  }

  /** Does one to three things. */
  step(gitPercent: number) {
    for (let left = this.pick([1, 1, 2, 3]); left > 0; left--) {
      if (this.below(100) < gitPercent) this.perform(this.pick(WEIGHTED_COMMANDS));
      else this.perform(this.pick(Object.keys(this.below(4) ? COMMON_CHANGES : RARE_CHANGES)));
    }
  }

  /** Does one of the `KINDS`, to random paths. */
  perform(kind: string, tries = TRIES) {
    let left = /FILE|FOLDER/.test(kind) ? tries : 1;
    let worked = false;
    while (!worked && left-- > 0) worked = kind in FILE_CHANGES ? this.changeFiles(kind) : this.runGit(kind);
    this.outcomes.push({ kind, worked });
  }

  takeOutcomes() {
    return this.outcomes.splice(0);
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

  private changeFiles(kind: string) {
    const { box } = this;
    const paths = { file: this.file(), other: this.file(), folder: this.folder(), elsewhere: this.folder() };
    const contents = {
      text: this.pick(LINES).repeat(this.below(3)),
      rules: `${this.pick(RULES)}\n${this.pick(RULES)}\n`,
      attributes: this.pick(ATTRIBUTES),
    };
    const absolute = Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, box.path(path)]));
    const description = kind.replace(/[A-Z]+/g, (name) =>
      JSON.stringify({ ...paths, ...contents }[name.toLowerCase()]),
    );
    try {
      return this.record(
        description,
        FILE_CHANGES[kind]({ box, ...absolute, ...contents, number: this.below(100) }) !== false,
      );
    } catch (error) {
      if (!error.code) throw error;
      return this.record(description, false);
    }
  }

  private runGit(kind: string) {
    const words = kind
      .split(" ")
      .map((word) => (word === "FILE" ? this.file() : word === "FOLDER" ? this.folder(2) : word));
    const { code, stdout, stderr } = this.box.run(words);
    // To stop half way is what some of them are for.
    return this.record(words.join(" "), code === 0 || /^CONFLICT|execution failed/m.test(stdout + stderr));
  }

  private record(description: string, worked: boolean) {
    this.log.push(worked ? description : `${description} (failed)`);
    return worked;
  }
}
