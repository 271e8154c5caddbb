// The scripts of the shells that talk through named pipes, as `init` prints them.
import exchange from "./bash/exchange.bash" with { type: "text" };
import bashHooks from "./bash/hooks.bash" with { type: "text" };
import bashSetup from "./bash/setup.bash" with { type: "text" };
import viMode from "./bash/vi-mode.bash" with { type: "text" };
import fishExchange from "./fish/exchange.fish" with { type: "text" };
import fishHooks from "./fish/hooks.fish" with { type: "text" };
import relay from "./fish/relay.bash" with { type: "text" };
import fishSetup from "./fish/setup.fish" with { type: "text" };
import transient from "./fish/transient.fish" with { type: "text" };
import { withoutComments } from "./quote.ts";

export const BASH_SCRIPT: string = withoutComments(exchange + bashHooks + viMode + bashSetup);
export const FISH_SCRIPT: string = withoutComments(fishExchange + fishHooks + transient + fishSetup);
/** The bash script that fish runs for each request. */
export const RELAY_SCRIPT: string = withoutComments(exchange + relay);
