// A module is loaded lazily in one spelling: `require<typeof import("./x.ts")>("./x.ts")`. Without the type argument
// the result is unknown, so tsc refuses any use of it.
declare namespace NodeJS {
  interface Require {
    // biome-ignore lint/style/useShorthandFunctionType: only an interface can add an overload to another.
    <Module = unknown>(path: string): NoInfer<Module>;
  }
}

// The parser alone loads faster than the whole package, but comes without types.
declare module "@iarna/toml/parse-string.js" {
  function parseString(text: string): unknown;
  export = parseString;
}
