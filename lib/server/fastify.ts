export type { Caps } from "./capped-solver.js";
export { default } from "./http/plugin.js";
export type { PluginOptions } from "./http/settings.js";
