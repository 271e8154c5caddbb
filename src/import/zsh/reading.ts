// Works out what a zsh script assigns, from its text alone. No command is run, and nothing is written.
// A condition that only running could settle counts as false, and what it guards is kept as a doubt.
import { type Assignment, assignedValue, readAssignment, splitAtEquals } from "./assignments.ts";
import { expandBraces } from "./braces.ts";
import { attempt, combine, judgeTest, not, type Truth } from "./conditions.ts";
import { expandArithmetic, expandList, expandPattern, expandText, type Value, type Variables } from "./expand.ts";
import { lineAt, parseScript } from "./parse.ts";
import { compilePattern } from "./pattern.ts";
import { type Argument, literalOf, type Statement, Unknowable, type Word } from "./syntax.ts";

const MOST_STEPS = 300_000;
const DEEPEST_CALL = 12;
const DECLARES = /^(typeset|declare|local|export|readonly|integer|float)$/;
const HARMLESS = /^(true|emulate|setopt|unsetopt|autoload|zmodload|functions|is-at-least)$/;

export interface Doubt {
  name: string;
  /** Why it is uncertain. `skipped` and `assumed` mean an unknown condition, and `computed` an unknown value. */
  kind: "skipped" | "assumed" | "computed" | "unread";
  value?: Value;
}

export interface Surroundings {
  /** Whether a variable that the script has not set is sure to be unset. */
  isOwn: (name: string) => boolean;
  /** The text of a file that the script tests for or sources. */
  read: (path: string) => string | undefined;
}

/** Variables by name. Null stands for a value that is unknown. */
type VariableTable = Map<string, Value | null>;

/** A script's statements. Throws, naming the line, when the text is not zsh. */
export function parseWhole(text: string): Statement[] {
  const { statements, fault } = parseScript(text);
  if (!fault) return statements;
  // What is pasted from a page or a terminal can hold characters that cannot be seen.
  const hidden = text.search(/[\u00a0\0\x1b]/);
  const hint = hidden < 0 ? "" : `; line ${lineAt(text, hidden)} has a no-break space or a control character`;
  throw new SyntaxError(`line ${lineAt(text, fault.at)}: ${fault.message}${hint}`);
}

export class ZshReading implements Variables {
  readonly globals: VariableTable = new Map();
  readonly functions = new Map<string, Statement[]>();
  readonly doubts: Doubt[] = [];
  private readonly locals: VariableTable[] = [];
  protected doubt: "skipped" | "assumed" | undefined;
  protected isReturning = false;
  private depth = 0;
  protected steps = 0;

  constructor(private readonly surroundings: Surroundings) {}

