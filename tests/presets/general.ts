export const GENERAL_PRESETS = ["default", "plain", "powerline", "frame", "lean", "classic", "rainbow"];
