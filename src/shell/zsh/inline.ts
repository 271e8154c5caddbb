const DEFINITION = /^function (\w+) \{ # inline\n([\s\S]*?)^\}\n/gm;
/** These would act on the caller. */
const NEEDS_OWN_SCOPE = /^[^#\n]*\b(return|local|setopt|shift)\b/m;

/**
 * Writes the body of each function marked `# inline` in place of its calls, since zsh maps memory for every call.
 * A call stands on a line of its own, with no arguments or with `"$@"`. One such function may call another that is
 * defined above it.
 */
export function inlineFunctions(script: string): string {
  let result = script.replace(DEFINITION, "");
  for (const [, name = "", body = ""] of [...script.matchAll(DEFINITION)].reverse()) {
    if (NEEDS_OWN_SCOPE.test(body)) throw new Error(`${name} cannot be inlined: it needs a scope of its own`);
    result = result.replace(new RegExp(`^ *${name}( "\\$@")?\\n`, "gm"), () => body);
  }
  for (const [, name] of script.matchAll(DEFINITION)) {
    if (new RegExp(`\\b${name}\\b`).test(result))
      throw new Error(`${name} is inlined, so define it first and call it on a line of its own`);
  }
  return result;
}
