// The guardian is a small sh process that ends our commands if we are killed. It reads lists of process groups, and
// signals the last list when its input closes.
const SCRIPT = `while read -r line; do groups=$line; done
[ -n "$groups" ] || exit 0
kill -s TERM -- $groups; sleep 1; kill -s KILL -- $groups`;

let guardian: Bun.Subprocess<"pipe", "ignore", "ignore"> | undefined;

/** Has these process groups ended if this process is killed. With none, the guardian leaves. */
export function guard(leaders: readonly number[]): void {
  try {
    if (leaders.length > 0 && !guardian) {
      guardian = Bun.spawn(["/bin/sh", "-c", SCRIPT], {
        cwd: "/",
        env: { PATH: "/usr/bin:/bin" },
        stdio: ["pipe", "ignore", "ignore"],
        detached: true,
      });
      guardian.unref();
    }
    guardian?.stdin.write(`${leaders.map((leader) => -leader).join(" ")}\n`);
    Promise.resolve(leaders.length > 0 ? guardian?.stdin.flush() : guardian?.stdin.end()).catch(() => {});
    if (leaders.length === 0) guardian = undefined;
  } catch {
    guardian = undefined; // Commands still end at their timeouts.
  }
}

export function isGuarded(): boolean {
  return guardian !== undefined;
}
