export type Table = Readonly<Record<string, unknown>>;

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && Object.prototype.toString.call(value) === "[object Object]";
}

/** Whether a key is like `1`. JavaScript lists such keys first, whatever their order in the file. */
export function isIndexLike(key: string): boolean {
  const initial = key.charCodeAt(0);
  return initial >= 48 && initial <= 57 && /^\d+$/.test(key);
}

/** A table that keeps its keys in the order given. It has no prototype, so any name is safe to look up in it. */
export function orderedTable<T>(entries: readonly (readonly [string, T])[]): Readonly<Record<string, T>> {
  const table: Record<string, T> = Object.create(null);
  for (const [key, value] of entries) table[key] = value;
  if (!entries.some(([key]) => isIndexLike(key))) return table;
  const keys = entries.map(([key]) => key);
  return new Proxy(table, { ownKeys: (target) => [...new Set([...keys, ...Object.keys(target)])] });
}

export function pick(values: Table, wanted: (key: string, value: unknown) => boolean): Table {
  return orderedTable(Object.entries(values).filter(([key, value]) => wanted(key, value)));
}

/** Lays one table over another. Inner tables merge key by key, and any other value replaces the one before it. */
export function mergeTables(base: Table, over: Table): Table {
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(over)) {
    const before = merged.get(key);
    merged.set(key, isTable(before) && isTable(value) ? mergeTables(before, value) : value);
  }
  return orderedTable([...merged]);
}
