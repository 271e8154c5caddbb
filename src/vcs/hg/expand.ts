import { type Expansion, expandKeyword, type Piece, type Sources } from "./keywords.ts";
import { parseTemplate, type Tag } from "./template.ts";

/** A template on its way to being expanded. */
export class Expanding {
  private readonly parts: readonly (string | Tag)[];
  private readonly expansions = new Map<Tag, Expansion>();
  private readonly failures: unknown[] = [];
  private readonly work: Promise<void>[] = [];

  constructor(template: string, angleBrackets: boolean, sources: Sources) {
    this.parts = parseTemplate(template, angleBrackets);
    for (const part of this.parts) if (typeof part !== "string") this.work.push(this.expand(part, sources));
  }

  /** Settles once every keyword has its answer, and rejects with the first failure. */
  async finish(): Promise<void> {
    await Promise.all(this.work);
    if (this.failures.length > 0) throw this.failures[0];
  }

  /** The output as it stands. The first keyword with no answer is `undefined`, to be shown as unknown. */
  pieces(): (Piece | undefined)[] {
    const firstUnknown = this.parts.find((part) => typeof part !== "string" && !this.expansions.has(part));
    return this.parts.flatMap((part): (Piece | undefined)[] => {
      if (typeof part === "string") return [part];
      if (part === firstUnknown) return [undefined];
      const expansion = this.expansions.get(part);
      return expansion ? [part.before, ...expansion, part.after] : [];
    });
  }

  private async expand(tag: Tag, sources: Sources): Promise<void> {
    try {
      const expansion = expandKeyword(tag, sources);
      // What the files say is there before the constructor returns.
      this.expansions.set(tag, expansion instanceof Promise ? await expansion : expansion);
    } catch (error) {
      this.failures.push(error);
    }
  }
}
