/** What `$all` stands for. These are Starship's segments in Starship's order, so that an existing file looks the same. */
export const ALL_ORDER: readonly string[] = `
  username hostname localip shlvl singularity kubernetes nats directory vcsh fossil_branch fossil_metrics
  git_branch git_commit git_state git_metrics git_status hg_branch hg_state pijul_channel docker_context
  package bun c cmake cobol cpp daml dart deno dotnet elixir elm erlang fennel fortran gleam golang gradle
  haskell haxe helm java julia kotlin lua maven mojo nim nodejs ocaml odin opa perl php pulumi purescript
  python quarto raku rlang red ruby rust scala solidity swift terraform typst vlang vagrant xmake zig buf
  guix_shell nix_shell conda pixi meson spack memory_usage aws gcloud openstack azure direnv env_var mise
  crystal custom sudo cmd_duration line_break jobs battery time status container netns os shell character
`
  .trim()
  .split(/\s+/);
