import type { Environment } from "../../../src/system/environment.ts";

/** The variables that make an interpreter load code, or change its output, before it answers. */
const CLEARED = `
  BUN_BE_BUN BUN_OPTIONS ELIXIR_ERL_OPTIONS ERL_AFLAGS ERL_FLAGS ERL_ZFLAGS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS
  LUA_INIT LUA_INIT_5_2 LUA_INIT_5_3 LUA_INIT_5_4 NODE_OPTIONS OLDPWD PERL5OPT PYENV_DIR RBENV_DIR RUBYOPT _JAVA_OPTIONS
`;

/** Laid over the shell's environment for every probe: nothing is installed, fetched, reported or preloaded. */
export const PROBE_ENVIRONMENT: Environment = {
  ...Object.fromEntries((CLEARED.match(/\S+/g) ?? []).map((name) => [name, undefined])),
  AQUA_DISABLE_LAZY_INSTALL: "true",
  CHECKPOINT_DISABLE: "1",
  COREPACK_ENABLE_NETWORK: "0",
  DENO_NO_UPDATE_CHECK: "1",
  DOTNET_CLI_TELEMETRY_OPTOUT: "1",
  DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE: "1",
  DOTNET_GENERATE_ASPNET_CERTIFICATE: "false",
  DOTNET_NOLOGO: "1",
  GOTOOLCHAIN: "local",
  MISE_AUTO_INSTALL: "false",
  MISE_EXEC_AUTO_INSTALL: "false",
  MISE_NOT_FOUND_AUTO_INSTALL: "false",
  MISE_OFFLINE: "true",
  NO_COLOR: "1",
  PROTO_AUTO_INSTALL: "false",
  PULUMI_SKIP_UPDATE_CHECK: "true",
  RUSTUP_AUTO_INSTALL: "0",
  TENV_AUTO_INSTALL: "false",
  TFENV_AUTO_INSTALL: "false",
  TOFUENV_AUTO_INSTALL: "false",
  UV_NO_SYNC: "1",
  UV_PYTHON_DOWNLOADS: "never",
  VAGRANT_CHECKPOINT_DISABLE: "1",
  XMAKE_STATS: "false",
};
