import { Recent } from "../recent.ts";
import { Inputs } from "./inputs.ts";
import { currentInputs, record } from "./recording.ts";

/** Values kept until a file behind them changes. Work that uses a value comes to depend on the same files. */
export class FileCache<T> {
  private readonly entries: Recent<string, { value: T; inputs: Inputs }>;

  constructor(capacity: number) {
    this.entries = new Recent(capacity);
  }

  /** The cached value, or else a newly computed one. `key` must hold all that it depends on besides files. */
  get(key: string, compute: () => T): T {
    const kept = this.find(key);
    if (kept) return kept.value;
    const inputs = new Inputs();
    // Included first, so that a failure depends on the files too.
    currentInputs()?.include(inputs);
    return this.keep(key, record(inputs, compute), inputs);
  }

  find(key: string): { value: T } | undefined {
    const entry = this.entries.get(key);
    if (!entry?.inputs.hold()) return undefined;
    currentInputs()?.include(entry.inputs);
    return entry;
  }

  /** Stores a value with inputs that the caller has listed, as it must for one that another program worked out. */
  keep(key: string, value: T, inputs: Inputs): T {
    currentInputs()?.include(inputs);
    return this.entries.set(key, { value, inputs }).value;
  }
}
