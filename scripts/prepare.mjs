// npm runs this before it packs a checkout, or the clone of a git URL.
import { root } from "./bootstrap.mjs";
import { noteCommit } from "./commit.mjs";

noteCommit(root);
