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

/** macOS kills a program whose signature is stale, as some versions of Bun leave it. Only a Mac can sign. */
export function signOnMac(executable: string): void {
  if (process.platform !== "darwin") return;
  for (const args of [["--remove-signature"], ["--force", "--sign", "-"]]) {
    Bun.spawnSync(["/usr/bin/codesign", ...args, executable], { stdio: ["ignore", 2, 2] });
  }
}
