import { version } from "../package.json";

/** Runs an executable apart from the user's environment and config, and gives its output. */
export function outputOf(executable: string, args: readonly string[]): string {
  const run = Bun.spawnSync([executable, ...args], { cwd: "/", env: {}, timeout: 60_000 });
  if (run.success) return run.stdout.toString();
  throw new Error(`${executable} ${args.join(" ")} ended with ${run.signalCode ?? run.exitCode}: ${run.stderr}`);
}

/** Throws unless the executable starts on this machine and draws a prompt. */
export function selfTest(executable: string): void {
  const checks: readonly (readonly [args: string[], wanted: string])[] = [
    [["--version"], version],
    [["print", "--format", "$character", "--shell", "plain", "--wait"], "❯"],
  ];
  for (const [args, wanted] of checks) {
    const output = outputOf(executable, args);
    if (!output.includes(wanted)) throw new Error(`${executable} ${args.join(" ")} printed "${output}", not ${wanted}`);
  }
}
