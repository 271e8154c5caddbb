import type { Config } from "../../config/config.ts";
import type { Environment } from "../system/environment.ts";

export interface CheckResult {
  /** How serious the result is. Only a problem makes the command fail. */
  level: "ok" | "note" | "problem";
  text: string;
  fix?: string;
}
export type Check = (env: Environment, config: Config) => CheckResult[] | Promise<CheckResult[]>;

export const ok = (text: string): CheckResult => ({ level: "ok", text });
export const note = (text: string, fix?: string): CheckResult => ({ level: "note", text, fix });
export const problem = (text: string, fix: string): CheckResult => ({ level: "problem", text, fix });