  /** Follows a script's assignments without running it. Throws when the text is not zsh. */
  readScript(text: string): void {
    this.enter(parseWhole(text));
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MOST_STEPS) throw new RangeError("it takes too many steps to work out");
  }

  get(name: string): Value | undefined {
    // A function's arguments are not seen by those that it calls.
    if (/^\d+$/.test(name) && name !== "0") return this.locals.at(-1)?.get(name) ?? undefined;
    const value = this.tableOf(name).get(name);
    if (value === null || (value === undefined && !this.surroundings.isOwn(name))) throw new Unknowable();
    return value;
  }

  set(name: string, value: Value | undefined): void {
    const kind = value === undefined && this.doubt !== "skipped" ? "computed" : this.doubt;
    if (kind) this.doubts.push({ name, kind, value });
    if (kind !== "skipped") this.tableOf(name).set(name, value ?? null);
  }

  call(name: string, values: readonly string[]): Truth {
    const body = this.functions.get(name);
    if (!body) throw new Unknowable();
    return this.enter(body, new Map(values.map((value, index) => [String(index + 1), value])));
  }

  protected tableOf(name: string): VariableTable {
    return this.locals.findLast((table) => table.has(name)) ?? this.globals;
  }

  protected enter(body: readonly Statement[], table?: VariableTable): Truth {
    if (this.depth >= DEEPEST_CALL) return undefined;
    this.depth++;
    if (table) this.locals.push(table);
    const truth = this.readAll(body);
    if (table) this.locals.pop();
    this.depth--;
    this.isReturning = false;
    return truth;
  }

  private readAll(statements: readonly Statement[]): Truth {
    let truth: Truth = true;
    for (const statement of statements) {
      if (this.isReturning) return undefined;
      this.spend(1);
      truth = attempt(() => this.readOne(statement));
    }
    return truth;
  }

  protected inDoubt(doubt: "skipped" | "assumed", statements: readonly Statement[]): Truth {
    const outer = this.doubt;
    this.doubt = outer === "skipped" ? outer : doubt;
    const truth = this.readAll(statements);
    this.doubt = outer;
    return truth;
  }

  /** Reads the body of the first choice that holds. */
  private choose(choices: readonly (readonly [holds: () => Truth, body: readonly Statement[]])[]): Truth {
    let isSure = true;
    for (const [holds, body] of choices) {
      const truth = attempt(holds);
      if (truth) return isSure ? this.readAll(body) : this.inDoubt("assumed", body);
      if (truth === undefined) this.inDoubt("skipped", body);
      isSure &&= truth === false;
    }
    return isSure || undefined;
  }

  private readChain({ first, rest }: Extract<Statement, { kind: "chain" }>): Truth {
    if (rest[0]?.operator !== "&&" && rest[0]?.operator !== "||") return undefined;
    let truth = this.readAll([first]);
    for (const { operator, statement } of rest) {
      const doubt = operator === "&&" ? "skipped" : "assumed";
      if (truth === undefined) truth = combine(operator, truth, this.inDoubt(doubt, [statement]));
      else if (truth === (operator === "&&")) truth = this.readAll([statement]);
    }
    return truth;
  }

  protected readOne(statement: Statement): Truth {
    switch (statement.kind) {
      case "command":
        return this.readCommand(statement.arguments);
      case "chain":
        return this.readChain(statement);
      case "not":
        return not(this.readAll([statement.statement]));
      case "block":
        return this.readAll(statement.body);
      case "test":
        return this.judge(statement.words);
      case "arithmetic":
        return expandArithmetic(statement.source, this) !== 0;
      case "if":
        return this.choose([
          ...statement.branches.map(({ condition, body }) => [(): Truth => this.readAll(condition), body] as const),
          [(): Truth => true, statement.otherwise],
        ]);
      case "case":
        return this.choose(
          statement.arms.map(({ patterns, body }) => {
            const source = (): string => patterns.map((pattern) => expandPattern(pattern, this)).join("|");
            return [
              (): Truth => source() === "*" || compilePattern(source()).test(expandText(statement.word, this)),
              body,
            ];
          }),
        );
      case "for": {
        const members = attempt(() => this.membersOf(statement.words));
        if (!members) this.inDoubt("skipped", statement.body);
        for (const member of members ?? []) {
          this.set(statement.name, member);
          this.readAll(statement.body);
        }
        return undefined;
      }
      case "loop":
        this.inDoubt("skipped", statement.body);
        return undefined;
      case "function":
        if (statement.name === undefined) return this.enter(statement.body, new Map());
        if (this.doubt !== "skipped") this.functions.set(statement.name, statement.body);
        return true;
      case "subshell":
        return undefined;
    }
  }

  /** What a `for` loop goes through. */
  protected membersOf(words: readonly Word[]): string[] {
    return expandList(words, this);
  }

  protected testFile(operator: string, path: string): Truth {
    if (/^-[efrs]$/.test(operator) && this.surroundings.read(path) !== undefined) return true;
    // What is not a file may still be a folder.
    return operator === "-f" ? false : undefined;
  }

  protected judge(words: readonly Word[]): Truth {
    return judgeTest(words, this, (operator, path) => this.testFile(operator, path));
  }

  private assign(assignment: Assignment, isLocal: boolean): void {
    const value = attempt(() => assignedValue(assignment, this));
    if (isLocal) this.declare(assignment.name);
    this.set(assignment.name, value);
  }

  private declare(name: string): void {
    const table = this.locals.at(-1) ?? this.globals;
    if (this.doubt !== "skipped" && !table.has(name)) table.set(name, "");
  }

  private readDeclaration(command: string, rest: readonly Argument[]): void {
    const flags = rest.flatMap(({ word }) => literalOf(word)?.match(/^-\w+$/) ?? []).join("");
    const isLocal = command !== "export" && !/[gx]/.test(flags);
    for (const argument of rest) {
      // After a plain name, braces are text.
      const isPlain = /^\w+$/.test(literalOf(splitAtEquals(argument.word)?.target ?? []) ?? "");
      for (const word of isPlain ? [argument.word] : expandBraces(argument.word)) {
        this.spend(1);
        const { target = word, value } = splitAtEquals(word) ?? {};
        const assignment = readAssignment(
          attempt(() => expandText(target, this)),
          value ?? [],
          argument,
        );
        if (assignment && value) this.assign(assignment, isLocal);
        else if (assignment && isLocal) this.declare(assignment.name);
      }
    }
  }

  private unset(names: readonly string[]): void {
    if (this.doubt === "skipped") return;
    for (const name of names) {
      this.spend(names[0] === "-m" ? this.globals.size : 1);
      // What follows a ~ is the pattern's exceptions.
      const pattern = names[0] === "-m" ? compilePattern(name.replace(/~.*/, "")) : undefined;
      const matching = pattern ? [...this.globals.keys()].filter((each) => pattern.test(each)) : [name];
      for (const each of matching) this.tableOf(each).delete(each);
    }
  }

  protected source(path: string | undefined): Truth {
    this.spend(MOST_STEPS / 100);
    const text = path === undefined ? undefined : this.surroundings.read(path);
    const script = text === undefined ? undefined : parseScript(text);
    if (script && !script.fault) return this.enter(script.statements);
    this.doubts.push({ name: path ?? "", kind: "unread" });
    return undefined;
  }

  protected readCommand(all: readonly Argument[]): Truth {
    const assignments = all.flatMap((argument) => {
      const { target = [], value = [] } = splitAtEquals(argument.word) ?? {};
      return readAssignment(literalOf(target), value, argument) ?? [];
    });
    if (assignments.length === all.length) {
      for (const assignment of assignments) this.assign(assignment, false);
      return true;
    }
    const [first, ...rest] = literalOf(all[0]?.word ?? []) === "builtin" ? all.slice(1) : all;
    const command = literalOf(first?.word ?? []) ?? "";
    const words = rest.map(({ word }) => word);
    if (DECLARES.test(command)) this.readDeclaration(command, rest);
    else if (command === "unset") this.unset(expandList(words, this));
    else if (command === ":") expandList(words, this);
    else if (command === "return") this.isReturning = this.doubt === undefined;
    else if (command === "source" || command === ".") return this.source(attempt(() => expandList(words, this))?.[0]);
    else if (command === "[") return this.judge(words.slice(0, -1));
    else if (!HARMLESS.test(command)) return command !== "false" && this.call(command, expandList(words, this));
    return true;
  }
}
