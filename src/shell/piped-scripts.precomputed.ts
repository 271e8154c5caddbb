// The scripts of the shells that talk through named pipes, as `init` prints them.
import attach from "./bash/attach.bash" with { type: "text" };
import exchange from "./bash/exchange.bash" with { type: "text" };
import bashHooks from "./bash/hooks.bash" with { type: "text" };
import lastLine from "./bash/last-line.bash" with { type: "text" };
import relay from "./bash/relay.bash" with { type: "text" };
import bashSetup from "./bash/setup.bash" with { type: "text" };
import viMode from "./bash/vi-mode.bash" with { type: "text" };
import fishExchange from "./fish/exchange.fish" with { type: "text" };
import fishHooks from "./fish/hooks.fish" with { type: "text" };
import fishSetup from "./fish/setup.fish" with { type: "text" };
import starshipHooks from "./fish/starship-hooks.fish" with { type: "text" };
import transient from "./fish/transient.fish" with { type: "text" };
import updates from "./fish/updates.fish" with { type: "text" };
import nuScript from "./nu/prompt.nu" with { type: "text" };
import { withoutComments } from "./quote.ts";

export const BASH_SCRIPT: string = withoutComments(exchange + lastLine + bashHooks + viMode + attach + bashSetup);
export const FISH_SCRIPT: string = withoutComments(
  fishExchange + fishHooks + updates + transient + starshipHooks + fishSetup,
);
export const NU_SCRIPT: string = withoutComments(nuScript);
/** The bash script that fish and Nushell run for each request. */
export const RELAY_SCRIPT: string = withoutComments(exchange + relay);
