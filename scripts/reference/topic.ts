/** A few lines of config to paste. tests/docs/segment-examples.test.ts runs each one from its page. */
export interface Example {
  /** A sentence on what the lines do. */
  does: string;
  toml: (segment: string) => string;
  /** What the segment then shows, in the place that the test makes for it. */
  shows: string;
}

/** A page of the segment reference. */
export interface Topic {
  /** The page is docs/reference/segments/FILE.md. */
  file: string;
  title: string;
  introduction: string;
  /** The page's segments, in order, each with its example. */
  examples: Readonly<Record<string, Example>>;
}

/** An example for a segment that the `default` preset does not show. */
export function turnOn(does: string, keys: string, shows: string): Example {
  return change(does, `disabled = false\n${keys}`.trim(), shows);
}

/** An example for a segment that the `default` preset shows already. */
export function change(does: string, keys: string, shows: string): Example {
  return { does, toml: (segment) => `[${segment}]\n${keys}`, shows };
}

/** An example that needs other tables than the segment's own. */
export function whole(does: string, toml: string, shows: string): Example {
  return { does, toml: () => toml, shows };
}
