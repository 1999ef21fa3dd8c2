export { generated as default, type PluginOptions } from '../build/vite-plugin.js';
