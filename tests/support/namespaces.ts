import { asOrdinaryUser } from "./ordinary-user.ts";
import { Sandbox } from "./sandbox.ts";

const probe = new Sandbox();
const NESTED = ["unshare", "-rm", "unshare", "--map-user=1", "true"];

/** Whether `runInNamespace` has started this process, so that it may mount. */
export const IN_NAMESPACE = process.env.TEST_IN_NAMESPACE !== undefined;

/** Whether any user may make a mount namespace. Most containers forbid it. */
export const canUnshare =
  IN_NAMESPACE || (process.platform === "linux" && probe.run(["env", ...asOrdinaryUser(probe), ...NESTED]).code === 0);

/** Runs the tests of a file whose names match, as the root of a mount namespace of their own. */
export async function runInNamespace(file: string, pattern: string) {
  const command = ["unshare", "-rm", process.execPath, "test", "--timeout=120000", "-t", pattern, file];
  const env = { ...process.env, TEST_IN_NAMESPACE: "1" };
  const child = Bun.spawn(command, { env, stdout: "inherit", stderr: "pipe" });
  const report = await child.stderr.text();
  if ((await child.exited) !== 0 || !/^ *[1-9]\d* pass/m.test(report)) throw new Error(report);
}
