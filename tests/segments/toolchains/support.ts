import { chmodSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { Sandbox } from "../../support/sandbox.ts";

/** A sandbox whose PATH holds only what the test puts there, so that the machine's own toolchains play no part. */
export class Workshop extends Sandbox {
  constructor(config?: string) {
    super(config);
    this.env.PATH = this.bin;
  }

  /** A script anywhere, which leaves its path in `runs`. */
  script(path: string, body: string) {
    this.files({ [path]: `#!/bin/sh\necho "$0" >>"$HOME/runs"\n${body}\n` });
    chmodSync(this.path(path), 0o755);
    return this;
  }

  /** A program that prints this text. */
  prints(path: string, output: string) {
    return this.script(path, `printf '%s\\n' '${output}'`);
  }

  /** A tool on PATH that prints this text, but only for these arguments. */
  answers(command: string, output: string, redirect = "") {
    const [name, ...args] = command.split(" ");
    return this.script(
      `~/bin/${name}`,
      `case "$*" in ${args.join("\\ ")}) printf '%s\\n' '${output}' ${redirect};; *) exit 2;; esac`,
    );
  }

  link(path: string, target: string) {
    this.files({ [`${path.slice(0, path.lastIndexOf("/"))}/`]: "" });
    symlinkSync(this.path(target), this.path(path));
    return this;
  }

  onPath(folder: string) {
    this.env.PATH = `${this.path(folder)}:${this.env.PATH}`;
    return this;
  }

  /** Every script that has run, with `~` for the home. */
  get runs() {
    const log = this.path("~/runs");
    return existsSync(log) ? readFileSync(log, "utf8").replaceAll(this.home, "~").trim().split("\n") : [];
  }
}

/** A workshop in which a segment is always detected and prints only its version. */
export function versionOnly(name: string, options = "") {
  return new Workshop(`[${name}]\nformat = "$version"\ndetect_files = ["here"]\n${options}`).files({ here: "" });
}
