/**
 * Says that the status cannot be updated path by path this time, for a reason that we foresaw. The tracker then scans
 * in full and reports nothing, whereas any other exception also shows in `prompt explain`.
 */
export class FullScanNeeded extends Error {}
