// The folders that prompts are timed in. They are kept between runs.
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cleanEnvironment } from "./shell.ts";

export const EDITED = "d0/e0/f0";

export function sh(script: string, cwd: string): string {
  const { success, stdout, stderr } = Bun.spawnSync(["sh", "-ec", script], { cwd, env: cleanEnvironment(cwd) });
  if (!success) throw new Error(`${script}: ${stderr}`);
  return stdout.toString();
}

function place(name: string, make: (folder: string) => void): string {
  const folder = join(tmpdir(), `prompt-bench-${process.getuid?.()}`, name);
  if (!existsSync(`${folder}.ready`)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    make(folder);
    writeFileSync(`${folder}.ready`, "");
  }
  return folder;
}

/** Ten files a folder, two levels deep. */
function fillTree(folder: string, files: number): void {
  for (let index = 0; index < files; index++) {
    const inner = `${folder}/d${Math.floor(index / 1000)}/e${Math.floor(index / 10) % 100}`;
    if (index % 10 === 0) mkdirSync(inner, { recursive: true });
    writeFileSync(`${inner}/f${index % 10}`, "x\n");
  }
}

function commitTree(folder: string, files: number): void {
  fillTree(folder, files);
  // The pause keeps the index from being racily clean.
  sh("sleep 1.1; git init -qb trunk; git add -A; git -c gc.auto=0 commit -qm one", folder);
}

export function undoEdit(repository: string): void {
  sh(`git checkout -q -- ${EDITED}; touch -t 202001010000 ${EDITED}; git status -s`, repository);
}

export function repository(files: number): string {
  const folder = place(`files-${files}`, (made) => commitTree(made, files));
  undoEdit(folder);
  return folder;
}

/** One of its own, since a working day leaves commits and branches behind. */
export function workingDayRepository(files: number): string {
  return place(`day-${files}`, (folder) => commitTree(folder, files));
}

export function emptyFolder(): string {
  return place("empty", () => {});
}

export function crowdedFolder(): string {
  return place("crowded", (folder) => {
    for (let index = 0; index < 100_000; index++) writeFileSync(`${folder}/entry-${index}.txt`, "");
  });
}

export function manyRefs(): string {
  return place("refs", (folder) => {
    commitTree(folder, 100);
    const commit = sh("git rev-parse HEAD", folder).trim();
    const refs = Array.from(
      { length: 50_000 },
      (_, index) => `${commit} refs/${index % 2 ? "heads" : "tags"}/r${index}\n`,
    );
    writeFileSync(`${folder}/.git/packed-refs`, refs.join(""));
    sh("git pack-refs --all", folder);
  });
}

export function manyUntracked(): string {
  return place("untracked", (folder) => {
    commitTree(folder, 1000);
    for (let index = 0; index < 100_000; index++) writeFileSync(`${folder}/d0/e${index % 100}/new-${index}`, "");
  });
}

export function smallRepositories(count: number): string[] {
  const top = place(`small-${count}`, (folder) => {
    commitTree(`${folder}/0`, 50);
    sh(`for n in $(seq 1 ${count - 1}); do cp -R 0 $n; git -C $n status -s; done`, folder);
  });
  return Array.from({ length: count }, (_, index) => `${top}/${index}`);
}
