// Reads zsh's statements. It goes on after a fault, and says where the first one was.
import { type Argument, type Branch, type Form, plain, type Script, type Statement, type Word } from "./syntax.ts";
import { TooDeep, WordReader } from "./words.ts";

const keyword = (words: string): RegExp => new RegExp(`(?:${words})(?=[\\s;&|()<>]|$)`, "y");
const CLOSER = /(?:then|elif|else|fi|do|done|esac)(?=[\s;&|()<>]|$)|[})]|;[;&|]/y;
const OPENER = keyword("if|for|while|until|repeat|select|case|function|\\[\\[|!");
const [THEN, ELIF, ELSE, FI, DO, DONE, ESAC, IN] = "then elif else fi do done esac in".split(" ").map(keyword) as [
  RegExp,
  RegExp,
  RegExp,
  RegExp,
  RegExp,
  RegExp,
  RegExp,
  RegExp,
];
const REDIRECTION = /(?:\d?(?:<<<|<<-?|[<>]&|>>?[|!]?|<>?)|&>>?[|!]?)(?![(])/y;

class Parser extends WordReader {
  /** The words that end the here-documents that start at the next line. */
  private hereDocuments: string[] = [];

  script(): Statement[] {
    const statements: Statement[] = [];
    for (;;) {
      for (const statement of this.list()) statements.push(statement);
      if (this.isAtEnd) return statements;
      this.complain(`"${this.peek(CLOSER) ?? this.text[this.at]}" is not expected here`);
      this.take(CLOSER) ?? this.take(/./sy);
    }
  }

  private skipBlanks(): void {
    while (this.take(/[ \t]+|\\\n|#[^\n]*/y));
  }

  private skipLines(separator: RegExp = /\n/y): void {
    for (this.skipBlanks(); this.take(separator); this.skipBlanks()) {
      for (const last of this.hereDocuments.splice(0)) {
        while (!this.isAtEnd && this.take(/[^\n]*\n?/y)?.trim() !== last);
      }
    }
  }

  private skipSeparators(): void {
    this.skipLines(/\n|;(?![;&|])|&[|!]?/y);
  }

  /** Parses a list of statements. With `isCondition`, it also ends where the body of `if [[ … ]] {` starts. */
  private list(isCondition = false): Statement[] {
    const statements: Statement[] = [];
    for (this.skipSeparators(); !this.isAtEnd && !this.peek(CLOSER); this.skipSeparators()) {
      const start = this.at;
      const statement = this.chain(/&&|\|\|/y, () => this.chain(/\|(?!\|)&?/y, () => this.statement()));
      if (this.at === start) break;
      statements.push(statement);
      if (isCondition && this.peek(/\{/y)) break;
    }
    return statements;
  }

  private chain(joint: RegExp, read: () => Statement): Statement {
    const first = read();
    const rest: { operator: string; statement: Statement }[] = [];
    for (let operator = this.take(joint); operator; operator = this.take(joint)) {
      this.skipLines();
      rest.push({ operator, statement: read() });
    }
    const end = rest.at(-1)?.statement.end;
    return end === undefined ? first : { kind: "chain", first, rest, start: first.start, end };
  }

  private statement(): Statement {
    const start = this.at;
    const form = this.nested(() => this.compound(start));
    if (!form) return this.command();
    const end = this.at;
    do this.skipBlanks();
    while (this.redirection());
    return { ...form, start, end };
  }

  private compound(start: number): Form | undefined {
    if (this.take(/\((?=\()/y)) return { kind: "arithmetic", source: this.upToClosing("(", ")") };
    if (this.take("()")) return this.function(undefined);
    if (this.take("(")) {
      this.list();
      this.close(")", "(", start);
      return { kind: "subshell" };
    }
    if (this.peek(/\{/y)) {
      const body = this.block();
      return { kind: "block", body: this.take(/[ \t]*always\s*(?=\{)/y) ? [...body, ...this.block()] : body };
    }
    const defined = this.take(/[\w:.+@-]+[ \t]*\(\)/y);
    if (defined) return this.function(defined.slice(0, -2).trim());
    const opener = this.take(OPENER);
    if (!opener) return undefined;
    this.skipBlanks();
    if (opener === "!") return { kind: "not", statement: this.statement() };
    if (opener === "[[") return this.test(start);
    if (opener === "if") return this.conditional(start);
    if (opener === "case") return this.cases(start);
    if (opener === "for") return this.forLoop(start);
    if (opener === "function") {
      const name = this.take(/[^\s(){};]+/y);
      this.take(/[ \t]*\(\)/y);
      return this.function(name);
    }
    if (opener === "repeat") this.word();
    else this.list(true);
    return { kind: "loop", body: this.loopBody(start) };
  }

  private block(): Statement[] {
    const start = this.at++;
    const body = this.list();
    this.close("}", "{", start);
    return body;
  }

  private function(name: string | undefined): Form {
    this.skipLines();
    return { kind: "function", name, body: this.peek(/\{/y) ? this.block() : [this.statement()] };
  }

  private test(start: number): Form {
    const words: Word[] = [];
    for (this.skipLines(); !this.isAtEnd && !this.peek(/\]\]/y); this.skipLines()) {
      const last = words.at(-1)?.[0];
      const isPattern = last?.kind === "text" && /^(==?|!=|=~)$/.test(last.text);
      const sign = isPattern ? undefined : this.take(/&&|\|\||[()<>]/y);
      const word = sign ? plain(sign) : this.word();
      words.push(word.length > 0 ? word : plain(this.take(/./sy) ?? ""));
    }
    this.close("]]", "[[", start);
    return { kind: "test", words };
  }

  private conditional(start: number): Form {
    const branches: Branch[] = [];
    let isBraced = false;
    const body = (): Statement[] => {
      if (!isBraced) return this.list();
      this.skipLines();
      const statements = this.block();
      this.skipBlanks();
      return statements;
    };
    do {
      const condition = this.list(true);
      isBraced = !this.take(THEN) && this.peek(/\{/y) !== undefined;
      branches.push({ condition, body: body() });
    } while (this.take(ELIF));
    const otherwise = this.take(ELSE) ? body() : [];
    if (!isBraced) this.close(FI, '"if"', start);
    return { kind: "if", branches, otherwise };
  }

  private cases(start: number): Form {
    const word = this.word();
    const arms: { patterns: Word[]; body: Statement[] }[] = [];
    this.skipLines();
    this.take(IN);
    for (this.skipLines(); !this.isAtEnd && !this.peek(CLOSER); this.skipLines()) {
      const patterns: Word[] = [];
      // A bracket opens the arm unless it is a group in the first pattern.
      this.take(/\((?![^()\n]*\)[^\s;]*\))/y);
      do {
        this.skipBlanks();
        patterns.push(this.word());
        this.skipBlanks();
      } while (this.take("|"));
      if (!this.take(")")) break;
      arms.push({ patterns, body: this.list() });
      this.take(/;[;&|]/y);
    }
    this.close(ESAC, '"case"', start);
    return { kind: "case", word, arms };
  }

  private forLoop(start: number): Form {
    if (this.take("(")) {
      this.upToClosing("(", ")");
      return { kind: "loop", body: this.loopBody(start) };
    }
    const names: string[] = [];
    for (; !this.peek(IN) && this.peek(/\w/y); this.skipBlanks()) names.push(this.take(/\w+/y) ?? "");
    const words = this.take("(") ? this.members() : this.take(IN) && this.command().arguments.map(({ word }) => word);
    const body = this.loopBody(start);
    return words && names.length === 1
      ? { kind: "for", name: names[0] as string, words, body }
      : { kind: "loop", body };
  }

  private loopBody(start: number): Statement[] {
    this.skipSeparators();
    if (!this.take(DO)) return [this.statement()];
    const body = this.list();
    this.close(DONE, "loop", start);
    return body;
  }

  /** The words of a list whose bracket was just passed. */
  private members(): Word[] {
    const start = this.at;
    const words: Word[] = [];
    for (this.skipLines(); !this.isAtEnd && !this.peek(/\)/y); this.skipLines()) {
      const word = this.word();
      if (word.length > 0) words.push(word);
      else this.take(/./sy);
    }
    this.close(")", "(", start);
    return words;
  }

  private redirection(): boolean {
    if (this.take(/[<>=]\(/y)) {
      this.upToClosing("(", ")");
      return true;
    }
    const operator = this.take(REDIRECTION);
    if (!operator) return false;
    this.skipBlanks();
    const target = this.word();
    if (/^\d?<<-?$/.test(operator))
      this.hereDocuments.push(target.map((part) => (part.kind === "text" ? part.text : "")).join(""));
    return true;
  }

  private command(): Extract<Statement, { kind: "command" }> {
    const start = this.at;
    const found: Argument[] = [];
    let end = start;
    for (; ; this.skipBlanks()) {
      if (found.length === 0) this.skipBlanks();
      if (!this.redirection()) {
        const word = this.word();
        if (word.length === 0) return { kind: "command", arguments: found, start, end };
        found.push({ word, members: this.text[this.at - 1] === "=" && this.take("(") ? this.members() : undefined });
      }
      end = this.at;
    }
  }
}

export function parseScript(text: string): Script {
  const parser = new Parser(text);
  try {
    return { statements: parser.script(), fault: parser.fault };
  } catch (error) {
    if (error instanceof TooDeep) return { statements: [], fault: { at: parser.at, message: error.message } };
    throw error;
  }
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
