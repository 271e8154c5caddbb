// The POWERLEVEL9K_ variables of a file, looked up as Powerlevel10k looks them up, and a list of those not carried over.
import { decodeBackslashes } from "../zsh/backslashes.ts";
import { textOf, type Value } from "../zsh/expand.ts";
import type { ZshReading } from "../zsh/reading.ts";
import { defaultIcon } from "./icons.ts";

export const PREFIX = "POWERLEVEL9K_";

/** A segment's name in capitals, and perhaps its state: `["DIR", "HOME"]`. The most exact setting applies. */
export type Owner = readonly [element?: string, state?: string];

export class Settings {
  /** The settings by name, without the `POWERLEVEL9K_` prefix. */
  private readonly values = new Map<string, Value>();
  /** The reason for each thing that is not carried over. */
  readonly losses = new Map<string, string>();

  constructor(readonly reading: ZshReading) {
    for (const [name, value] of reading.globals) {
      if (name.startsWith(PREFIX) && value !== null) this.values.set(name.slice(PREFIX.length), value);
    }
  }

  get names(): string[] {
    return [...this.values.keys()];
  }

  text(name: string): string | undefined {
    return this.values.has(name) ? textOf(this.values.get(name)) : undefined;
  }

  list(name: string): string[] | undefined {
    const value = this.values.get(name);
    return value === undefined ? undefined : [value].flat();
  }

  flag(name: string, fallback = false): boolean {
    return this.values.has(name) ? this.text(name) === "true" : fallback;
  }

  number(name: string, fallback: number): number {
    const value = Number(this.text(name));
    return Math.abs(value) < 1e6 ? value : fallback;
  }

  integer(name: string, fallback: number): number {
    return Math.trunc(this.number(name, fallback));
  }

  /** The name of the setting that decides `key` for this owner. */
  nameFor([element, state]: Owner, key: string): string {
    const names = [state && `${element}_${state}_${key}`, element && `${element}_${key}`];
    return names.find((name) => name && this.values.has(name)) ?? key;
  }

  textFor(owner: Owner, key: string): string | undefined {
    return this.text(this.nameFor(owner, key));
  }

  /** An icon or a separator, in which `\uE0B0` and the like are read. */
  icon(owner: Owner, key: string, fallback = ""): string {
    const own = this.textFor(owner, key);
    if (own !== undefined) return decodeBackslashes(own);
    return defaultIcon(key, this.text("MODE") ?? "", this.text("ICON_PADDING") !== "none") ?? fallback;
  }

  /** Notes that a setting is not imported, if the file has it. */
  lose(name: string, reason: string): void {
    if (this.values.has(name)) this.note(PREFIX + name, reason);
  }

  note(what: string, reason: string): void {
    if (!this.losses.has(what)) this.losses.set(what, reason);
  }
}
