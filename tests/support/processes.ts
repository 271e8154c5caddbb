/** The pids of live processes whose command line matches. */
export function processesMatching(pattern: RegExp) {
  const lines = Bun.spawnSync(["ps", "-A", "-ww", "-o", "pid=,stat=,args="]).stdout.toString().split("\n");
  return lines.flatMap((line) => {
    const [, pid, state, args] = line.match(/^\s*(\d+) (\S+) +(.*)$/) ?? [];
    return pid && state[0] !== "Z" && pattern.test(args) ? Number(pid) : [];
  });
}

export function isAlive(pid: number) {
  return /^\s*[^Z\s]/.test(Bun.spawnSync(["ps", "-o", "stat=", "-p", String(pid)]).stdout.toString());
}
