export { possibleInAll } from "../absence.ts";
