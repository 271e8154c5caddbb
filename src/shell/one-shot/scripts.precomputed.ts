// The scripts of the shells that have no resident, as `init` prints them.
import elvish from "../elvish/prompt.elv" with { type: "text" };
import { withoutComments } from "../quote.ts";
import tcsh from "../tcsh/prompt.tcsh" with { type: "text" };
import xonsh from "../xonsh/prompt.py" with { type: "text" };
import wrapper from "./wrapper.bash" with { type: "text" };

export const ELVISH_SCRIPT: string = withoutComments(elvish);
export const XONSH_SCRIPT: string = withoutComments(xonsh);
/** An indented line is joined to the one before, since a quoted word of tcsh cannot go over lines. */
export const TCSH_SCRIPT: string = withoutComments(tcsh).replace(/\n +/g, " ");
export const WRAPPER_SCRIPT: string = withoutComments(wrapper);
