// The scripts of the shells that talk through named pipes, as `init` prints them.
import answer from "./bash/answer.bash" with { type: "text" };
import askForFish from "./bash/ask-for-fish.bash" with { type: "text" };
import attach from "./bash/attach.bash" with { type: "text" };
import bashBackground from "./bash/background.bash" with { type: "text" };
import ble from "./bash/ble.bash" with { type: "text" };
import exchange from "./bash/exchange.bash" with { type: "text" };
import bashHooks from "./bash/hooks.bash" with { type: "text" };
import lastLine from "./bash/last-line.bash" with { type: "text" };
import relay from "./bash/relay.bash" with { type: "text" };
import bashSetup from "./bash/setup.bash" with { type: "text" };
import viMode from "./bash/vi-mode.bash" with { type: "text" };
import { withBashBuiltins, withFishBuiltins, withNuBuiltins } from "./builtins.ts";
import fishBackground from "./fish/background.fish" with { type: "text" };
import fishExchange from "./fish/exchange.fish" with { type: "text" };
import fishHooks from "./fish/hooks.fish" with { type: "text" };
import fishSetup from "./fish/setup.fish" with { type: "text" };
import starshipHooks from "./fish/starship-hooks.fish" with { type: "text" };
import transient from "./fish/transient.fish" with { type: "text" };
import updates from "./fish/updates.fish" with { type: "text" };
import nuScript from "./nu/prompt.nu" with { type: "text" };
import { withoutComments } from "./quote.ts";

export const BASH_SCRIPT: string = withBashBuiltins(
  withoutComments(exchange + lastLine + bashHooks + ble + viMode + answer + bashBackground + attach + bashSetup),
);
export const FISH_SCRIPT: string = withFishBuiltins(
  withoutComments(fishExchange + fishHooks + updates + transient + fishBackground + starshipHooks + fishSetup),
);
export const NU_SCRIPT: string = withoutComments(nuScript);
/** For a Nushell that has a mark for its own commands. */
export const MARKED_NU_SCRIPT: string = withNuBuiltins(NU_SCRIPT);
/** The bash script with which fish 3 asks the terminal for its background. */
export const ASKING_SCRIPT: string = withoutComments(answer + askForFish);
/** The bash script that fish and Nushell run for each request. */
export const RELAY_SCRIPT: string = withoutComments(exchange + relay);
